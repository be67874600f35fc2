// The short cuts that long collections take must change no result.

import { assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { gives } from "../_testing/collection/kinds.ts";
import { scripts } from "../_testing/contracts/script.ts";
import { seeded } from "../_testing/property.ts";
import { isInteger } from "../core/mod.ts";
import { collect, lazy, TypedList } from "./mod.ts";

const upTo = (size: number) => [...Array(size).keys()];

for (const isKeyed of [false, true]) {
  Deno.test(`a long ${isKeyed ? "keyed collection" : "list"} follows an array, and its loops their start`, async () => {
    const script = scripts({
      append: 3,
      prepend: 2,
      insert: 2,
      pop: 1,
      shift: 1,
      delete: 4,
      splice: 1,
      loop: 2,
    });
    await fc.assert(
      fc.property(script, (steps) => {
        const model = upTo(150);
        const c = (isKeyed ? collect(model).keyed() : collect(model))
          .toMutable();
        const loops: [Iterable<unknown>, unknown[]][] = [];
        let next = model.length;
        const insert = (at: number) => {
          c.insertAt(at, next, ...(isKeyed ? [next] : []) as []);
          model.splice(at, 0, next++);
        };
        for (const [name, id, amount] of steps) {
          const at = Math.abs(id * 7 + amount) % (model.length || 1);
          if (name === "append") insert(model.length);
          else if (name === "prepend") insert(0);
          else if (name === "insert") insert(at);
          else if (name === "pop") assertEquals(c.pop(), model.pop());
          else if (name === "shift") assertEquals(c.shift(), model.shift());
          else if (name === "delete") {
            assertEquals(
              c.pull(isKeyed ? model[at]! : at),
              model.splice(at, 1)[0],
            );
          } else if (name === "splice") {
            const added = isKeyed ? [] : upTo(id % 4);
            assertEquals(
              c.splice(at, 2, added).toArray(),
              model.splice(at, 2, ...added),
            );
          } else {
            const values = (id % 2 ? c : c.lazy())[Symbol.iterator]();
            assertEquals(values.next().value, model[0]);
            loops.push([values, model.slice(1)]);
          }
          assertEquals(
            c.slice(at, { length: 3 }).toArray(),
            model.slice(at, at + 3),
          );
          assertEquals(c.take(-2).toArray(), model.slice(-2));
          assertEquals(c.first((n) => n === model[at]), model[at]);
        }
        for (const [values, rest] of loops) assertEquals([...values], rest);
        assertEquals(c.toArray(), model);
      }),
      seeded(25),
    );
  });
}

Deno.test("a loop over a long list sees no change made meanwhile", () => {
  for (
    const list of [
      collect(upTo(99)).toMutable(),
      new TypedList(isInteger, upTo(99)),
    ]
  ) {
    const seen = [];
    for (const n of list) {
      seen.push(n);
      list.push(-1).set(98, -1).shift();
    }
    assertEquals(seen, upTo(99));
  }
});

Deno.test("an iterator of a long list goes on with its items after a break and a change", () => {
  for (
    const list of [
      collect(upTo(99)).toMutable(),
      collect(upTo(99)).keyed().toMutable(),
      new TypedList(isInteger, upTo(99)),
    ]
  ) {
    list.pop();
    const values = list[Symbol.iterator]();
    const [first] = values;
    list.shift();
    for (const n of values) if (n === 2) break;
    list.pop();
    assertEquals([first, ...values], [0, ...upTo(98).slice(3)]);
  }
});

Deno.test("an iterator that is closed by hand does not read changed items", () => {
  const list = collect(upTo(99)).toMutable().push(0);
  const values = list[Symbol.iterator]();
  values.return!();
  list.shift();
  assertThrows(() => values.next(), TypeError, "changed since");
});

Deno.test("slice() agrees with arrays for every offset, end and length", async () => {
  for (let offset = -5; offset <= 5; offset++) {
    for (const length of [-5, -1, 0, 2, Infinity]) {
      const end = length;
      await gives(
        upTo(4),
        (c) => c.slice(offset, { end }),
        upTo(4).slice(offset, end),
      );
      const expected = upTo(4).slice(offset).slice(0, length);
      await gives(upTo(4), (c) => c.slice(offset, { length }), expected);
      await gives(
        upTo(4),
        (c) => c.keyed().slice(offset, { length }).keys(),
        expected,
      );
    }
  }
});

Deno.test("a lazy page of an array reads only that page", () => {
  const read: unknown[] = [];
  const array = new Proxy(upTo(50), {
    get(target, name) {
      if (typeof name === "string" && +name >= 0) read.push(+name);
      return target[name as never];
    },
  });
  assertEquals([lazy(array).forPage(20, 2).toArray(), read], [[38, 39], [
    38,
    39,
  ]]);
});

Deno.test("a few random items of many are the start of a shuffle", () => {
  const options = { random: () => 0.01 };
  const many = collect(upTo(200));
  assertEquals(many.random(5, options), many.shuffle(options).take(5));
});

Deno.test("a few large integer keys of many items can be looked up", () => {
  const counts = collect(upTo(900)).countBy((n) => 2000 + n % 2);
  assertEquals([counts.get(2001), counts.has(2002)], [450, false]);
});

Deno.test("a filter of a long list leaves no spare room at the end", async () => {
  await gives(upTo(40), (c) => c.filter((n: number) => n < 3), [0, 1, 2]);
  await gives(upTo(40), (c) => c.reject((n: number) => n > 2), [0, 1, 2]);
});
