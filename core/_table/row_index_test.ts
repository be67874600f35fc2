import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { seeded } from "../../_testing/property.ts";
import { RowIndex } from "./row_index.ts";

/** With a `hash` other than 0, all the longer rows collide. */
const rowWith = (hash: number) => (n: number) => {
  const words = Int32Array.of(2 * (n & 3), n >> 2, 7, 7, n & 1);
  return { words, length: [2, 3, 5][n % 3]!, hash };
};

Deno.test("RowIndex finds the slots of its rows as a Map does", async () => {
  const steps = fc.array(fc.tuple(fc.nat(40), fc.nat(40), fc.boolean()), {
    maxLength: 400,
    size: "max",
  });
  await fc.assert(
    fc.property(
      steps,
      fc.constantFrom(7, 40),
      fc.nat(1),
      (steps, spread, hash) => {
        const rowOf = rowWith(hash);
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
          assertEquals(
            read.words.slice(0, read.length),
            words.slice(0, length),
          );
          assertEquals(index.findPair(words[0]!, words[1]!, () => false), -1);
        }
      },
    ),
    seeded(100),
  );
});

Deno.test("RowIndex tells a row from a longer one that starts with it", () => {
  const index = new RowIndex();
  const words = Int32Array.of(2, 4, 6, 8);
  index.add(0, { words, length: 4, hash: 1 });
  assertEquals(index.find({ words, length: 3, hash: 1 }), -1);
});

Deno.test("RowIndex hashes every word of a row", () => {
  const hashes = [0, 1, 2, 3].map((at) => {
    const row = { words: new Int32Array(4).fill(2, at), length: 4, hash: 0 };
    new RowIndex().find(row);
    return row.hash;
  });
  assertEquals(new Set(hashes).size, 4);
});
