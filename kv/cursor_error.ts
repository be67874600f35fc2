import { show } from "../core/_checks/show.ts";

/**
 * Thrown when {@linkcode KvMap.prototype.page} is given a cursor that no page could
 * have made.
 *
 * @example Usage
 * ```ts
 * import { KvCursorError, KvMap } from "@keyed/collections/kv-map";
 * import { assertRejects } from "@std/assert";
 *
 * using kv = await Deno.openKv(":memory:");
 * const stock = new KvMap<string, number>(kv, { prefix: "stock" });
 *
 * await assertRejects(() => stock.page({ cursor: "page-2" }), KvCursorError);
 * ```
 */
export class KvCursorError extends TypeError {
  /** The name of the class. */
  override name = "KvCursorError";

  /**
   * Makes the error.
   *
   * @param cursor What was given as the cursor.
   */
  constructor(cursor: unknown) {
    super(
      `Cannot use the option cursor: found ${
        show(cursor)
      }, expected the cursor of an earlier page, unchanged`,
    );
  }
}
