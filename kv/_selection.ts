// Reads, counts and clears the entries in a range.

import { assertSize } from "../core/_checks/options.ts";
import {
  assertBoundTypes,
  assertRange,
  assertRemovableRange,
} from "../core/_checks/range.ts";
import { readingWith } from "./_arguments.ts";
import type { Binding } from "./_binding.ts";
import type { Mutation, StoreReadOptions } from "./_commits/requests.ts";
import { cursorAt, keyInCursor } from "./_cursor.ts";
import { type Envelope, liveEnvelope } from "./_format/envelope.ts";
import { bytesIn, dataIn, type StoreKey } from "./_format/key_space.ts";
import { MAX_MUTATIONS, MAX_PAGE } from "./_limits.ts";
import { StoredRange } from "./_range.ts";
import { assertStoredInOrder } from "./_time_order.ts";
import type { KvMapListOptions, KvPage, KvPageOptions } from "./options.ts";
import type { KvStore } from "./store.ts";

type AnyBinding = Binding<unknown, unknown>;

/** The entries in a page that has no `limit`. */
const DEFAULT_LIMIT = 100;

/** Small pages would take many reads to get past a run of expired entries. */
const MIN_PAGE = 20;

const CLEAR = "clear a range of KvMap";

/**
 * Some of a map's entries. The options are checked and encoded when it is made,
 * before the caller can change them.
 */
export class Selection {
  readonly #binding: AnyBinding;
  readonly #range: StoredRange;
  readonly #limit: number;
  readonly #reverse: boolean;
  readonly #reading: StoreReadOptions;

  /** With `passed`, only the keys after those bytes in the direction of travel. */
  constructor(
    binding: AnyBinding,
    options: KvMapListOptions<unknown> = {},
    passed?: Uint8Array,
  ) {
    assertRange(options, "after", "consistency");
    this.#binding = binding;
    this.#limit = options.limit ?? Infinity;
    this.#reverse = options.reverse ?? false;
    this.#reading = readingWith(options.consistency);
    this.#range = new StoredRange(binding, options, passed);
  }

  /** What `pick` makes of each entry that has not expired, in the stored order. */
  async *list<T>(
    pick: (at: StoreKey, envelope: Envelope) => T,
  ): AsyncIterableIterator<T> {
    let left = this.#limit;
    for await (const entry of this.#scan()) {
      if (!this.#range.has(entry.key)) continue;
      const envelope = liveEnvelope(entry);
      if (!envelope) continue;
      yield pick(entry.key, envelope);
      left--;
      if (left === 0) return;
    }
  }

  /**
   * Like {@link list}, but where `reverse` or `limit` relies on the order, it refuses
   * a key that may be stored out of order.
   */
  listInOrder<T>(
    pick: (at: StoreKey, envelope: Envelope) => T,
  ): AsyncIterableIterator<T> {
    if (!this.#reverse && this.#limit === Infinity) return this.list(pick);
    const fixedParts = this.#range.data.startsWith?.length ?? 0;
    return this.list((at, envelope) => {
      assertStoredInOrder(this.#binding, at, fixedParts);
      return pick(at, envelope);
    });
  }

  /** How many entries have not expired. */
  async count(): Promise<number> {
    let count = 0;
    for await (const entry of this.#scan()) {
      if (this.#range.has(entry.key) && liveEnvelope(entry)) count++;
      if (count === this.#limit) break;
    }
    return count;
  }

  /** Throws if a missing or mistyped value may have widened the range. */
  async assertClearable(): Promise<void> {
    // The order is that of the stored data, in which a keyCodec may leave a gap.
    const { data, isBounded } = this.#range;
    assertRemovableRange(data, CLEAR, "after");
    if (!isBounded) return;
    const ends = await Promise.all([
      this.#firstKey({ reverse: false }),
      this.#firstKey({ reverse: true }),
    ]);
    const keys = ends.flatMap((at) => at ? [dataIn(bytesIn(at))] : []);
    assertBoundTypes(data, keys, {
      action: CLEAR,
      extraBounds: ["after"],
      bigintsAreNumbers: false,
    });
  }

  /** Removes the entries. Without a limit it reads no value, so damaged ones go too. */
  async clear(): Promise<void> {
    const removals: Mutation[] = [];
    if (this.#limit < Infinity) {
      // Any key may yet be refused, so all are listed before one is removed.
      for await (const key of this.listInOrder((at) => at)) {
        removals.push({ key });
      }
    } else {
      for await (const { key } of this.#scan()) {
        if (this.#range.has(key)) removals.push({ key });
        if (removals.length === MAX_MUTATIONS) {
          await this.#binding.writeAll(removals.splice(0));
        }
      }
    }
    await this.#binding.writeAll(removals);
  }

  async #firstKey(
    { reverse }: { reverse: boolean },
  ): Promise<StoreKey | undefined> {
    for await (const { key } of this.#scan(reverse, MIN_PAGE)) {
      if (this.#range.has(key)) return key;
    }
  }

  /** The store's entries between the ends of the range, expired ones included. */
  #scan(
    reverse = this.#reverse,
    wanted = this.#limit,
  ): ReturnType<KvStore["list"]> | [] {
    const { selector } = this.#range;
    if (!selector || wanted === 0) return [];
    return this.#binding.store.list(selector, {
      reverse,
      batchSize: Math.min(Math.max(wanted, MIN_PAGE), MAX_PAGE),
      ...this.#reading,
    });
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
  const pick = (at: StoreKey, envelope: Envelope) => ({ at, envelope });
  // Paging meets every key once in any order, but "newest first" needs time order.
  // A cursor is a place in the stored order, and always leads on from there.
  const found = range.reverse && !passed
    ? selection.listInOrder(pick)
    : selection.list(pick);
  const entries: [K, V][] = [];
  let last!: StoreKey;
  for await (const { at, envelope } of found) {
    if (entries.length === limit) return { entries, cursor: cursorAt(last) };
    entries.push([binding.keyAt(at), binding.valueIn(envelope, at)]);
    last = at;
  }
  return { entries, cursor: undefined };
}
