// Finds the calls whose arguments are equal, whatever their `this`, order and details.
// It serves `has` and `delete`, and has no plain calls.

import { isMiss } from "../../core/_containers/store.ts";
import { TrackingTable } from "../../core/_table/tracking_table.ts";
import { argumentsIn } from "./call_reader.ts";
import type { Place } from "./seal.ts";

interface EqualCalls {
  readonly places: Set<Place>;
  slot: number;
}

/** @internal */
export class CallIndex {
  readonly #byArguments = new TrackingTable<unknown[], EqualCalls>({
    copyKeys: false,
  });
  readonly #byPlace = new Map<Place, EqualCalls>();

  add(key: unknown, place: Place): void {
    const table = this.#byArguments;
    const found = table.locate(argumentsIn(key));
    const slot = isMiss(found)
      ? table.add(found, { places: new Set(), slot: -1 })
      : found;
    const calls = table.valueAt(slot);
    calls.places.add(place);
    this.#byPlace.set(place, calls);
  }

  /** It runs no code of the user's. */
  remove(place: Place): void {
    const calls = this.#byPlace.get(place)!;
    this.#byPlace.delete(place);
    calls.places.delete(place);
    if (!calls.places.size) this.#byArguments.remove(calls.slot);
  }

  /** Where the calls are whose arguments are equal to those in `key`, if there are any. */
  find(key: unknown): ReadonlySet<Place> | undefined {
    const slot = this.#byArguments.find(argumentsIn(key));
    return slot < 0 ? undefined : this.#byArguments.valueAt(slot).places;
  }
}
