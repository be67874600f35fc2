import { assertEquals } from "@std/assert";
import { canSpawn, runWithoutWeakRef } from "../_testing/weak/lifetime.ts";

Deno.test({
  name: "vo/ can be imported without WeakRef, and says so on use",
  ignore: !canSpawn,
  async fn() {
    const output = await runWithoutWeakRef(`
      const vo = await import("${import.meta.resolve("./mod.ts")}");
      for (const use of [
        () => vo.tuple(1),
        () => new vo.Interner(),
        () => vo.Duration.from(1, "days"),
        () => vo.Regex.from(/a/),
      ]) {
        try { use(); } catch (error) { console.log(error.message); }
      }
      console.log(vo.Maybe.some("works").unwrap());
    `);
    assertEquals(output.split("\n").map((line) => line.split(" or ")[0]), [
      "Cannot use interning: this runtime lacks WeakRef",
      "Cannot use Interner: this runtime lacks WeakRef",
      "Cannot use Duration: this runtime lacks WeakRef",
      "Cannot use Regex: this runtime lacks WeakRef",
      "works",
    ]);
  },
});
