// Runs a callback on views of several maps, and commits all its writes at once.

import { expiry, lifetimeIn } from "../_arguments.ts";
import type { Binding } from "../_binding.ts";
import type { KvTransactionView } from "../options.ts";
import type { Database } from "./database.ts";
import { deleting, updating } from "./decisions.ts";
import { Draft } from "./draft.ts";
import { commit } from "./requests.ts";
import { LONGEST_TURN, messageOf, resending, retry } from "./retry.ts";

type AnyBinding = Binding<unknown, unknown>;
type AnyView = KvTransactionView<unknown, unknown>;

/** How the stores word it, as in "Too many checks" and "TooManyChecks". */
const PAST_A_LIMIT = /too ?(many ?(checks|mutations)|large)/i;

/** Runs `callback` until one run commits, and returns what that run returned. */
export async function transact<T>(
  bindings: AnyBinding[],
  callback: (views: AnyView[]) => T | PromiseLike<T>,
): Promise<T> {
  const { database } = bindings[0]!;
  const stranger = bindings.findIndex((each) => each.database !== database);
  if (stranger >= 0) {
    throw new TypeError(
      `Cannot run a transaction of KvMap: the maps at positions 0 and ${stranger} are on different databases. Make them all with the same result of openKv()`,
    );
  }
  const maxAttempts = Math.min(...bindings.map((each) => each.maxAttempts));
  let draft!: Draft;
  let result!: T;
  const attempt = async () => {
    draft = new Draft();
    let failure;
    try {
      result = await callback(bindings.map((each) => viewOf(each, draft)));
    } catch (error) {
      failure = { error };
    }
    const unnoticed = await draft.end();
    failure ??= unnoticed;
    if (!failure) return await commitDraft(database, draft);
    if (await sawTwoMoments(database, draft)) return false;
    throw failure.error;
  };

  const start = performance.now();
  if (await attempt()) return result;
  // The next run is likely to use the same keys, and to take about as long.
  const longest = LONGEST_TURN + 2 * (performance.now() - start);
  const attemptInTurn = () =>
    database.turns.take(draft.claims(), longest, attempt);
  if (maxAttempts > 1 && await retry(maxAttempts - 1, attemptInTurn)) {
    return result;
  }
  const [first] = draft.entries.values();
  throw first!.binding.conflict(first!.key, maxAttempts);
}

function viewOf(binding: AnyBinding, draft: Draft): AnyView {
  return {
    get: (key) =>
      draft.call(
        binding,
        key,
        (entry) => entry.apply((found) => ({ result: binding.valueIn(found) })),
      ),
    has: (key) =>
      draft.call(
        binding,
        key,
        (entry) => entry.apply((found) => ({ result: !!found })),
      ),
    set: (key, input, options) =>
      draft.call(binding, key, (entry) => {
        const expiresAt = expiry(lifetimeIn(options));
        const value = binding.admitted(input);
        return entry.overwrite(binding.writing(entry.key, value, expiresAt));
      }),
    delete: (key) =>
      draft.call(binding, key, (entry) => entry.apply(deleting(entry.key))),
    update: (key, change, options) =>
      draft.call(
        binding,
        key,
        (entry) => entry.apply(updating(binding, entry.key, change, options)),
      ),
  };
}

/** Tells whether the draft was committed, or else has met a conflict. */
async function commitDraft(database: Database, draft: Draft): Promise<boolean> {
  const excess = draft.excess();
  if (excess) throw tooLarge(excess);
  const [mutations, checks] = [draft.mutations(), draft.checks()];
  try {
    return mutations.length
      ? await database.receipts.commit(mutations, checks)
      : !checks.length || await stillHolds(database, draft);
  } catch (cause) {
    const limit = PAST_A_LIMIT.exec(messageOf(cause))?.[0];
    if (!limit) throw cause;
    const advice = /checks/i.test(limit)
      ? "A self-hosted server allows only 10 checks: one for each key that is read, and one more if no key that was read as present is written"
      : "A server may count the keys that are read, as well as those that are written";
    throw tooLarge(
      `it reads ${checks.length} keys and writes ${mutations.length}, which is past a limit of this database (${limit}). ${advice}`,
      { cause },
    );
  }
}

/** Whether every entry that the draft read is still the same. */
async function stillHolds({ store }: Database, draft: Draft): Promise<boolean> {
  return (await resending(() => commit(store, [], draft.checks()))).ok;
}

/**
 * Whether the draft's reads may show a state that never was, with another writer's
 * change in some of them only. What the callback threw then means nothing.
 */
async function sawTwoMoments(
  database: Database,
  draft: Draft,
): Promise<boolean> {
  const reads = draft.checks().length;
  return reads > 1 && !await stillHolds(database, draft).catch(() => true);
}

function tooLarge(reason: string, options?: ErrorOptions): RangeError {
  return new RangeError(
    `Cannot commit a transaction of KvMap: ${reason}. Nothing was written`,
    options,
  );
}
