import { show } from "../core/_checks/show.ts";

/**
 * Thrown when a {@linkcode KvMap} gives up on a change, because another writer
 * got to the entry first on every attempt. The change was not made.
 *
 * @example Usage
 * ```ts
 * import { KvConflictError, KvMap } from "@keyed/collections/kv-map";
 * import { assertRejects } from "@std/assert";
 *
 * using kv = await Deno.openKv(":memory:");
 * const stock = new KvMap<string, number>(kv, { prefix: "stock", maxAttempts: 2 });
 * const overtaken = async () => {
 *   await stock.set("bolts", 40);
 *   return 39;
 * };
 *
 * await assertRejects(() => stock.update("bolts", overtaken), KvConflictError);
 * ```
 */
export class KvConflictError extends Error {
  /** The name of the class. */
  override name = "KvConflictError";
  /** The key of the entry. In a bulk write, the first that was not written. */
  readonly key: unknown;

  /**
   * Makes the error.
   *
   * @param key The key of the entry.
   * @param attempts How often the change was tried.
   */
  constructor(key: unknown, attempts: number) {
    super(
      `Cannot change ${
        show(key)
      } in KvMap: another writer came first on every attempt (maxAttempts is ${attempts})`,
    );
    this.key = key;
  }
}
