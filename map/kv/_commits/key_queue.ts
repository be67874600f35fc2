// Combines the calls that wait to change one key. A round reads the entry, hands
// it through all their decisions in order, and commits the last write. So n calls
// made together take two round trips, where a commit for each would take 2n.
//
// A callback may be slow, or may wait for another call on the same key, so a round
// waits only so long for one. The callback runs on meanwhile, and a later round
// uses its answer if the entry is still what it was given.

import type { Binding } from "../_binding.ts";
import { type Envelope, liveEnvelope } from "../_format/envelope.ts";
import type { StoreKey } from "../_format/key_space.ts";
import type { Mutation } from "./commit.ts";
import type { Database } from "./database.ts";
import { type Decide, envelopeAfter } from "./decisions.ts";
import { QueuedCall, type Run } from "./queued_call.ts";
import { backOff } from "./retry.ts";
import { LONGEST_TURN } from "./turns.ts";

/** How long a write waits for the callbacks after it, in milliseconds. */
const LONGEST_HOLD = 50;

/** Commits what `decide` makes of the entry at `at`, atomically and once. */
export function enqueue<T>(
  binding: Binding<unknown, unknown>,
  at: StoreKey,
  decide: Decide<T>,
): Promise<T> {
  const call = new QueuedCall(binding, at, decide);
  KeyQueue.join(binding.database, binding.space.idOf(at), at, call);
  return call.promise as Promise<T>;
}

/** What the calls of one round have decided. */
interface Decided {
  /** The calls whose answers hold only if the entry is still the one that was read. */
  held: QueuedCall[];
  /** The last write among them. */
  write: Mutation | undefined;
}

/** The calls that wait for one key. It exists while there are any. */
export class KeyQueue {
  readonly #database: Database;
  readonly #id: string;
  readonly #at: StoreKey;
  #waiting: QueuedCall[];

  private constructor(
    database: Database,
    id: string,
    at: StoreKey,
    first: QueuedCall,
  ) {
    this.#database = database;
    this.#id = id;
    this.#at = at;
    this.#waiting = [first];
  }

  /** Adds `call` to the queue of the key `at`, whose id is `id`. */
  static join(
    database: Database,
    id: string,
    at: StoreKey,
    call: QueuedCall,
  ): void {
    let queue = database.queues.get(id);
    if (queue) return void queue.#waiting.push(call);
    database.queues.set(id, queue = new KeyQueue(database, id, at, call));
    queue.#drain();
  }

  async #drain(): Promise<void> {
    while (this.#waiting.length) await this.#round();
    this.#database.queues.delete(this.#id);
  }

  async #round(): Promise<void> {
    const key = this.#at;
    const early = this.#waiting.length;
    let versionstamp, envelope;
    try {
      const entry = await this.#database.store.get(key);
      versionstamp = entry.versionstamp;
      envelope = liveEnvelope(entry);
    } catch (error) {
      for (const call of this.#waiting.splice(0, early)) call.settle({ error });
      return;
    }
    const { held, write } = await this.#decideAll(envelope, early);
    if (!write) return this.#putBack(held);
    try {
      const { receipts } = this.#database;
      if (await receipts.commit([{ ...write, key }], [{ key, versionstamp }])) {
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
        await waitFor(run, write ? hold : LONGEST_TURN);
      }
      if (!run.answer) {
        if (!write) this.#passOver(call, run);
        this.#putBack(calls.slice(write ? i : i + 1));
        break;
      }
      if (run.answer.write) {
        if (!write) firstWrite = performance.now();
        envelope = envelopeAfter(write = run.answer.write);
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
    run.finished!.then(() =>
      KeyQueue.join(this.#database, this.#id, this.#at, call)
    );
  }
}

/** Waits until `run` has an answer, for at most `milliseconds`. */
function waitFor(run: Run, milliseconds: number): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, Math.max(0, milliseconds));
    run.finished!.then(() => {
      clearTimeout(timer);
      resolve();
    });
  });
}
