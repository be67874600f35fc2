// Turns a range of a map's keys into a range of the store's.

import { BOUNDS } from "../core/_checks/range.ts";
import { show } from "../core/_checks/show.ts";
import { areEqual } from "../core/_values/equal.ts";
import { isObject } from "../core/_values/is.ts";
import { contentTypeOf } from "../core/_values/kind.ts";
import { sortsAsText } from "../core/_values/text_order.ts";
import type { Binding } from "./_binding.ts";
import { dataIn, HEADER, type StoreKey } from "./_format/key_space.ts";
import * as tags from "./_format/tags.ts";
import { compareBytes } from "./_format/writer.ts";
import { type KeyTest, timeTest } from "./_time_order.ts";
import type { KvMapListOptions } from "./options.ts";

type Options = KvMapListOptions<unknown>;
type Side = (typeof BOUNDS)[number];

/** Where the keys of a range lie in the store. */
export class StoredRange {
  /** The options, with each key and prefix as the data that is stored for it. */
  readonly data: Options;
  /** Whether it has a bound, or `after`. */
  isBounded = false;
  readonly #binding: Binding<unknown, unknown>;
  readonly #tests: KeyTest[] = [];
  #start: Uint8Array;
  #end: Uint8Array;

  /** With `passed`, only the keys after those bytes in the direction of travel. */
  constructor(
    binding: Binding<unknown, unknown>,
    options: Options,
    passed: Uint8Array | undefined,
  ) {
    this.#binding = binding;
    this.data = { ...options };
    this.#start = this.#leadingBytes(options.startsWith);
    this.#end = beyond(this.#start);
    for (const side of BOUNDS) {
      if (options[side] !== undefined) this.#addBound(side, options);
    }
    const onward = options.reverse ? "lt" : "gt";
    if (options.after !== undefined) {
      const bytes = binding.space.bytesOf(options.after);
      this.data.after = dataIn(bytes);
      this.#narrow(onward, bytes);
    }
    if (passed) this.#narrow(onward, passed);
  }

  /** The store's keys from `start` up to, but without, `end`, unless there can be none. */
  get selector(): { start: StoreKey; end: StoreKey } | undefined {
    if (compareBytes(this.#start, this.#end) >= 0) return undefined;
    const { space } = this.#binding;
    return { start: space.place(this.#start), end: space.place(this.#end) };
  }

  /** Whether a key that the store lists for the {@link selector} is in the range. */
  has(key: readonly unknown[]): key is StoreKey {
    return this.#binding.space.owns(key) &&
      this.#tests.every((test) => test(key));
  }

  /** The bytes that all the selected keys start with. */
  #leadingBytes(parts: readonly unknown[] | undefined): Uint8Array {
    if (!parts) return Uint8Array.from(HEADER);
    const { keyCodec } = this.#binding;
    if (keyCodec && !keyCodec.encodeBound) {
      throw new TypeError(
        "Cannot use startsWith in KvMap: its keyCodec converts only whole keys. Give it the method encodeBound, as codecOf does",
      );
    }
    const bytes = this.#bytesOf(parts, parts.length);
    const data = dataIn(bytes);
    if (!Array.isArray(data)) {
      throw new TypeError(
        `Cannot use startsWith in KvMap: its keyCodec gave ${
          show(data)
        }, expected an array of key parts`,
      );
    }
    this.data.startsWith = data;
    // An array that is left open is the start of every longer one.
    return bytes.slice(0, -1);
  }

  #addBound(side: Side, { [side]: bound, startsWith }: Options): void {
    // The order of a part does not matter where every selected key has the same one.
    const fixedParts = partsInCommon(bound, startsWith);
    const bytes = this.#bytesOf(bound, fixedParts);
    const data = dataIn(bytes);
    const reason = this.#isCutShort(bound, bytes)
      ? "its keyCodec converts only whole keys"
      : whyUnordered(Array.isArray(data) ? data.slice(fixedParts) : data);
    if (reason) {
      throw new TypeError(
        `Cannot use ${show(bound)} as ${side} in KvMap: ${reason}`,
      );
    }
    this.data[side] = data;
    this.#narrow(side, bytes);
    const test = timeTest(this.#binding, side, bound, data);
    if (test) this.#tests.push(test);
  }

  #bytesOf(bound: unknown, fixedParts: number): Uint8Array {
    const { keyCodec, space } = this.#binding;
    return keyCodec?.encodeBound
      ? space.bytesOfData(keyCodec.encodeBound(bound, fixedParts))
      : space.bytesOf(bound);
  }

  /** Whether a keyCodec for whole keys was given only the first parts of one. */
  #isCutShort(bound: unknown, bytes: Uint8Array): boolean {
    const { keyCodec } = this.#binding;
    if (!keyCodec || keyCodec.encodeBound || !Array.isArray(bound)) {
      return false;
    }
    const whole = keyCodec.decode(dataIn(bytes)) as unknown[] | undefined;
    return whole?.length !== bound.length;
  }

  #narrow(side: Side, bytes: Uint8Array): void {
    this.isBounded = true;
    const edge = side === "gt" || side === "lte" ? beyond(bytes) : bytes;
    if (side === "gt" || side === "gte") {
      if (compareBytes(edge, this.#start) > 0) this.#start = edge;
    } else if (compareBytes(edge, this.#end) < 0) {
      this.#end = edge;
    }
  }
}

/** How many of the first parts of `bound` repeat those of `startsWith`. */
function partsInCommon(
  bound: unknown,
  startsWith: readonly unknown[] = [],
): number {
  if (!Array.isArray(bound)) return 0;
  const most = Math.min(bound.length, startsWith.length);
  let count = 0;
  while (count < most && areEqual(bound[count], startsWith[count])) count++;
  return count;
}

/** Why the bytes of `data` do not sort as its values do, if they do not. */
function whyUnordered(data: unknown): string | undefined {
  if (!isObject(data)) return undefined;
  if (Array.isArray(data)) return data.map(whyUnordered).find(Boolean);
  const type = contentTypeOf(data) ?? "Object";
  if (type === "Date" || sortsAsText(data)) return undefined;
  if (type.startsWith("Temporal.")) {
    return `a ${type} is stored as text, which sorts in time order only for a PlainDate, PlainDateTime, PlainTime or PlainYearMonth, in the ISO calendar and the years 0 to 9999. Key the entries by a Date, or by a bigint such as epochNanoseconds`;
  }
  return `a key of the type ${type} has no order. Key the entries by numbers, bigints, strings or dates, or by arrays of them`;
}

/** Bytes that sort after every key that starts with `bytes`, and before the rest. */
function beyond(bytes: Uint8Array): Uint8Array {
  return Uint8Array.of(...bytes, tags.BEYOND);
}
