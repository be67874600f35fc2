// What the callers of a memoized generator get: each its own generator, which
// reads the values that all of them share.
//
// The source advances only when a reader wants a value that nobody has read. A
// reader that stops early leaves the source open, since a later one may read on. The
// source is closed once the cache has dropped it and the last reader has ended.

import { isObject, isThenable } from "../../core/_values/is.ts";

type Step = IteratorResult<unknown, unknown>;

/** The tags of the language's and the package's iterators. A user's can have members to keep. */
const READ_ONCE =
  /^(Async)?Generator$|^Iterator Helper$|(Array|Collection|Map|Set|String) Iterator$/;

/** Whether a result is a generator or another known iterator, which reading uses up. */
export function isReadOnce(value: unknown): value is object {
  if (!isObject(value) || !("next" in value)) return false;
  const tag: unknown = Symbol.toStringTag in value && value[Symbol.toStringTag];
  return typeof tag === "string" && READ_ONCE.test(tag);
}

/** @internal */
export class Replay {
  readonly #source: Iterator<unknown> | AsyncIterator<unknown>;
  readonly #onFailure: () => void;
  /** What each call of the source's `next` gave. */
  readonly #steps: (Step | Promise<Step>)[] = [];
  #failure: { error: unknown } | undefined;
  /** The readers that have not ended, and the cache. */
  #holders = 1;

  /** `onFailure` runs before any reader hears that the source has thrown. */
  constructor(source: object, onFailure: () => void) {
    this.#source = source as Iterator<unknown>;
    this.#onFailure = onFailure;
  }

  /** Unlike `instanceof`, this runs no trap of a proxy. */
  static is(value: unknown): value is Replay {
    return isObject(value) && #steps in value;
  }

  /** A new generator of all the values, which ends as the source does. */
  read(): Generator | AsyncGenerator {
    this.#holders++;
    const reader = Symbol.asyncIterator in this.#source
      ? this.#readAsync()
      : this.#readSync();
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

  *#readSync(): Generator {
    try {
      yield;
      for (let at = 0, sent;; at++) {
        const { done, value } = this.#stepAt(at, sent) as Step;
        if (done) return value;
        sent = yield value;
      }
    } finally {
      this.release();
    }
  }

  async *#readAsync(): AsyncGenerator {
    try {
      yield;
      for (let at = 0, sent;; at++) {
        const { done, value } = await this.#stepAt(at, sent);
        if (done) return value;
        sent = yield value;
      }
    } finally {
      this.release();
    }
  }

  #stepAt(at: number, sent: unknown): Step | Promise<Step> {
    if (at < this.#steps.length) return this.#steps[at]!;
    // A generator that has thrown only says that it is done.
    if (this.#failure) throw this.#failure.error;
    try {
      const step = this.#source.next(sent);
      if (isThenable(step)) step.then(undefined, this.#onFailure);
      this.#steps[at] = step;
      return step;
    } catch (error) {
      this.#failure = { error };
      this.#onFailure();
      throw error;
    }
  }
}
