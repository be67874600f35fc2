import { wrongType } from "./_checks/assert.ts";
import { show } from "./_checks/show.ts";
import { isIterable } from "./_values/is.ts";
import { isPlainObject } from "./_values/kind.ts";
import type { Cursor } from "./interfaces.ts";

type Entry = readonly [unknown, unknown];

/**
 * Makes a cursor over a collection's `entries()`, starting on the first entry.
 *
 * It reads no further than it has moved, and remembers what it has read, so
 * that it can move back. `rewind` reads the collection afresh.
 *
 * @example Usage
 * ```ts
 * import { cursor } from "@keyed/collections/core";
 * import { assertEquals } from "@std/assert";
 *
 * const floors = cursor(new Map([["ground", 0], ["roof", 9]]));
 * floors.seek(1);
 * floors.previous();
 *
 * assertEquals([floors.valid(), floors.key(), floors.current()], [true, "ground", 0]);
 * ```
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 * @param source A map, an array, or any other collection with `entries()`.
 * @returns The cursor.
 */
export function cursor<K, V>(
  source: { entries(): Iterable<readonly [K, V]> },
): Cursor<K, V>;
/**
 * Makes a cursor over an iterable, starting on the first item. The keys are
 * positions. An iterator can be read only once, so `rewind` then goes back over the
 * items that the cursor remembers.
 *
 * @example Usage
 * ```ts
 * import { cursor } from "@keyed/collections/core";
 * import { assertEquals } from "@std/assert";
 *
 * const letters = cursor("abc");
 * letters.next();
 *
 * assertEquals([letters.key(), letters.current()], [1, "b"]);
 * ```
 *
 * @typeParam V The type of the values.
 * @param source An iterable, which may be endless.
 * @returns The cursor.
 */
export function cursor<V>(source: Iterable<V>): Cursor<number, V>;
/**
 * Makes a cursor over the properties of a plain object, starting on the first.
 *
 * @example Usage
 * ```ts
 * import { cursor } from "@keyed/collections/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(cursor({ width: 3 }).key(), "width");
 * ```
 *
 * @typeParam T The type of the object.
 * @param source A plain object.
 * @returns The cursor.
 */
export function cursor<T extends object>(
  source: T,
): Cursor<string, T[Exclude<keyof T, symbol>]>;
export function cursor(source: unknown): Cursor<unknown, unknown> {
  const { entries, next } = Object(source);
  if (typeof entries === "function") {
    return new EntryCursor(() => entries.call(source), true);
  }
  if (isIterable(source)) {
    return new EntryCursor(() => numbered(source), typeof next !== "function");
  }
  if (isPlainObject(source)) {
    return new EntryCursor(() => Object.entries(source), true);
  }
  throw wrongType("make a cursor", source, "an iterable or a plain object");
}

function* numbered(values: Iterable<unknown>): Generator<Entry> {
  let position = 0;
  for (const value of values) yield [position++, value];
}

class EntryCursor implements Cursor<unknown, unknown> {
  readonly #open: () => Iterable<Entry>;
  readonly #canReopen: boolean;
  #unread: Iterator<Entry> | undefined;
  #read: Entry[] = [];
  /** From -1, before the first item, to one past the last. */
  #position = 0;

  constructor(open: () => Iterable<Entry>, canReopen: boolean) {
    this.#open = open;
    this.#canReopen = canReopen;
  }

  #entryAt(position: number): Entry | undefined {
    this.#unread ??= this.#open()[Symbol.iterator]();
    while (this.#read.length <= position) {
      const step = this.#unread.next();
      if (step.done) break;
      this.#read.push(step.value);
    }
    return this.#read[position];
  }

  valid(): boolean {
    return this.#entryAt(this.#position) !== undefined;
  }

  current(): unknown {
    return this.#entryAt(this.#position)?.[1];
  }

  key(): unknown {
    return this.#entryAt(this.#position)?.[0];
  }

  next(): boolean {
    if (this.#position < 0 || this.valid()) this.#position++;
    return this.valid();
  }

  previous(): boolean {
    if (this.#position >= 0) this.#position--;
    return this.valid();
  }

  rewind(): void {
    this.#position = 0;
    if (!this.#canReopen) return;
    this.#unread?.return?.();
    this.#unread = undefined;
    this.#read = [];
  }

  seek(position: number): void {
    const isPosition = Number.isInteger(position) && position >= 0;
    if (!isPosition || !this.#entryAt(position)) {
      throw new RangeError(
        `Cannot seek to ${show(position)}: ${
          isPosition
            ? `there are ${this.#read.length} items`
            : "expected an integer of 0 or more"
        }`,
      );
    }
    this.#position = position;
  }
}
