// One call that waits in the queue of its key.

import { isThenable } from "../../../core/_values/kind.ts";
import type { Binding } from "../_binding.ts";
import type { Envelope } from "../_format/envelope.ts";
import type { StoreKey } from "../_format/key_space.ts";
import { compareBytes } from "../_format/writer.ts";
import type { Decide, Outcome } from "./decisions.ts";

/** What a call decided, or what it threw. */
export type Answer = Outcome<unknown> | { error: unknown; write?: undefined };

/** One run of a call's decision. */
export interface Run {
  /** The entry that it was given. */
  readonly basis: Envelope | undefined;
  /** Absent while an async callback is at work. */
  answer?: Answer;
  /** Resolves once there is an answer, if there was none at first. */
  finished?: Promise<unknown>;
}

/** A decision, and the caller who waits for its outcome. */
export class QueuedCall {
  /** What the caller awaits. */
  readonly promise: Promise<unknown>;
  /** How many of its attempts have lost to another writer. */
  losses = 0;
  /** The latest run, unless it has lost. */
  run: Run | undefined;
  /** Whether the queue went on without waiting for that run. */
  passedOver = false;
  readonly #binding: Binding<unknown, unknown>;
  readonly #at: StoreKey;
  readonly #decide: Decide<unknown>;
  #resolve!: (result: unknown) => void;
  #reject!: (error: unknown) => void;
  #begin!: (basis: Envelope | undefined) => void;
  #begun!: Promise<Run>;

  constructor(
    binding: Binding<unknown, unknown>,
    at: StoreKey,
    decide: Decide<unknown>,
  ) {
    this.#binding = binding;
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
    if (++this.losses < this.#binding.maxAttempts) return true;
    try {
      this.#reject(this.#binding.conflict(this.#at));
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
      return this.run = runOf(this.#decide, basis);
    });
  }
}

function runOf(decide: Decide<unknown>, basis: Envelope | undefined): Run {
  const run: Run = { basis };
  const fail = (error: unknown) => void (run.answer = { error });
  const succeed = (outcome: Outcome<unknown>) => void (run.answer = outcome);
  try {
    const outcome = decide(basis);
    if (isThenable(outcome)) run.finished = outcome.then(succeed, fail);
    else succeed(outcome);
  } catch (error) {
    fail(error);
  }
  return run;
}
