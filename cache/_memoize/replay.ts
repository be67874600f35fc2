// What the callers of a memoized generator get: each its own generator, which
// reads the values that all of them share.
//
// The source advances only when a reader wants a value that nobody has read. A
// reader that stops early leaves the source open, since a later one may read on. The
// source is closed once the cache has dropped it and the last reader has ended.
//
// The source reads the first caller's arguments, which that caller can change. Once
// another has joined, they are checked at every value. For large arguments that would
// take quadratic time, so nobody joins such a source until it has ended.

import { isIterable, isObject, isThenable } from "../../core/_values/is.ts";
import { hasStalled, type Work } from "../_attempts.ts";
import type { Cache } from "../_eviction/cache.ts";
import type { OpenCall } from "./open_call.ts";
import { Shared } from "./shared.ts";

type Step = IteratorResult<unknown, unknown>;

/** The tags of the platform's and the package's iterators. */
const READ_ONCE = /^(Async)?Generator$|^Iterator Helper$| (Async ?)?Iterator$/;

const ITERATOR_MEMBERS = ["next", "return", "throw"];

/** Whether a result is an iterator, which reading uses up, and has no other members to keep. */
export function isReadOnce(value: unknown): value is object {
  if (!isObject(value) || !("next" in value)) return false;
  const tag: unknown = Symbol.toStringTag in value && value[Symbol.toStringTag];
  if (typeof tag === "string" && READ_ONCE.test(tag)) return true;
  // A literal, or what `Iterator.from` gives, has no class of its own.
  return typeof value.next === "function" &&
    (isIterable(value) || Symbol.asyncIterator in value) &&
    ["Object", "Iterator"].includes(value.constructor?.name) &&
    Object.keys(value).every((name) => ITERATOR_MEMBERS.includes(name));
}

/** @internal */
export class Replay extends Shared implements Work {
  /** When the source was asked for the value that it has yet to give. */
  startedAt: number | undefined;
  readonly #source: Iterator<unknown> | AsyncIterator<unknown>;
  readonly #isAsync: boolean;
  /** What each call of the source's `next` gave. */
  readonly #steps: (Step | Promise<Step>)[] = [];
  /** The call that made the source, while its arguments can change under it. */
  #call: OpenCall | undefined;
  /** Whether they have changed. */
  #isSpoiled = false;
  #isJoined = false;
  #failure: { error: unknown } | undefined;
  /** The readers that have not ended, and the cache. */
  #holders = 1;

  constructor(
    results: Cache<unknown, unknown>,
    source: object,
    call: OpenCall | undefined,
  ) {
    super(results);
    this.#source = source as Iterator<unknown>;
    this.#isAsync = Symbol.asyncIterator in source;
    this.#call = call;
  }

  join(open: () => OpenCall): object | undefined {
    this.#checkArguments();
    if (this.#isSpoiled || this.#call?.isLarge) return undefined;
    if (this.#isAsync && hasStalled(this, this.now())) return undefined;
    this.#isJoined = true;
    return this.read(this.#call && open());
  }

  /**
   * A new generator of all the values, which ends as the source does. If the source is
   * spoiled, it goes on with a run of `call`.
   */
  read(call?: OpenCall): Generator | AsyncGenerator {
    this.#holders++;
    const reader = this.#isAsync ? this.#readAsync(call) : this.#readSync(call);
    // A generator that is closed before it starts skips its `finally`. So this runs
    // the reader up to its first `yield`, which is inside the `try` and reads nothing.
    reader.next();
    return reader;
  }

  /** Notes that a reader, or the cache, has finished with the source. */
  release(): void {
    this.#holders--;
    if (this.#holders) return;
    // The source's `finally` is a user's code, which must not run inside an eviction.
    Promise.resolve().then(async () => {
      if (!this.#holders) await this.#source.return?.();
    }).catch(() => {});
  }

  *#readSync(call: OpenCall | undefined): Generator {
    try {
      yield;
      for (let at = 0, sent;; at++) {
        let step;
        try {
          step = this.#stepAt(at, sent) as Step;
        } catch (error) {
          if (!this.#isSpoiledFor(call)) throw error;
        }
        if (this.#isSpoiledFor(call)) {
          const own = call.repeat() as Generator;
          for (let skipped = 0; skipped < at; skipped++) own.next();
          return yield* own;
        }
        const { done, value } = step!;
        if (done) return value;
        sent = yield value;
      }
    } finally {
      this.release();
    }
  }

  async *#readAsync(call: OpenCall | undefined): AsyncGenerator {
    try {
      yield;
      for (let at = 0, sent;; at++) {
        let step;
        try {
          step = await this.#stepAt(at, sent);
        } catch (error) {
          if (!this.#isSpoiledFor(call)) throw error;
        }
        if (this.#isSpoiledFor(call)) {
          const own = call.repeat() as AsyncGenerator;
          for (let skipped = 0; skipped < at; skipped++) await own.next();
          return yield* own;
        }
        const { done, value } = step!;
        if (done) return value;
        sent = yield value;
      }
    } finally {
      this.release();
    }
  }

  /** Whether the source has come to read other arguments than those of a call that joined. */
  #isSpoiledFor(call: OpenCall | undefined): call is OpenCall {
    return this.#isSpoiled && call !== undefined && !call.hasChanged();
  }

  #stepAt(at: number, sent: unknown): Step | Promise<Step> {
    if (at < this.#steps.length) return this.#steps[at]!;
    // A generator that has thrown only says that it is done.
    if (this.#failure) throw this.#failure.error;
    try {
      if (this.#isAsync) this.startedAt = this.now();
      const step = this.#source.next(sent);
      this.#steps[at] = step;
      if (isThenable(step)) {
        step.then(
          (step) => this.#noteStep(step, at),
          () => this.#noteFailure(),
        );
      } else {
        this.#noteStep(step, at);
      }
      return step;
    } catch (error) {
      this.#failure = { error };
      this.#noteFailure();
      throw error;
    }
  }

  /** Runs before any reader gets a step. */
  #noteStep(step: Step, at: number): void {
    this.startedAt = undefined;
    const isDone = step?.done;
    const checksEveryValue = this.#isJoined || this.#call?.isQuickToCheck;
    const isPowerOfTwoOrZero = (at & (at - 1)) === 0;
    if (isDone || checksEveryValue || isPowerOfTwoOrZero) {
      this.#checkArguments();
    }
    if (isDone) this.#call = undefined;
  }

  #noteFailure(): void {
    this.#checkArguments();
    this.remove();
  }

  #checkArguments(): void {
    if (!this.#call?.hasChanged()) return;
    this.#call = undefined;
    this.#isSpoiled = true;
    this.remove();
  }
}
