import { assert, assertEquals, assertLess } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Entity, freshKey } from "../_testing/contracts/keys.ts";
import { collectGarbage } from "../_testing/gc.ts";
import { Table } from "./_table.ts";

const room = ({ cells, heads, links }: Table<unknown, unknown>) =>
  cells.length + heads.length + links.length;

function longestChain({ heads, links }: Table<unknown, unknown>): number {
  let longest = 0;
  for (let link of heads) {
    let length = 0;
    for (; link; link = links[2 * link - 1]!) length++;
    longest = Math.max(longest, length);
  }
  return longest;
}

describe("Table", () => {
  it("shrinks as it empties", () => {
    const table = new Table();
    for (let i = 0; i < 10_000; i++) table.set([i], i);
    for (let i = 1; i < 10_000; i++) table.delete([i]);
    assertLess(room(table), 200);
    assertEquals(table.valueAt(table.find([0])), 0);
  });

  it("keeps keys of any length whole", () => {
    const key = (
      i: number,
    ) => [i, { list: Array(i % 50 ? 9 : 40_000).fill(i) }];
    const table = new Table();
    for (let i = 0; i < 300; i++) table.set(key(i), i);
    for (let i = 0; i < 300; i++) if (i % 5) table.delete(key(i));
    for (let i = 0; i < 300; i += 5) {
      const slot = table.find(key(i));
      assertEquals([table.keyAt(slot), table.valueAt(slot)], [key(i), i]);
    }
  });

  it("stays small under inserts and deletes at a steady size", () => {
    const table = new Table();
    for (let i = 0; i < 20_000; i++) {
      table.set(freshKey(i), i);
      table.delete(freshKey(Math.max(i - 50, 0)));
      assertLess(room(table), 2000);
    }
  });

  it("keeps chains short for keys that the engine's hashes cannot spread", () => {
    const long = "x".repeat(16_384);
    for (
      const key of [(i: number) => i << 20, String, (i: number) => long + i]
    ) {
      const table = new Table();
      for (let i = 0; i < 300; i++) table.set(key(i), i);
      assertEquals(table.index, undefined);
      assertLess(longestChain(table), 20);
    }
  });

  it("lets go of a deleted entry's key parts and value", async () => {
    const table = new Table();
    table.set(["stays"], 0);
    const refs = (() => {
      const [part, value] = [new Entity(1), new Entity(2)];
      table.set([{ part }], value);
      assert(table.delete([{ part }]));
      return [new WeakRef(part), new WeakRef(value)];
    })();
    await collectGarbage();
    assertEquals(refs.map((ref) => ref.deref()), [undefined, undefined]);
    assertEquals(table.size, 1);
  });
});
