// Combines the calls that wait to change one key. A round reads the entry, hands
// it through all their decisions in order, and commits the last write. So n calls
// made together take two round trips, where a commit for each would take 2n.
//
// A callback may be slow, or may wait for another call on the same key, so a round
// waits only so long for one. The callback runs on meanwhile, and a later round
// uses its answer if the entry is still what it was given.

import { isThenable } from "../../core/_values/is.ts";
import { type Envelope, liveEnvelope } from "../_format/envelope.ts";
import type { StoreKey } from "../_format/key_space.ts";
import { compareBytes } from "../_format/writer.ts";
import type { KvStore } from "../store.ts";
import type { Receipts } from "./receipts.ts";
import { envelopeAfter, type Mutation } from "./requests.ts";
import { backOff, endsWithin, LONGEST_TURN } from "./retry.ts";

/** How long a write waits for the callbacks after it, in milliseconds. */
const LONGEST_HOLD = 50;

/** What the caller gets, once `write` has been committed. */
export interface Outcome<T> {
  result: T;
  write?: Mutation | undefined;
}

/** Decides what to do with an entry. It gets no envelope if the key is absent. */
export type Decide<T> = (
  envelope: Envelope | undefined,
) => Outcome<T> | Promise<Outcome<T>>;

/** What a queue needs of the map that a call was made on. */
interface Caller {
  readonly maxAttempts: number;
  conflict(at: StoreKey): Error;
}

/** A queue for each key of one store that is being changed. */
export class KeyQueues {
  readonly #store: KvStore;
  readonly #receipts: Receipts;
  readonly #queues = new Map<string, KeyQueue>();

  constructor(store: KvStore, receipts: Receipts) {
    this.#store = store;
    this.#receipts = receipts;
  }

  /** Commits what `decide` makes of the entry at `at`, whose id is `id`. */
  enqueue<T>(
    caller: Caller,
    id: string,
    at: StoreKey,
    decide: Decide<T>,
  ): Promise<T> {
    const call = new QueuedCall(caller, at, decide);
    this.#join(id, at, call);
    return call.promise as Promise<T>;
  }

  #join(id: string, at: StoreKey, call: QueuedCall): void {
    let queue = this.#queues.get(id);
    if (queue) return queue.add(call);
    const rejoin = (call: QueuedCall) => this.#join(id, at, call);
    queue = new KeyQueue(this.#store, this.#receipts, at, rejoin);
    this.#queues.set(id, queue);
    queue.add(call);
    queue.drain(() => this.#queues.delete(id));
  }
}

/** What the calls of one round have decided. */
interface Decided {
  /** The calls whose answers hold only if the entry is still the one that was read. */
  held: QueuedCall[];
  /** The last write among them. */
  write: Mutation | undefined;
}

/** The calls that wait for one key. It exists while there are any. */
class KeyQueue {
  readonly #store: KvStore;
  readonly #receipts: Receipts;
  readonly #at: StoreKey;
  /** Brings back a call that was passed over, when this queue may have ended. */
  readonly #rejoin: (call: QueuedCall) => void;
  #waiting: QueuedCall[] = [];

  constructor(
    store: KvStore,
    receipts: Receipts,
    at: StoreKey,
    rejoin: (call: QueuedCall) => void,
  ) {
    this.#store = store;
    this.#receipts = receipts;
    this.#at = at;
    this.#rejoin = rejoin;
  }

  add(call: QueuedCall): void {
    this.#waiting.push(call);
  }

