import { assertEquals } from "@std/assert";
import { makeAllHashesCollide, nearMisses } from "../../_testing/collide.ts";
import { HashMap } from "../../map/hash_map.ts";

makeAllHashesCollide();

Deno.test("a table tells keys apart when all their hashes collide", () => {
  const build = () => [...nearMisses(), 0, 1, "1", 1n, null, new Set([1])];
  for (const keys of [build(), build().reverse()]) {
    const map = new HashMap<unknown, number>(keys.map((key, i) => [key, i]));
    assertEquals(keys.map((key) => map.get(key)), [...keys.keys()]);
    assertEquals(keys.filter((key) => map.delete(key)), keys);
    assertEquals(map.size, 0);
  }
});
