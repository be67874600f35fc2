import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { seeded } from "../_testing/property.ts";
import { type ArrayAccess, DuplicateKeyError } from "../core/mod.ts";
import { collect, MutableCollection } from "./mod.ts";

const steps = fc.array(fc.tuple(fc.nat(7), fc.nat(12)), {
  maxLength: 150,
  size: "max",
});

Deno.test("a mutable list behaves as an array does", async () => {
  await fc.assert(
    fc.property(steps, (steps) => {
      const list = new MutableCollection<number>();
      const model: number[] = [];
      steps.forEach(([action, n], value) => {
        const at = n % (model.length + 1);
        [
          () => (list.push(value, n), model.push(value, n)),
          () => (list.prepend(value), model.unshift(value)),
          () => assertEquals(list.pop(), model.pop()),
          () => assertEquals(list.shift(), model.shift()),
          () => (list.set(at, value), model[at] = value),
          () => assertEquals(list.pull(n), model.splice(n, 1)[0]),
          () => (list.insertAt(at, value), model.splice(at, 0, value)),
          () =>
            assertEquals(
              [...list.splice(n - 6, 2, [n])],
              model.splice(n - 6, 2, n),
            ),
        ][action]!();
        assertEquals([list.size, list.get(n)], [model.length, model[n]]);
        assertEquals(list.toArray(), model);
      });
    }),
    seeded(50),
  );
});

Deno.test("a keyed mutable collection behaves as an array of pairs does", async () => {
  await fc.assert(
    fc.property(steps, (steps) => {
      const keyed = new MutableCollection(new Map<[number], number>());
      const model: [[number], number][] = [];
      steps.forEach(([action, n], value) => {
        const found = model.findIndex(([[key]]) => key === n);
        const insertAt = (at: number) => {
          const insert = () => keyed.insertAt(at, value, [n]);
          if (found >= 0) return assertThrows(insert, DuplicateKeyError);
          insert();
          model.splice(at, 0, [[n], value]);
        };
        [
          () => (keyed.set([n], value),
            model[found < 0 ? model.length : found] = [[n], value]),
          () => insertAt(0),
          () => insertAt(value % (model.length + 1)),
          () => assertEquals(keyed.pop(), model.pop()?.[1]),
          () => assertEquals(keyed.shift(), model.shift()?.[1]),
          () =>
            assertEquals(
              keyed.delete([n]),
              found >= 0 && !!model.splice(found, 1),
            ),
          () => assertEquals(keyed.at(n - 6), model.at(n - 6)?.[1]),
          () => assertEquals(keyed.entries().toArray(), model),
        ][action]!();
        assertEquals(keyed.has([n]), model.some(([[key]]) => key === n));
        assertEquals([keyed.size, keyed.last()], [
          model.length,
          model.at(-1)?.[1],
        ]);
      });
      assertEquals(keyed.entries().toArray(), model);
    }),
    seeded(),
  );
});

Deno.test("both ends serve a long queue", () => {
  const list = new MutableCollection<number>();
  const keyed = collect(new Map<number, number>()).toMutable();
  for (let i = 0; i < 100_000; i++) list.prepend(i), keyed.prepend(i, i);
  for (const queue of [list, keyed]) {
    let total = 0;
    while (queue.isNotEmpty()) {
      total += queue.first()! + queue.shift()! - queue.pop()!;
    }
    assertEquals(total, 6_249_975_000);
  }
});

Deno.test("a stored key cannot go stale", () => {
  const key = [new Date(1)];
  const keyed = collect(new Map<Date[], string>()).toMutable().set(key, "a");
  key[0]!.setTime(2);
  keyed.keys().first()![0]!.setTime(3);
  assertEquals(keyed.get([new Date(1)]), "a");
  assertEquals([keyed.shift(), keyed.size], ["a", 0]);
});

Deno.test("reordering, transform() and retain() work in place", () => {
  const c = collect({ a: 3, b: 1, c: 2 }).toMutable();
  assertStrictEquals(
    c.sort().reverse().transform((n) => n * 2).retain((n) => n > 2),
    c,
  );
  assertEquals(c.entries().toArray(), [["a", 6], ["c", 4]]);
  assertEquals(c.splice(-1).toObject(), { c: 4 });
  assertEquals(c.clear().set("z", 0).toObject(), { z: 0 });
});

Deno.test("nothing else sees a change", () => {
  const original = collect([1, 2]);
  const c = original.toMutable();
  const others = [original, c.collect(), c.filter(), c.values()];
  const view = c.lazy();
  for (const n of c) c.push(n);
  c.set(0, 9);
  assertEquals(others.map((other) => [...other]), Array(4).fill([1, 2]));
  assertEquals(view.toArray(), [9, 2, 1, 2]);
});

Deno.test("insertBefore() and insertAfter() add at the end if nothing matches", () => {
  const c = new MutableCollection(["b"]);
  c.insertBefore("b", "a").insertAfter((s) => s === "a", "x").insertAfter(
    "?",
    "z",
  );
  assertEquals(c.join(""), "axbz");
});

Deno.test("a refused change has no effect", () => {
  const list = new MutableCollection([2, 1]);
  const keyed = collect({ a: 2, b: 1 }).toMutable();
  const boom = (n: number) => n === 1 ? JSON.parse("") : 0;
  assertThrows(() => list.set(3, 0), RangeError, "from 0 to 2");
  assertThrows(() => list.insertAt(-1, 0), RangeError, "from 0 to 2");
  assertThrows(() => list.prepend(0, 5), TypeError, "no key");
  assertThrows(() => list.splice(0, 1, 5 as never), TypeError, "iterable");
  assertThrows(() => keyed.push(0), TypeError, "Use set()");
  assertThrows(() => keyed.splice(0, 1, [0]), TypeError, "Use insertAt()");
  for (const c of [list, keyed as never]) {
    assertThrows(() => c.transform(boom), SyntaxError);
    assertThrows(() => c.retain(boom), SyntaxError);
    assertThrows(() => c.sortBy(boom), SyntaxError);
    assertEquals(c.toArray(), [2, 1]);
  }
});

Deno.test("a change made by a callback is not silently undone", () => {
  const c = new MutableCollection([1]);
  assertThrows(() => c.retain((n) => c.push(n + 1)), TypeError, "meanwhile");
  assertEquals(c.toArray(), [1, 2]);
});

Deno.test("a mutable collection is an ArrayAccess", () => {
  const access: ArrayAccess<string, number> = collect({ a: 1 }).toMutable();
  access.set("constructor.prototype.x", 2);
  assertEquals([access.delete("a"), access.get("constructor.prototype.x")], [
    true,
    2,
  ]);
  assertEquals("x" in {}, false);
});

Deno.test("the first change to a mutable copy does not reach the original", () => {
  const changes: ((list: MutableCollection<number>) => unknown)[] = [
    (list) => list.push(4),
    (list) => list.prepend(0),
    (list) => list.set(0, 9),
    (list) => list.pop(),
    (list) => list.shift(),
    (list) => list.splice(1, 1),
  ];
  for (const change of changes) {
    const original = collect([1, 2, 3]);
    change(original.toMutable());
    assertEquals(original.toArray(), [1, 2, 3]);
  }
});
