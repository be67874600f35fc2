// Small numbers for the long strings and the instances in one table's keys. A
// native `Map` finds them, because the engine remembers the hash of each, where
// we would read every character on every call. An id is freed with its last key.

import { FLOAT, HASHED, PART, RECORD, type Row, TEXT } from "./row.ts";

/** @internal */
export class PartIds {
  readonly #ids = new Map<unknown, number>();
  /**
   * The latest parts that took a freed id. In a large `Map`, V8 gets slower each
   * time that one key is deleted and set again, so such a key stays in this one.
   */
  #recent: Map<unknown, number> | undefined;
  /** Per id: its part, and how often the rows have it. No part has the id 0. */
  readonly #parts: unknown[] = [undefined];
  readonly #uses: number[] = [0];
  readonly #free: number[] = [];

  /** Whether most ids are free, so that numbering the parts afresh would save room. */
  get isSparse(): boolean {
    return 4 * this.#free.length > 3 * this.#parts.length;
  }

  partOf(id: number): unknown {
    return this.#parts[id];
  }

  /** Writes the ids of a row's parts into it, and tells whether all have one. */
  fillIn({ words, parts, partPlaces, partCount }: Row): boolean {
    let isComplete = true;
    for (let i = 0; i < partCount; i++) {
      const part = parts[i];
      const id = this.#ids.get(part) ?? this.#recent?.get(part) ?? 0;
      const at = partPlaces[i]!;
      words[at] = words[at]! & 15 | id << 4;
      if (!id) isComplete = false;
    }
    return isComplete;
  }

  /** Counts a row that has just been filled in, and gives its new parts ids. */
  retain({ words, parts, partPlaces, partCount }: Row): void {
    for (let i = 0; i < partCount; i++) {
      const at = partPlaces[i]!;
      let id = words[at]! >>> 4;
      if (!id) {
        let twin = 0;
        while (twin < i && parts[twin] !== parts[i]) twin++;
        id = twin < i ? words[partPlaces[twin]!]! >>> 4 : this.#add(parts[i]);
        words[at]! |= id << 4;
      }
      this.#uses[id]!++;
    }
  }

  #add(part: unknown): number {
    const freed = this.#free.pop();
    const id = freed ?? this.#parts.length;
    this.#parts[id] = part;
    this.#uses[id] = 0;
    const ids = freed ? this.#recent ??= new Map() : this.#ids;
    ids.set(part, id);
    if (freed && ids.size > 256) {
      ids.forEach((id, part) => this.#ids.set(part, id));
      this.#recent = undefined;
    }
    return id;
  }

  /** Lists the parts of a row that was read from the table. */
  list(row: Row): void {
    const { words, length } = row;
    for (let at = 0; at < length; at++) {
      const word = words[at]!;
      const tag = word & 15;
      if (tag === PART || tag === RECORD) {
        row.addPart(this.#parts[word >>> 4], at);
      } else if (tag === TEXT) at += word >> 6 & 3;
      else if (tag === FLOAT || tag === HASHED) at += 2;
    }
  }

  /** Stops counting a row whose parts have been listed. */
  release({ words, parts, partPlaces, partCount }: Row): void {
    for (let i = 0; i < partCount; i++) {
      const id = words[partPlaces[i]!]! >>> 4;
      if (--this.#uses[id]!) continue;
      if (!this.#recent?.delete(parts[i])) this.#ids.delete(parts[i]);
      this.#parts[id] = undefined;
      this.#free.push(id);
    }
  }
}
