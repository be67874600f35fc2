/**
 * {@linkcode objectId} gives each object a number of its own, which is never
 * reused.
 *
 * @module
 */

import { identityOf } from "../core/_values/identity.ts";
import { assertWeakKey } from "./_support.ts";

/**
 * A positive integer that belongs to one object alone. It is never reused, not
 * even after the object has been collected. The object is neither changed nor
 * kept alive, and can be frozen.
 *
 * An id means nothing to another process or worker, so do not store it.
 *
 * @example Usage
 * ```ts
 * import { objectId } from "@keyed/collections/object-id";
 * import { assertEquals, assertNotEquals } from "@std/assert";
 *
 * const job = Object.freeze({ name: "backup" });
 *
 * assertEquals(objectId(job), objectId(job));
 * assertNotEquals(objectId(job), objectId({ name: "backup" }));
 * ```
 *
 * @param object An object, a function or an unregistered symbol.
 * @returns Its id.
 * @throws {TypeError} If the value cannot be held weakly.
 */
export function objectId(object: WeakKey): number {
  assertWeakKey(object, "get an object id");
  return identityOf(object);
}
