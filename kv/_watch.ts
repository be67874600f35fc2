// Follows one entry through the store's `watch`, and by polling.

import { onAbort } from "../core/_checks/abort_listeners.ts";
import { wrongAmount } from "../core/_checks/assert.ts";
import { assertOptions } from "../core/_checks/options.ts";
import { assertSignal } from "../core/_checks/signal.ts";
import { MAX_DELAY, millisecondsOf } from "../core/_checks/time.ts";
import type { Binding } from "./_binding.ts";
import type { StoreEntry } from "./_commits/requests.ts";
import { liveEnvelope, NEVER } from "./_format/envelope.ts";
import type { StoreKey } from "./_format/key_space.ts";
import type { KvWatchOptions } from "./options.ts";
import type { KvStore } from "./store.ts";

/** A local file reports no write of another process, so a watch also polls. */
const DEFAULT_POLL_EVERY = 30_000;

type Reader = ReturnType<
  ReturnType<NonNullable<KvStore["watch"]>>["getReader"]
>;

type Report = Awaited<ReturnType<Reader["read"]>>;

/** The value at `at`, and then each later one. The store is first asked by `next`. */
export function watch<V>(
  binding: Binding<unknown, V>,
  at: StoreKey,
  options: KvWatchOptions | undefined,
): AsyncIterableIterator<V | undefined> {
  assertOptions(options, "signal", "pollEvery");
  const { signal, pollEvery = DEFAULT_POLL_EVERY } = options ?? {};
  assertSignal(signal, "use the option signal");
  const action = "use the option pollEvery";
  const interval = millisecondsOf(pollEvery, action);
  if (interval === 0) throw wrongAmount(action, 0, "more than 0 milliseconds");
  if (typeof binding.store.watch !== "function" && interval === Infinity) {
    throw new TypeError(
      "Cannot watch a key of KvMap: its store has no watch method, and pollEvery is Infinity",
    );
  }
  let feed: Feed | undefined;
  const values = (async function* () {
    if (signal?.aborted) return;
    const own = new Feed(binding.store, at);
    feed = own;
    const stopListening = signal && onAbort(signal, () => own.stop());
    try {
      yield* valuesIn(own, binding, at, interval);
    } finally {
      stopListening?.();
      await own.stop();
    }
  })();
  return {
    next: () => values.next(),
    // A generator's own `return` would wait for the value that `next` waits for.
    return(result) {
      feed?.stop();
      return values.return(result);
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

async function* valuesIn<V>(
  feed: Feed,
  binding: Binding<unknown, V>,
  at: StoreKey,
  interval: number,
): AsyncGenerator<V | undefined, void> {
  let given: string | null | undefined;
  for (let entry = await feed.read(); entry;) {
    const envelope = liveEnvelope(entry);
    const version = envelope ? entry.versionstamp : null;
    if (version !== given) yield binding.valueIn(envelope, at);
    given = version;
    const lifetime = (envelope?.expiresAt ?? NEVER) - Date.now();
    entry = await feed.next(Math.min(lifetime, interval));
  }
}

/**
 * The states of one entry, never going back in time. Stores differ in whether
 * they report the first state, so that is read. A report may be older than a read,
 * so until the reports have caught up, each is only a cue to read again.
 */
class Feed {
  readonly #store: KvStore;
  readonly #at: StoreKey;
  readonly #reader: Reader | undefined;
  /** The report that has been asked for and not yet used. */
  #report: Promise<Report> | undefined;
  #hasArrived = false;
  #lastRead: string | null | undefined;
  #caughtUp = false;
  #stopped: Promise<unknown> | undefined;
  #wake: (() => void) | undefined;

  constructor(store: KvStore, at: StoreKey) {
    this.#store = store;
    this.#at = at;
    // Unless it is raw, `@deno/kv` holds back a first report of absence.
    this.#reader = store.watch?.([at], { raw: true }).getReader();
  }

  /** The entry as it is now, or `undefined` once the feed has stopped. */
  async read(): Promise<StoreEntry | undefined> {
    const entry = await this.#store.get(this.#at);
    this.#lastRead = entry.versionstamp;
    this.#caughtUp = false;
    return this.#stopped ? undefined : entry;
  }

  /** The entry at the next report or after `delay`, or `undefined` at the end. */
  async next(delay: number): Promise<StoreEntry | undefined> {
    if (this.#stopped) return undefined;
    const report = await this.#awaitReport(delay);
    if (this.#stopped || report?.done) return undefined;
    if (!report) return this.read();
    this.#report = undefined;
    this.#hasArrived = false;
    const entry = report.value![0]!;
    if (!this.#caughtUp && entry.versionstamp !== this.#lastRead) {
      const current = await this.read();
      this.#caughtUp = entry.versionstamp === this.#lastRead;
      return current;
    }
    this.#caughtUp = true;
    return entry;
  }

  /** Ends the feed, and the store's watch. */
  stop(): Promise<unknown> {
    this.#wake?.();
    this.#stopped ??= Promise.resolve(this.#reader?.cancel()).catch(() => {});
    return this.#stopped;
  }

  async #awaitReport(delay: number): Promise<Report | undefined> {
    if (!this.#report) {
      // One listener for each report: one for each poll would pile up on a quiet key.
      const arrive = () => {
        this.#hasArrived = true;
        this.#wake?.();
      };
      this.#report = this.#reader?.read();
      this.#report?.then(arrive, arrive);
    }
    if (!this.#hasArrived) {
      let timer;
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
        if (delay === Infinity) return;
        timer = setTimeout(resolve, Math.min(Math.max(0, delay), MAX_DELAY));
      });
      clearTimeout(timer);
    }
    return this.#hasArrived && !this.#stopped ? await this.#report : undefined;
  }
}
