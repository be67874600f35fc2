// Small numbers for the long strings and the instances in one table's keys. A
// native `Map` finds them, because the engine remembers the hash of each, where
// we would read every character on every call. An id is freed with its last key.
//
// A string that comes only once would cost a second table for nothing, so a table
// that finds it has such strings spells them out from then on.

import type { ShortRow, Words } from "./row_index.ts";
import {
  FLOAT,
  LONG_TEXT,
  MAX_LONG_TEXT,
  PART,
  RECORD,
  TEXT,
} from "./words.ts";

/** @internal */
export class PartIds {
  /** Whether a part has ever been an object. */
  hasInstances = false;
  readonly #ids = new Map<unknown, number>();
  /**
   * The latest parts that took a freed id. In a large `Map`, V8 gets slower each
   * time that one key is deleted and set again, so such a key stays in this one.
   */
  #recent: Map<unknown, number> | undefined;
  /** Per id: its part, and how often the rows have it. No part has the id 0. */
  readonly #parts: unknown[] = [undefined];
  readonly #uses: number[] = [0];
  /** The ids that may have no use, until the next {@link sweep}. */
  readonly #idle: number[] = [];
  readonly #free: number[] = [];

  /** How many ids it has given, and at how many to ask {@link isWasteful} again. */
  #given = 0;
  #nextReview = 256;

  /**
   * Whether the ids go to strings that do not repeat, which are quicker to spell
   * out. Among 256 strings from a stock of thousands, some would have come twice.
   */
  isWasteful(): boolean {
    if (this.#given < this.#nextReview) return false;
    this.#nextReview = 2 * this.#given;
    let single = 0;
    for (const [id, part] of this.#parts.entries()) {
      if (
        typeof part !== "string" || part.length > MAX_LONG_TEXT ||
        /[\u0100-\uffff]/.test(part)
      ) continue;
      if (this.#uses[id] === 2) return false;
      if (this.#uses[id] === 1) single++;
    }
    return 2 * single > this.#parts.length;
  }

  isEmpty(): boolean {
    return this.#free.length === this.#parts.length - 1;
  }

  /** Whether most ids are free, so that numbering the parts afresh would save room. */
  isSparse(): boolean {
    return 4 * this.#free.length > 3 * this.#parts.length;
  }

  partOf(id: number): unknown {
    return this.#parts[id];
  }

  /** The id of a part, or 0. */
  idOf(part: unknown): number {
    return this.#ids.get(part) ?? this.#recent?.get(part) ?? 0;
  }

  /** Gives an id to a part that has none. It lasts if a row is counted with it. */
  add(part: unknown): number {
    const freed = this.#free.pop();
    const id = freed ?? this.#parts.length;
    this.#parts[id] = part;
    this.#uses[id] = 0;
    this.#idle.push(id);
    this.#given++;
    this.hasInstances ||= typeof part === "object";
    const ids = freed ? this.#recent ??= new Map() : this.#ids;
    ids.set(part, id);
    if (freed && ids.size > 256) {
      ids.forEach((id, part) => this.#ids.set(part, id));
      this.#recent = undefined;
    }
    return id;
  }

  /** Counts a row in or out. If its ids are those of a `source`, it gets ours. */
  count(
    { words, length }: Words,
    change: 1 | -1,
    source: PartIds = this,
  ): void {
    for (let at = 0; at < length; at++) {
      const word = words[at]!;
      const tag = word & 15;
      if (tag === TEXT) at += word >> 6 & 3;
      else if (tag === LONG_TEXT) at += 1 + (word >> 6);
      else if (tag === FLOAT) at += 2;
      else if (tag === PART || tag === RECORD) {
        let id = word >>> 4;
        if (source !== this) {
          const part = source.#parts[id];
          id = this.idOf(part) || this.add(part);
          words[at] = tag | id << 4;
        }
        if (!(this.#uses[id]! += change)) this.#idle.push(id);
      }
    }
  }

  /** Counts a short row in. */
  countShort({ first, second }: ShortRow): void {
    if ((first & 15) === PART) this.#uses[first >>> 4]!++;
    if ((second & 15) === PART) this.#uses[second >>> 4]!++;
  }

  /** Frees the ids that no row has. */
  sweep(): void {
    for (let id; (id = this.#idle.pop());) {
      const part = this.#parts[id];
      if (this.#uses[id] || part === undefined) continue;
      if (!this.#recent?.delete(part)) this.#ids.delete(part);
      this.#parts[id] = undefined;
      this.#free.push(id);
    }
  }
}
