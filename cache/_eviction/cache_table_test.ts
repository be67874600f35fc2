import { assertEquals } from "@std/assert";
import { CacheTable } from "./cache_table.ts";

Deno.test("a follower does not take a newer entry in the same slot for the old one", () => {
  const table = new CacheTable<string, number>();
  const slot = table.addAnywhere(table.tokenFor("old"), 1);
  const slotNow = table.follow();
  assertEquals(slotNow(slot), slot);
  table.vacate(slot);
  assertEquals(table.addAnywhere(table.tokenFor("new"), 2), slot);
  assertEquals(slotNow(slot), -1);
});
