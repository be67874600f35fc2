/**
 * Collections with one notion of value equality.
 *
 * ```ts
 * import { HashMap } from "@keyed/collections";
 * import { assertEquals } from "@std/assert";
 *
 * const flights = new HashMap<[string, string], number>();
 * flights.set(["DTW", "LAS"], 12);
 *
 * assertEquals(flights.get(["DTW", "LAS"]), 12);
 * ```
 *
 * @module
 */

export * from "./core/mod.ts";
export * from "./map/mod.ts";
export * from "./set/mod.ts";
export * from "./weak/mod.ts";
export * from "./vo/mod.ts";
export * from "./collection/mod.ts";
