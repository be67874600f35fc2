import { assertEquals } from "@std/assert";
import { canSpawn, runWithoutWeakRef } from "../_testing/weak/lifetime.ts";

Deno.test({
  name: "weak/ can be imported without WeakRef, and says so on use",
  ignore: !canSpawn,
  async fn() {
    const output = await runWithoutWeakRef(`
      const weak = await import("${import.meta.resolve("./mod.ts")}");
      for (const name of ["IterableWeakMap", "IterableWeakSet", "WeakValueMap", "IdentityMap"]) {
        try { new weak[name](); } catch (error) { console.log(error.message); }
      }
      console.log(typeof weak.objectId({}));
    `);
    assertEquals(output.split("\n").map((line) => line.split(" or ")[0]), [
      "Cannot use IterableWeakMap: this runtime lacks WeakRef",
      "Cannot use IterableWeakSet: this runtime lacks WeakRef",
      "Cannot use WeakValueMap: this runtime lacks WeakRef",
      "Cannot use IdentityMap: this runtime lacks WeakRef",
      "number",
    ]);
  },
});
