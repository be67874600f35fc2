import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { seeded } from "../../_testing/property.ts";
import { RowIndex } from "./row_index.ts";

const rowOf = (n: number) => {
  const words = Int32Array.of(2 * (n & 3), n >> 2, 7, 7, n & 1);
  return { words, length: [2, 3, 5][n % 3]!, hash: 0 };
};

Deno.test("RowIndex finds the slots of its rows as a Map does", async () => {
  const steps = fc.array(fc.tuple(fc.nat(40), fc.nat(40), fc.boolean()), {
    maxLength: 400,
    size: "max",
  });
  await fc.assert(
    fc.property(steps, fc.constantFrom(7, 40), (steps, spread) => {
      const index = new RowIndex();
      const model = new Map<number, number>();
      for (const [n, wanted, moves] of steps) {
        const slot = model.get(n);
        const to = wanted % (spread + 1) * (spread > 7 ? 17 : 1);
        const isFree = ![...model.values()].includes(to);
        assertEquals(index.find(rowOf(n)), slot ?? -1);
        assertEquals(index.has(to), !isFree);
        if (slot !== undefined && !moves) {
          index.remove(slot);
          model.delete(n);
        } else if (isFree) {
          if (slot === undefined) index.add(to, rowOf(n));
          else index.move(slot, to);
          model.set(n, to);
        }
      }
      for (const [n, slot] of model) {
        const read = { words: new Int32Array(5), length: 0, hash: 0 };
        index.read(slot, read);
        const { words, length } = rowOf(n);
        assertEquals(read.words.slice(0, read.length), words.slice(0, length));
        assertEquals(index.findPair(words[0]!, words[1]!, () => false), -1);
      }
    }),
    seeded(100),
  );
});
