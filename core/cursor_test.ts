import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { scripts } from "../_testing/contracts/script.ts";
import { seeded } from "../_testing/property.ts";
import { HashMap } from "../map/hash_map.ts";
import { type Cursor, cursor } from "./mod.ts";

const FALSY = [0, "", false, null, undefined, NaN];

describe("cursor()", () => {
  it("moves as an index does, over falsy values in any kind of source", async () => {
    const script = scripts({ next: 5, previous: 4, rewind: 1, seek: 2 });
    await fc.assert(
      fc.property(script, fc.nat(FALSY.length), (steps, size) => {
        const values = FALSY.slice(0, size);
        const cursors: Cursor<number, unknown>[] = [
          cursor(values),
          cursor(values.values()),
          cursor(new HashMap(values.entries())),
          cursor({ [Symbol.iterator]: () => values.values() }),
        ];
        let at = 0;
        for (const [name, , amount] of steps.slice(0, 40)) {
          const target = amount % 8;
          const refused = name === "seek" && target >= size;
          if (name === "next") at = Math.min(at + 1, size);
          else if (name === "previous") at = Math.max(at - 1, -1);
          else if (!refused) at = name === "seek" ? target : 0;
          const valid = at in values;
          for (const each of cursors) {
            if (refused) {
              assertThrows(
                () => each.seek(target),
                RangeError,
                `${size} items`,
              );
            } else if (name === "seek" || name === "rewind") each[name](target);
            else assertEquals(each[name](), valid);
            assertEquals(
              [each.valid(), each.key(), each.current()],
              [valid, valid ? at : undefined, values[at]],
            );
          }
        }
      }),
      seeded(60),
    );
  });

  it("reads an endless source no further than it has moved", () => {
    let pulled = 0;
    const numbers = cursor(function* () {
      while (true) yield pulled++;
    }());
    numbers.seek(4);
    numbers.rewind();
    assertEquals([numbers.current(), pulled], [0, 5]);
    assertThrows(() => numbers.seek(Infinity), RangeError, "an integer");
  });

  it("sees a collection's changes after rewind", () => {
    const sizes: Record<string, number> = { s: 1, entries: 0 };
    const walker = cursor(sizes);
    assertEquals(walker.key(), "s");
    delete sizes.s;
    walker.rewind();
    assertEquals(walker.key(), "entries");
  });

  it("refuses what has no order", () => {
    assertThrows(() => cursor(7 as never), TypeError, "make a cursor");
  });
});
