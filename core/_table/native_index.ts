// Finds the slots of the keys whose form is native, through a native `Map`.
//
// The slots have those keys too, so the map can be dropped, and built from them at the
// next look-up. A table that is copied from another and only iterated never has one.
//
// V8 slows down as one key of a large `Map` is deleted and set again. So a removed
// string stays in the map, with no slot, until the map is next built. An instance is
// deleted at once, because the map would keep it alive.

import { NATIVE } from "./shape.ts";
import type { Slots } from "./slots.ts";

/** The removed strings that may stay beyond one for each slot. */
const SPARE_STRINGS = 16;

/** @internal */
export class NativeIndex {
  /** The number of keys. */
  size = 0;
  readonly #slots: Slots;
  #map: Map<unknown, number> | undefined;

  constructor(slots: Slots) {
    this.#slots = slots;
  }

  /** The slot of `key`, or -1. */
  find(key: unknown): number {
    if (this.size === 0) return -1;
    return (this.#map ?? this.#build()).get(key) ?? -1;
  }

  #build(): Map<unknown, number> {
    const slots = this.#slots;
    const map = new Map<unknown, number>();
    for (let slot = 0; slot < slots.count; slot++) {
      if (slots.shapeAt(slot) === NATIVE) map.set(slots.wholeKeyAt(slot), slot);
    }
    this.#map = map;
    return map;
  }

  /** Notes a key that is absent. The first one starts the map. */
  add(key: unknown, slot: number): void {
    if (this.size === 0) this.#map ??= new Map();
    this.addLazily(key, slot);
  }

  /** As `add`, but it does not start a map. */
  addLazily(key: unknown, slot: number): void {
    this.#map?.set(key, slot);
    this.size++;
  }

  remove(key: unknown): void {
    this.size--;
    const map = this.#map;
    if (!map) return;
    if (typeof key === "string") map.set(key, -1);
    else map.delete(key);
    if (map.size - this.size > this.#slots.count + SPARE_STRINGS) this.reset();
  }

  /** Gives a key that is present another slot. */
  move(key: unknown, slot: number): void {
    this.#map?.set(key, slot);
  }

  /** Forgets where the keys are, as when the slots have been renumbered. */
  reset(): void {
    this.#map = undefined;
  }
}
