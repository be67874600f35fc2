import { assertEquals } from "@std/assert";
import { collectGarbage } from "../_tools/gc.ts";
import { WeakPool } from "./_pool.ts";

Deno.test("WeakPool loses only the dead among members with one hash", async () => {
  // Each pool keeps another subset of four, so every place in a chain dies.
  const subsets = Array.from({ length: 16 }, (_, bits) => {
    const pool = new WeakPool<{ n: number }>("WeakPool");
    const members = [0, 1, 2, 3].map((n) => pool.add(-7, { n }));
    return { pool, kept: members.filter(({ n }) => bits >> n & 1) };
  });
  await collectGarbage();
  for (const { pool, kept } of subsets) {
    const found = [0, 1, 2, 3]
      .flatMap((n) => pool.find(-7, n, (member) => member.n === n) ?? []);
    assertEquals(found, kept);
  }
});
