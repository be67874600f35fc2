// The table of a cache. An entry keeps its slot until the cache shrinks, and a new
// entry takes the slot of one that has gone. So slots are not in the order of age.

import type { KeyToken } from "../../core/_containers/store.ts";
import { Table } from "../../core/_table/table.ts";
import type { NewSlots } from "./links.ts";

/** Gives the slot that an entry has now, or -1 if it has gone, given the one that it had. */
type Follower = (oldSlot: number) => number;

/** @internal */
export class CacheTable<K, V> extends Table<K, V> {
  #holes: number[] = [];
  /**
   * For each slot, the table's version when its entry was added, which no other entry
   * shares. Renumbering the slots makes a new array, and leaves the old one as it was.
   */
  #births: number[] = [];

  /** Adds an entry whose key is absent, in a hole if there is one. */
  addAnywhere(token: KeyToken, value: V): number {
    const slot = this.#holes.length ? this.#holes.pop()! : this.slotCount;
    return this.add(token, value, slot);
  }

  /** Whether a slot has this very value, which must be an object. */
  holds(slot: number, value: V): boolean {
    return slot < this.slotCount && this.valueAt(slot) === value;
  }

  /** Closes the holes, and returns the new slot for each old one. */
  shrink(): NewSlots {
    const newSlots = Array(this.slotCount);
    const slots = this.slots();
    const births = slots.map((slot) => this.#births[slot]!);
    this.compact();
    this.#births = births;
    slots.forEach((from, to) => newSlots[from] = to);
    return newSlots;
  }

  /** The slots of the entries, in the order in which they were added. */
  slotsByAge(): number[] {
    const births = this.#births;
    return this.slots().sort((a, b) => births[a]! - births[b]!);
  }

  /** Follows the entries that are here now through whatever comes. O(1). */
  follow(): Follower {
    const { version } = this;
    const oldBirths = this.#births;
    let indexedBirths = oldBirths;
    let slotsByBirth: Map<number, number> | undefined;
    return (oldSlot) => {
      const birth = oldBirths[oldSlot]!;
      if (birth > version) return -1;
      if (indexedBirths !== this.#births) {
        indexedBirths = this.#births;
        slotsByBirth = new Map(
          this.slots().map((slot) => [this.#births[slot]!, slot]),
        );
      }
      const slot = slotsByBirth ? slotsByBirth.get(birth) ?? -1 : oldSlot;
      const isThere = slot >= 0 && this.isFull(slot) &&
        this.#births[slot] === birth;
      return isThere ? slot : -1;
    };
  }

  protected override onFilled(slot: number): void {
    this.#births[slot] = this.version;
  }

  protected override onEmptied(slot: number): void {
    this.#holes.push(slot);
  }

  protected override onRenumbered(): void {
    this.#holes = [];
    this.#births = [];
  }
}
