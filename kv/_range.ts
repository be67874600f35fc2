// Turns a range of a map's keys into a range of the store's, and reads it.

import { assertSize } from "../core/_checks/options.ts";
import {
  assertRange,
  assertRemovableRange,
  BOUNDS,
} from "../core/_checks/range.ts";
import { show } from "../core/_checks/show.ts";
import { areEqual } from "../core/_values/equal.ts";
import { isObject } from "../core/_values/is.ts";
import { contentTypeOf } from "../core/_values/kind.ts";
import { readingWith } from "./_arguments.ts";
import type { Binding } from "./_binding.ts";
import type { Mutation } from "./_commits/requests.ts";
import { cursorAt, keyInCursor } from "./_cursor.ts";
import { type Envelope, liveEnvelope } from "./_format/envelope.ts";
import {
  dataIn,
  HEADER,
  type KeySpace,
  type StoreKey,
} from "./_format/key_space.ts";
import * as tags from "./_format/tags.ts";
import { compareBytes } from "./_format/writer.ts";
import { MAX_MUTATIONS, MAX_PAGE } from "./_limits.ts";
import type { KvMapListOptions, KvPage, KvPageOptions } from "./options.ts";

type Options = KvMapListOptions<unknown>;
type AnyBinding = Binding<unknown, unknown>;

/** The entries in a page that has no `limit`. */
const DEFAULT_LIMIT = 100;

/** Small pages would take many reads to get past a run of expired entries. */
const MIN_PAGE = 20;

/**
 * Some of a map's entries. The options are checked and encoded when it is made,
 * before the caller can change them.
 */
export class Selection {
  readonly #binding: AnyBinding;
  readonly #range: { start: StoreKey; end: StoreKey } | undefined;
  readonly #limit: number;
  readonly #reverse: boolean;
  readonly #reading: ReturnType<typeof readingWith>;

  /** With `passed`, only the keys after those bytes in the direction of travel. */
  constructor(binding: AnyBinding, options: Options = {}, passed?: Uint8Array) {
    assertRange(options, "after", "consistency");
    this.#binding = binding;
    this.#limit = options.limit ?? Infinity;
    this.#reverse = options.reverse ?? false;
    this.#reading = readingWith(options.consistency);
    this.#range = rangeOf(binding.space, options, passed);
  }

  /** What `pick` makes of each entry that has not expired. */
  async *list<T>(
    pick: (at: StoreKey, envelope: Envelope) => T,
  ): AsyncIterableIterator<T> {
    let left = this.#limit;
    for await (const entry of this.#scan()) {
      const envelope = liveEnvelope(entry);
      if (!envelope) continue;
      yield pick(entry.key, envelope);
      left--;
      if (left === 0) return;
    }
  }

  /** How many entries have not expired. */
  async count(): Promise<number> {
    let count = 0;
    for await (const _ of this.list(() => {})) count++;
    return count;
  }

  /** Removes the entries. Without a limit it reads no value, so damaged ones go too. */
  async clear(): Promise<void> {
    const entries = this.#limit === Infinity
      ? this.#scan()
      : this.list((key) => ({ key }));
    const pending: Mutation[] = [];
    for await (const { key } of entries) {
      if (pending.push({ key }) === MAX_MUTATIONS) {
        await this.#binding.writeAll(pending.splice(0));
      }
    }
    await this.#binding.writeAll(pending);
  }

