// Opening iterables, and noticing the ones that can be read only once.

import { wrongTypeRedacted } from "../../core/_checks/assert.ts";
import { isObject, isThenable } from "../../core/_values/is.ts";
import { isBuiltIn } from "../../core/_values/kind.ts";
import { ignore } from "../_arguments/answers.ts";
import type { AnyIterator } from "./pipeline.ts";

/** What an iterator gives at its end. */
export const DONE: IteratorReturnResult<undefined> = /* @__PURE__ */ Object
  .freeze({ value: undefined, done: true });

/** Whether `value` is an iterable other than a string. */
export function isIterableObject(value: unknown): value is Iterable<unknown> {
  return isObject(value) && Symbol.iterator in value;
}

function isStream(value: object): value is ReadableStream<unknown> {
  return typeof (value as ReadableStream).getReader === "function";
}

/** Whether an async iterable emits events, as Node.js streams and `readline` do. */
function isEmitter(value: object): boolean {
  return Symbol.asyncIterator in value && "on" in value && "emit" in value;
}

/** Whether `value` is an async iterable or a stream. */
export function isAsyncIterable(value: unknown): boolean {
  return isObject(value) && (Symbol.asyncIterator in value || isStream(value));
}

/** Returns `value`, which must be iterable. With `async` it may be so either way. */
export function iterable(
  value: unknown,
  action: string,
  async = false,
): Iterable<unknown> {
  if (
    Array.isArray(value) || isIterableObject(value) ||
    async && isAsyncIterable(value)
  ) {
    return value as Iterable<unknown>;
  }
  throw wrongTypeRedacted(action, value, "an array or another iterable object");
}

/**
 * Marks the promises in an array or a set as handled. A pass awaits them in turn,
 * and one that rejected before its turn would otherwise end the process.
 */
export function adoptPromises(values: unknown): void {
  if (!Array.isArray(values) && !isBuiltIn(values, "Set")) return;
  values.forEach((value: unknown) => {
    if (!isThenable(value)) return;
    try {
      // The `then` of any other thenable, such as a query, could start its work.
      Promise.prototype.then.call(value, undefined, ignore);
    } catch {
      // It is not a native promise, so its rejection ends nothing.
    }
  });
}

/** An iterator over a stream, an async iterable or an iterable. */
export function asyncIteratorOf(source: object): AnyIterator {
  if (isStream(source)) return streamIterator(source);
  adoptPromises(source);
  return Symbol.asyncIterator in source
    ? (source as AsyncIterable<unknown>)[Symbol.asyncIterator]()
    : (source as Iterable<unknown>)[Symbol.iterator]();
}

// Not every browser can iterate a stream, and only a reader can cancel one in
// the middle of a read.
function streamIterator(stream: ReadableStream<unknown>): AnyIterator {
  const reader = stream.getReader();
  return {
    async next() {
      let result: IteratorResult<unknown> | undefined;
      try {
        result = await reader.read() as IteratorResult<unknown>;
        return result;
      } finally {
        if (!result || result.done) reader.releaseLock();
      }
    },
    async return() {
      const cancelled = reader.cancel();
      reader.releaseLock();
      await cancelled;
      return DONE;
    },
  };
}

/**
 * Returns a function that opens what `produce` gives, once for each pass. It
 * throws rather than hand out an iterator or a stream that it has handed out.
 */
export function opener(
  produce: () => unknown,
  action: string,
  async = false,
): () => AnyIterator {
  const used = new WeakSet<object>();
  const claim = <T extends object>(once: T): T => {
    if (used.has(once)) {
      throw new TypeError(
        `Cannot ${action} a second time: the source can be read only once. Call remember() on it, or pass a function that makes a new one`,
      );
    }
    used.add(once);
    return once;
  };
  const open = (produced: unknown): AnyIterator => {
    if (async && isThenable(produced)) {
      return promisedIterator(Promise.resolve(produced).then(open));
    }
    const source = iterable(produced, action, async);
    if (!async) return claim(source[Symbol.iterator]());
    // A stream gives a new iterator each time, and only the first has any values.
    if (isStream(source) || isEmitter(source)) claim(source);
    return claim(asyncIteratorOf(source));
  };
  return () => open(produce());
}

function promisedIterator(opening: Promise<AnyIterator>): AnyIterator {
  return {
    next: async () => (await opening).next(),
    return: async () => await (await opening).return?.() ?? DONE,
  };
}

/** An argument that each pass reads anew. It is checked at once. */
export function operand(
  source: unknown,
  action: string,
  async = false,
): Iterable<unknown> {
  if (Array.isArray(source) && !async) return source;
  iterable(source, action, async);
  const open = opener(() => source, action, async);
  return { [Symbol.iterator]: open as () => Iterator<unknown> };
}
