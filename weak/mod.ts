/**
 * Collections and caches that keep nothing alive. Nothing that they hold weakly
 * is freed until the event loop turns.
 *
 * ```ts
 * import { IterableWeakMap } from "@keyed/collections/weak";
 * import { assertEquals } from "@std/assert";
 *
 * const request = new Request("https://example.com/");
 * const retries = new IterableWeakMap([[request, 2]]);
 *
 * assertEquals([...retries.values()], [2]);
 * ```
 *
 * @module
 */

export * from "./identity_conflict_error.ts";
export * from "./identity_map.ts";
export * from "./iterable_weak_map.ts";
export * from "./iterable_weak_set.ts";
export * from "./memoize.ts";
export * from "./object_id.ts";
export * from "./weak_value_map.ts";