  /** The store's entries in the range, expired ones included. */
  async *#scan(): AsyncGenerator<
    { key: StoreKey; value: unknown; versionstamp: string }
  > {
    if (!this.#range || !this.#limit) return;
    const { store, space } = this.#binding;
    const entries = store.list(this.#range, {
      reverse: this.#reverse,
      batchSize: Math.min(Math.max(this.#limit, MIN_PAGE), MAX_PAGE),
      ...this.#reading,
    });
    for await (const entry of entries) {
      if (space.owns(entry.key)) {
        yield entry as typeof entry & { key: StoreKey };
      }
    }
  }
}

/** The page of a map's entries that `options` asks for. */
export async function pageOf<K, V>(
  binding: Binding<K, V>,
  options: KvPageOptions<unknown> = {},
): Promise<KvPage<K, V>> {
  assertRange(options, "after", "consistency", "cursor");
  const { cursor, limit = DEFAULT_LIMIT, ...range } = options;
  assertSize("limit", limit);
  const passed = cursor === undefined || cursor === null
    ? undefined
    : keyInCursor(binding.space, cursor);
  // One more than a page tells whether another page follows.
  const selection = new Selection(
    binding,
    { ...range, limit: limit + 1 },
    passed,
  );
  const entries: [K, V][] = [];
  let last!: StoreKey;
  for await (const [at, found] of selection.list((...entry) => entry)) {
    if (entries.length === limit) return { entries, cursor: cursorAt(last) };
    entries.push([binding.keyAt(at), binding.valueIn(found)]);
    last = at;
  }
  return { entries, cursor: undefined };
}

/** Throws if a missing or unparsed value may have widened a well-formed `range`. */
export function assertClearable(space: KeySpace, range: Options): void {
  // The order is that of the stored data, in which a keyCodec may leave a gap.
  const stored = { ...range };
  for (const name of [...BOUNDS, "after"] as const) {
    if (range[name] === undefined) continue;
    stored[name] = dataIn(space.bytesOf(range[name])) ?? null;
  }
  assertRemovableRange(stored, "clear a range of KvMap", "after");
}

/** The store's keys from `start` up to, but without, `end`, unless there can be none. */
function rangeOf(
  space: KeySpace,
  options: Options,
  passed: Uint8Array | undefined,
): { start: StoreKey; end: StoreKey } | undefined {
  let start = leadingBytes(space, options.startsWith);
  let end = beyond(start);
  const narrow = (side: (typeof BOUNDS)[number], bytes: Uint8Array) => {
    const edge = side === "gt" || side === "lte" ? beyond(bytes) : bytes;
    if (side.startsWith("g")) {
      if (compareBytes(edge, start) > 0) start = edge;
    } else if (compareBytes(edge, end) < 0) end = edge;
  };
  for (const side of BOUNDS) {
    if (options[side] === undefined) continue;
    narrow(side, bytesOfBound(space, side, options));
  }
  const onward = options.reverse ? "lt" : "gt";
  if (options.after !== undefined) narrow(onward, space.bytesOf(options.after));
  if (passed) narrow(onward, passed);
  return compareBytes(start, end) < 0
    ? { start: space.place(start), end: space.place(end) }
    : undefined;
}

/** The bytes that all the selected keys start with. */
function leadingBytes(space: KeySpace, parts?: readonly unknown[]): Uint8Array {
  if (!parts) return Uint8Array.from(HEADER);
  if (space.codec) {
    throw new TypeError(
      "Cannot use startsWith in KvMap: a keyCodec converts only whole keys. Give whole keys as gte and lt, or list through a map with the same prefix and no keyCodec",
    );
  }
  // An array that is left open is the start of every longer one.
  return space.bytesOf(parts).slice(0, -1);
}

function bytesOfBound(
  space: KeySpace,
  side: (typeof BOUNDS)[number],
  { [side]: bound, startsWith = [] }: Options,
): Uint8Array {
  const bytes = space.bytesOf(bound);
  const refusal = (reason: string) =>
    new TypeError(`Cannot use ${show(bound)} as ${side} in KvMap: ${reason}`);
  if (space.codec && Array.isArray(bound)) {
    if ((space.decode([bytes]) as unknown[])?.length !== bound.length) {
      throw refusal("a keyCodec converts only whole keys");
    }
  }
  const data = dataIn(bytes);
  // The order of a part does not matter where every selected key has the same one.
  const type = unorderedTypeIn(
    Array.isArray(data)
      ? data.filter((part, i) => !areEqual(part, startsWith[i]))
      : data,
  );
  if (!type) return bytes;
  throw refusal(
    type.startsWith("Temporal.")
      ? `a ${type} is stored as text, which does not always sort in time order. Key the entries by a Date, or by a number or a bigint such as epochNanoseconds`
      : `a key of the type ${type} has no order. Key the entries by numbers, bigints, strings or dates, or by arrays of them`,
  );
}

/** The first type in `data` whose bytes do not sort as its values do. */
function unorderedTypeIn(data: unknown): string | undefined {
  if (!isObject(data)) return undefined;
  if (Array.isArray(data)) return data.map(unorderedTypeIn).find(Boolean);
  const type = contentTypeOf(data) ?? "Object";
  return type === "Date" ? undefined : type;
}

/** Bytes that sort after every key that starts with `bytes`, and before the rest. */
function beyond(bytes: Uint8Array): Uint8Array {
  return Uint8Array.of(...bytes, tags.BEYOND);
}