  /** Runs rounds until no call waits, and then calls `onEmpty` at once. */
  async drain(onEmpty: () => void): Promise<void> {
    while (this.#waiting.length) await this.#round();
    onEmpty();
  }

  async #round(): Promise<void> {
    const key = this.#at;
    const early = this.#waiting.length;
    let versionstamp, envelope;
    try {
      const entry = await this.#store.get(key);
      versionstamp = entry.versionstamp;
      envelope = liveEnvelope(entry);
    } catch (error) {
      for (const call of this.#waiting.splice(0, early)) call.settle({ error });
      return;
    }
    const { held, write } = await this.#decideAll(envelope, early);
    if (!write) return this.#putBack(held);
    try {
      if (
        await this.#receipts.commit([{ ...write, key }], [{
          key,
          versionstamp,
        }])
      ) {
        for (const call of held) call.settle(call.run!.answer!);
        return;
      }
    } catch (error) {
      for (const call of held) call.settle({ error });
      return;
    }
    const again = held.filter((call) => call.lose());
    this.#putBack(again);
    if (again.length) await backOff(again[0]!.losses);
  }

  /** Runs the waiting calls, of which the first `early` came before the read. */
  async #decideAll(
    envelope: Envelope | undefined,
    early: number,
  ): Promise<Decided> {
    const calls = this.#waiting.splice(0);
    const held: QueuedCall[] = [];
    let write: Mutation | undefined;
    let firstWrite = 0;
    for (const [i, call] of calls.entries()) {
      if (!call.ranOn(envelope)) {
        if (call.passedOver && !call.lose()) continue;
        await call.start(envelope);
      }
      const run = call.run!;
      if (!run.answer) {
        const hold = firstWrite + LONGEST_HOLD - performance.now();
        await endsWithin(run.finished!, write ? hold : LONGEST_TURN);
      }
      if (!run.answer) {
        if (!write) this.#passOver(call, run);
        this.#putBack(calls.slice(write ? i : i + 1));
        break;
      }
      if (run.answer.write) {
        if (!write) firstWrite = performance.now();
        write = run.answer.write;
        envelope = envelopeAfter(write);
      }
      // The read may be older than a call that came after it was sent.
      if (write || i >= early) held.push(call);
      else call.settle(run.answer);
    }
    return { held, write };
  }

  #putBack(calls: QueuedCall[]): void {
    this.#waiting = calls.concat(this.#waiting);
  }

  #passOver(call: QueuedCall, run: Run): void {
    call.passedOver = true;
    run.finished!.then(() => this.#rejoin(call));
  }
}

/** What a call decided, or what it threw. */
type Answer = Outcome<unknown> | { error: unknown; write?: undefined };

/** One run of a call's decision. */
interface Run {
  /** The entry that it was given. */
  readonly basis: Envelope | undefined;
  /** Absent while an async callback is at work. */
  answer?: Answer;
  /** Resolves once there is an answer, if there was none at first. */
  finished?: Promise<unknown>;
}

/** A decision, and the caller who waits for its outcome. */
class QueuedCall {
  /** What the caller awaits. */
  readonly promise: Promise<unknown>;
  /** How many of its attempts have lost to another writer. */
  losses = 0;
  /** The latest run, unless it has lost. */
  run: Run | undefined;
  /** Whether the queue went on without waiting for that run. */
  passedOver = false;
  readonly #caller: Caller;
  readonly #at: StoreKey;
  readonly #decide: Decide<unknown>;
  #resolve!: (result: unknown) => void;
  #reject!: (error: unknown) => void;
  #begin!: (basis: Envelope | undefined) => void;
  #begun!: Promise<Run>;

  constructor(
    caller: Caller,
    at: StoreKey,
    decide: Decide<unknown>,
  ) {
    this.#caller = caller;
    this.#at = at;
    this.#decide = decide;
    this.promise = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    this.#prepareRun();
  }

  /** Whether the latest run was given the same as `envelope`, and so still holds. */
  ranOn(envelope: Envelope | undefined): boolean {
    if (!this.run) return false;
    const { basis } = this.run;
    return basis && envelope
      ? compareBytes(basis.bytes, envelope.bytes) === 0
      : basis === envelope;
  }

  /** Starts a new run. */
  start(basis: Envelope | undefined): Promise<Run> {
    this.#begin(basis);
    return this.#begun;
  }

  /** Tells the caller. */
  settle(answer: Answer): void {
    if ("error" in answer) this.#reject(answer.error);
    else this.#resolve(answer.result);
  }

  /** Counts a lost attempt, and tells whether another is allowed. If not, tells the caller. */
  lose(): boolean {
    this.run = undefined;
    this.passedOver = false;
    this.losses++;
    if (this.losses < this.#caller.maxAttempts) return true;
    try {
      this.#reject(this.#caller.conflict(this.#at));
    } catch (errorOfKeyCodec) {
      this.#reject(errorOfKeyCodec);
    }
    return false;
  }

  // A callback of `then` runs in the async context that called `then`. So the
  // user's callback sees its own caller's `AsyncLocalStorage`, not the queue's.
  #prepareRun(): void {
    this.#begun = new Promise<Envelope | undefined>((begin) => {
      this.#begin = begin;
    }).then((basis) => {
      this.#prepareRun();
      this.run = runOf(this.#decide, basis);
      return this.run;
    });
  }
}

function runOf(decide: Decide<unknown>, basis: Envelope | undefined): Run {
  const run: Run = { basis };
  const fail = (error: unknown) => {
    run.answer = { error };
  };
  const succeed = (outcome: Outcome<unknown>) => {
    run.answer = outcome;
  };
  try {
    const outcome = decide(basis);
    if (isThenable(outcome)) run.finished = outcome.then(succeed, fail);
    else succeed(outcome);
  } catch (error) {
    fail(error);
  }
  return run;
}
