/**
 * Collections that keep nothing alive. Nothing that they hold weakly
 * is freed until the event loop turns.
 *
 * | You need | Use |
 * | --- | --- |
 * | data about objects that you do not own | {@linkcode IterableWeakMap} |
 * | a list of listeners or live instances | {@linkcode IterableWeakSet} |
 * | to share an object while anyone uses it | {@linkcode WeakValueMap} |
 * | one instance for each row of a database | {@linkcode IdentityMap} |
 * | a number that tells objects apart in logs | {@linkcode objectId} |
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
export {
  type EntityClass,
  IdentityMap,
  type RegisterOptions,
} from "./identity_map.ts";
export * from "./iterable_weak_map.ts";
export * from "./iterable_weak_set.ts";
export * from "./object_id.ts";
export { WeakValueMap } from "./weak_value_map.ts";
