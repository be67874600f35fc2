// Runs a callback on views of several maps, and commits all its writes at once.

import { expiry, lifetimeIn } from "../_arguments.ts";
import type { Binding } from "../_binding.ts";
import type { KvTransactionView } from "../options.ts";
import { Attempt } from "./attempt.ts";
import type { Database } from "./database.ts";
import { deleting, updating } from "./decisions.ts";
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
  let attempt!: Attempt;
  let result!: T;
  const run = async () => {
    attempt = new Attempt();
    let failure;
    try {
      result = await callback(bindings.map((each) => viewOf(each, attempt)));
    } catch (error) {
      failure = { error };
    }
    const unnoticed = await attempt.end();
    failure ??= unnoticed;
    if (!failure) return await commitAttempt(database, attempt);
    if (await sawTwoMoments(database, attempt)) return false;
    throw failure.error;
  };

  const start = performance.now();
  if (await run()) return result;
  // The next run is likely to use the same keys, and to take about as long.
  const longest = LONGEST_TURN + 2 * (performance.now() - start);
  const runInTurn = () => database.turns.take(attempt.claims(), longest, run);
  if (maxAttempts > 1 && await retry(maxAttempts - 1, runInTurn)) {
    return result;
  }
  const [first] = attempt.entries.values();
  throw first!.binding.conflict(first!.key, maxAttempts);
}

function viewOf(binding: AnyBinding, attempt: Attempt): AnyView {
  return {
    get: (key) =>
      attempt.call(
        binding,
        key,
        (entry) =>
          entry.apply((found) => ({
            result: binding.valueIn(found, entry.key),
          })),
      ),
    has: (key) =>
      attempt.call(
        binding,
        key,
        (entry) => entry.apply((found) => ({ result: !!found })),
      ),
    set: (key, input, options) =>
      attempt.call(binding, key, (entry) => {
        const expiresAt = expiry(lifetimeIn(options));
        const value = binding.admitted(input);
        return entry.overwrite(binding.writing(entry.key, value, expiresAt));
      }),
    delete: (key) =>
      attempt.call(binding, key, (entry) => entry.apply(deleting(entry.key))),
    update: (key, change, options) =>
      attempt.call(
        binding,
        key,
        (entry) => entry.apply(updating(binding, entry.key, change, options)),
      ),
  };
}

/** Tells whether the attempt was committed, or else has met a conflict. */
async function commitAttempt(
  database: Database,
  attempt: Attempt,
): Promise<boolean> {
  const excess = attempt.excess();
  if (excess) throw tooLarge(excess);
  const [mutations, checks] = [attempt.mutations(), attempt.checks()];
  try {
    return mutations.length
      ? await database.receipts.commit(mutations, checks)
      : !checks.length || await stillHolds(database, attempt);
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

/** Whether every entry that the attempt read is still the same. */
async function stillHolds(
  { store }: Database,
  attempt: Attempt,
): Promise<boolean> {
  return (await resending(() => commit(store, [], attempt.checks()))).ok;
}

/**
 * Whether the attempt's reads may show a state that never was, with another writer's
 * change in some of them only. What the callback threw then means nothing.
 */
async function sawTwoMoments(
  database: Database,
  attempt: Attempt,
): Promise<boolean> {
  const reads = attempt.checks().length;
  return reads > 1 && !await stillHolds(database, attempt).catch(() => true);
}

function tooLarge(reason: string, options?: ErrorOptions): RangeError {
  return new RangeError(
    `Cannot commit a transaction of KvMap: ${reason}. Nothing was written`,
    options,
  );
}
