import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { Entity } from "../../_testing/contracts/keys.ts";
import { seeded } from "../../_testing/property.ts";
import { BiMap, IndexedMap, LinkedHashMap } from "../../map/mod.ts";
import { record, tuple } from "../../vo/intern.ts";
import { ENTRIES } from "../_containers/iterators.ts";
import { equals } from "../equals.ts";
import { equivalenceBy } from "../equivalence.ts";
import { Table } from "./table.ts";

const long = (i: number) => `a rather long string, ${i}`;
const entities = [new Entity(1), new Entity(1), Math.min];

// Each kind of part, on both sides of the bounds in its hash.
const part = fc.oneof(
  fc.constantFrom<unknown>(
    0,
    -0,
    1,
    -1,
    2 ** 30 - 1,
    2 ** 30,
    -(2 ** 30),
    -(2 ** 30) - 1,
  ),
  fc.constantFrom<unknown>(
    2 ** 31,
    2 ** 32,
    0.5,
    NaN,
    Infinity,
    1n,
    2n ** 53n,
    2n ** 53n + 1n,
  ),
  fc.constantFrom<unknown>(
    true,
    false,
    null,
    undefined,
    Symbol.iterator,
    ...entities,
  ),
  fc.tuple(fc.constantFrom("a", "\0", "7", "ÿ", "Ā"), fc.nat(13)).map((
    [c, n],
  ) => c.repeat(n)),
  fc.constantFrom("a\0", "aĀ", "\0a", long(1), long(2)),
  fc.tuple(fc.constantFrom(62, 63, 1023), fc.constantFrom("a", "😀", "\ud800"))
    .map(([n, last]) => "-".repeat(n) + last),
  fc.constantFrom(0, 1, NaN).map((time) => new Date(time)),
);
const { key } = fc.letrec<{ key: unknown }>((tie) => ({
  key: fc.oneof(
    { maxDepth: 2 },
    part,
    fc.array(tie("key"), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom("", "a", "b", "0", "__proto__"), tie("key"), {
      noNullPrototype: true,
    }),
    fc.tuple(fc.constantFrom(6, 7, 8, 252, 253, 254, 255), part).map((
      [n, last],
    ) => [...Array(n).fill(0), last]),
  ),
}));

/** What `action` gives, or nothing if it throws a `TypeError`. */
function unlessRefused<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
  }
}

describe("Table", () => {
  it("finds, keeps and gives back keys as a list searched with equals does", async () => {
    const steps = fc.array(fc.tuple(fc.nat(5), fc.nat(11)), {
      maxLength: 150,
      size: "max",
    });
    const pool = fc.array(key, { minLength: 12, maxLength: 12 });
    await fc.assert(
      fc.property(pool, steps, (keys, steps) => {
        let table = new Table<unknown, number>();
        let model: [unknown, number][] = [];
        for (const [value, [step, which]] of steps.entries()) {
          const key = keys[which];
          const entry = model.find(([other]) => equals(other, key));
          const slot = table.find(key);
          assertEquals(slot < 0 ? undefined : table.valueAt(slot), entry?.[1]);
          if (step < 2) {
            if (step) table.set(key, value);
            else table.update(key, () => value);
            if (entry) entry[1] = value;
            else model.push([key === 0 ? 0 : key, value]);
          } else if (step < 4) {
            table.delete(key);
            model = model.filter((other) => other !== entry);
          } else if (step === 4) {
            const source = table;
            (table = new Table()).fillFrom(source);
          } else if (entry) table.keyAt(slot);
        }
        // Printing shows the order of properties and the sign of zero.
        const entries = table.slots().map((
          at,
        ) => [table.keyAt(at), table.valueAt(at)]);
        assertEquals(
          Deno.inspect(entries, { depth: 9 }),
          Deno.inspect(model, { depth: 9 }),
        );
        assert(equals(entries, model));
      }),
      seeded(300),
    );
  });

  it("tells apart any two keys that differ", async () => {
    await fc.assert(
      fc.property(fc.array(key, { minLength: 40, maxLength: 40 }), (keys) => {
        const table = new Table();
        const slots = keys.map((key) => table.findOrInsert(key, 0));
        const firsts = keys.map((a) => keys.findIndex((b) => equals(a, b)));
        assertEquals(slots.map((slot) => slots.indexOf(slot)), firsts);
      }),
      seeded(100),
    );
  });

  it("finds a record in any order of its properties, among many shapes", () => {
    const table = new Table();
    for (let i = 0; i < 600; i++) {
      table.set({ [`n${i}`]: 1, z: [{ b: 2, a: 3 }] }, i);
    }
    for (let i = 0; i < 600; i++) {
      assertEquals(table.find({ z: [{ a: 3, b: 2 }], [`n${i}`]: 1 }), i);
      assertEquals(table.find({ z: [{ a: 2, b: 3 }], [`n${i}`]: 1 }), -1);
    }
  });

  it("gives back an interned key or part as it is", () => {
    const table = new Table<unknown[], number>();
    for (const key of [tuple(1, 2), tuple(1, 2, 3)] as never[]) {
      assertStrictEquals(table.keyAt(table.findOrInsert(key, 0)), key);
      assertStrictEquals(table.keyAt(table.findOrInsert([key], 0))[0], key);
    }
  });

  it("does not take a later record for an interned one with the same names", () => {
    const table = new Table<unknown, number>();
    const interned = record({ a: 1 });
    table.set([interned], 0);
    table.set([{ a: 2 }], 1);
    table.set({ a: 3 }, 2);
    assertEquals(table.slots().map((at) => table.keyAt(at)), [[{ a: 1 }], [{
      a: 2,
    }], { a: 3 }]);
    assertStrictEquals((table.keyAt(0) as unknown[])[0], interned);
  });

  it("stores under a token after any change, and hashes nothing again", () => {
    let hashes = 0;
    const table = new Table<number, string>({
      equivalence: { hash: (n) => (hashes++, n), equals: (a, b) => a === b },
    });
    const [first, second] = [table.tokenFor(1), table.tokenFor(2)];
    table.set(2, "other");
    table.put(first, "first");
    table.put(second, "second");
    assertEquals(hashes, 3);
    assertEquals([...table.iterate(ENTRIES)], [[2, "second"], [1, "first"]]);
  });

  it("finishes nested updates whose entries have gone or moved", () => {
    const changes: ((table: Table<unknown, number>) => void)[] = [
      (table) => table.clear(),
      (table) => table.compact(3),
      (table) => table.slots().forEach((slot) => table.vacate(slot)),
    ];
    for (const change of changes) {
      const table = new Table<unknown, number>();
      table.set([1, 1], 10);
      table.set([2, 2], 20);
      table.update([1, 1], (outer) => {
        assertThrows(
          () => table.update([2, 2], () => Number(BigInt(0.5))),
          RangeError,
        );
        table.update([2, 2], (inner) => (change(table), inner! + 1));
        return outer! + 1;
      });
      assertEquals(table.size, 2);
      assertEquals(
        [[1, 1], [2, 2]].map((key) => table.valueAt(table.find(key))),
        [11, 21],
      );
    }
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

  it("can be used by a getter of the key that it is reading", () => {
    const table = new Table();
    table.set([long(1), 5], "other");
    const key = {
      a: long(2),
      get b() {
        return table.find([long(1), 5]);
      },
    };
    table.set(key, "found");
    assertEquals(table.valueAt(table.find({ a: long(2), b: 0 })), "found");
  });

  it("stores a key that it can find, or refuses it, whenever a getter changes", () => {
    for (const wrap of [(x: number) => x, (x: number) => new Set([x])]) {
      for (let turn = 0; turn < 8; turn++) {
        let reads = 0;
        const table = new Table();
        try {
          table.set({
            get part() {
              return wrap(+(reads++ > turn));
            },
          }, 0);
        } catch (error) {
          assert(error instanceof TypeError && table.size === 0);
          continue;
        }
        assertEquals(table.find(table.keyAt(0)), 0);
      }
    }
    const fresh = { get: () => new Entity(1), enumerable: true };
    for (const key of [{}, [1]]) {
      const set = () =>
        new Table().set(Object.defineProperty(key, 1, fresh), 0);
      assertThrows(set, TypeError, "differs from its own copy");
    }
  });

  it("finds the very key that it holds, whatever a rule's equals says", () => {
    const equivalence = { hash: () => 1, equals: () => false };
    const table = new Table<unknown, number>({ equivalence });
    table.set(entities[0], 0);
    assertEquals([table.find(entities[0]), table.find(entities[1])], [0, -1]);
  });

  it("passes each key and value through the function that it is filled with", () => {
    const [source, table] = [new Table(), new Table()];
    source.set("key", "value");
    table.fillFrom(source, (part) => `${part}!` as never);
    assertEquals(table.valueAt(table.find("key!")), "value!");
  });

  it("updates the entry first named, whatever the callback does", () => {
    const deeds: ((table: Table<unknown, string>, key: unknown[]) => void)[] = [
      () => {},
      (table, key) => table.set(key, "other"),
      (table) => table.clear(),
      (table, key) => {
        for (const slot of table.slots().reverse()) {
          table.delete(table.keyAt(slot));
        }
        for (let i = 0; i < 99; i++) table.set([long(i + 5), key[1]], "other");
      },
    ];
    for (const deed of deeds) {
      for (const last of [1, new Set([1])]) {
        for (const isPresent of [false, true]) {
          const table = new Table<unknown, string>();
          const key = [long(1), last];
          if (isPresent) table.set(key, "old");
          table.update(key, () => {
            key[0] = long(2);
            deed(table, key);
            return "new";
          });
          const written = table.slots().filter((at) =>
            table.valueAt(at) === "new"
          );
          assertEquals(written.map((at) => table.keyAt(at)), [[long(1), last]]);
          assertEquals(written, [table.find([long(1), last])]);
        }
      }
    }
  });

  it("keeps its keys as others come and go", () => {
    const table = new Table();
    const key = (i: number) => [long(i), long(i), long(i % 7)];
    for (let i = 0; i < 3000; i++) {
      table.set(key(i), i);
      if (i >= 700) assert(table.delete(key(i - 700)));
    }
    for (let i = 2300; i < 2990; i++) assert(table.delete(key(i)));
    const left = Array.from({ length: 10 }, (_, i) => key(2990 + i));
    assertEquals(table.slots().map((at) => table.peek(at)), left);
    assertEquals(left.map((key) => table.find(key)), table.slots());
  });

  it("keeps a key that is being updated while the table shrinks", () => {
    const table = new Table();
    const parts = Array.from({ length: 99 }, (_, i) => new Entity(i));
    for (const part of parts) table.set([part, 0], "old");
    const key = [parts[50], 1];
    table.update(key, () => {
      for (const part of parts.slice(0, -1)) table.delete([part, 0]);
      return "new";
    });
    assertEquals(table.slots().map((at) => table.keyAt(at)), [
      [parts[98], 0],
      key,
    ]);
    assertEquals(table.valueAt(table.find(key)), "new");
  });

  it("keeps its keys when they are merged with wider ones", async () => {
    const unique = (i: number) => `${i}`.padEnd(12 + i % 120, "-é");
    const keyOf = (i: number) =>
      [
        [unique(i), i & 1],
        { id: unique(i), of: entities[i & 1], at: new Date(0) },
        [[unique(i)], -0],
        tuple(unique(i), "Ā"),
        i % 50 === 4 ? Array(4).fill(unique(i).padEnd(127)) : [i, unique(i)],
      ][i % 5];
    const tableOf = (from: number, to: number) => {
      const table = new Table<unknown, number>();
      for (let i = from; i < to; i++) table.set(keyOf(i), i);
      return table;
    };
    const assertHolds = (table: Table<unknown, number>, to: number) => {
      assertEquals(table.size, to);
      for (const [i, slot] of table.slots().entries()) {
        assertEquals(table.find(keyOf(i)), slot);
        assert(equals(table.keyAt(slot), keyOf(i)));
      }
      assertEquals(table.find(keyOf(to)), -1);
    };
    const size = fc.constantFrom(60, 600);
    await fc.assert(
      fc.property(size, size, (first, second) => {
        const table = tableOf(0, first);
        const shown = [table.keyAt(0), table.keyAt(2)];
        table.setAll(tableOf(first - 10, first + second));
        assertHolds(table, first + second);
        for (let i = first + second; i < 1500; i++) table.set(keyOf(i), i);
        assertStrictEquals(table.keyAt(0), shown[0]);
        assertStrictEquals(table.keyAt(2), shown[1]);
        const copy = new Table<unknown, number>();
        copy.fillFrom(table);
        assertHolds(copy, 1500);
        for (let i = 20; i < 1500; i++) assert(table.delete(keyOf(i)));
        assertHolds(table, 20);
      }),
      seeded(12),
    );
  });

  it("keeps the caller's own keys without copyKeys, however many strings they have", () => {
    const table = new Table({ copyKeys: false });
    const keys = Array.from({ length: 600 }, (_, i) => [long(i)]);
    for (const key of keys) {
      table.set(key, 0);
      key[0] = "changed in place";
    }
    for (const [i, key] of keys.entries()) {
      assertStrictEquals(table.keyAt(table.find([long(i)])), key);
    }
  });

  it("hands out one frozen key, or a new copy each time if it has a date", () => {
    // The first has a row, and the second is too long for one.
    for (const part of [1, Array(300).fill(1)]) {
      const table = new Table<unknown[], number>();
      table.set([part, [2]], 0);
      table.set([part, new Date(0)], 1);
      assert(!Object.isFrozen(table.peek(0)));
      const key = table.keyAt(0);
      assert(Object.isFrozen(key) && Object.isFrozen(key[1]));
      assertStrictEquals(table.keyAt(0), key);
      (table.keyAt(1)[1] as Date).setTime(5);
      assertEquals(table.keyAt(1), [part, new Date(0)]);
    }
  });

  it("gives the callback of update the caller's key, and 0 for -0", () => {
    const table = new Table();
    for (const key of [[1, 2], [1, 2, 3]]) {
      assertStrictEquals(table.update(key, (_, key) => key), key);
    }
    assert(Object.is(table.update(-0, (_, key) => key), 0));
  });

  it("notices a callback of update that only adds, or only deletes, the key", () => {
    for (const key of [[1, 2], [1, 2, 3]]) {
      const table = new Table();
      table.update(key, () => (table.set(key, "other"), "added"));
      assertEquals([table.size, table.valueAt(0)], [1, "added"]);
      table.update(key, () => (table.delete(key), "again"));
      assertEquals([table.size, table.valueAt(table.find(key))], [1, "again"]);
    }
  });

  it("never gives another entry's value when a getter changes the table", () => {
    for (const wrap of [(n: object) => n, (n: object) => new Set([n])]) {
      for (let turn = 0; turn < 4; turn++) {
        const table = new Table();
        table.set([long(1), wrap({ n: 1 })], "a");
        let reads = 0;
        const key = [
          long(1),
          wrap({
            get n() {
              if (reads++ !== turn) return 1;
              table.delete([long(1), wrap({ n: 1 })]);
              table.set([long(2), wrap({ n: 1 })], "b");
              return 1;
            },
          }),
        ];
        const slot = unlessRefused(() => table.find(key)) ?? -1;
        assert(slot < 0 || table.valueAt(slot) === "a");
      }
    }
  });

  it("never holds two equal keys, whenever a getter inserts one", () => {
    const wraps = [
      (n: object) => n,
      (n: object) => [1, n],
      (n: object) => new Set([n]),
    ];
    type Write = (
      map: LinkedHashMap<unknown, unknown>,
      key: unknown,
    ) => unknown;
    const writes: Write[] = [
      (map, key) => map.set(key, 0),
      (map, key) => map.update(key, () => 0),
      (map, key) => map.prepend(key, 0),
    ];
    for (
      const [wrap, write] of wraps.flatMap((a) =>
        writes.map((b) => [a, b] as const)
      )
    ) {
      for (let turn = 0; turn < 8; turn++) {
        const map = new LinkedHashMap();
        let reads = 0;
        const key = wrap({
          get n() {
            if (reads++ === turn) map.set(wrap({ n: 1 }), 1);
            return 1;
          },
        });
        unlessRefused(() => write(map, key));
        assertEquals([...map.keys()], [wrap({ n: 1 })]);
      }
    }
  });

  it("never holds two equal keys when a getter of a filed value inserts one", () => {
    for (const Class of [BiMap, IndexedMap]) {
      const map: Map<string, unknown> = new Class<string, unknown>();
      const value = {
        get n() {
          if (!map.size) map.set("key", "first");
          return 1;
        },
      };
      assertThrows(() => map.set("key", value), TypeError, "a getter changed");
      assertEquals([...map], [["key", "first"]]);
    }
  });

  it("refuses a key that a getter turns into one that is stored in another way", () => {
    for (const early of [{}, new Set()]) {
      for (let turn = 1; turn < 4; turn++) {
        let reads = 0;
        const get = () => reads++ < turn ? early : 1;
        const table = new Table();
        table.set([1, 1], 0);
        unlessRefused(() =>
          table.set(Object.defineProperty([1, 1], 0, { get }), 1)
        );
        assertEquals(
          table.slots().map((at) => table.find(table.keyAt(at))),
          table.slots(),
        );
      }
    }
  });

  it("gives the callback of update the caller's number under a user's rule", () => {
    const table = new Table<number, number>({
      equivalence: equivalenceBy((n) => n % 10),
    });
    table.set(3, 0);
    assertEquals(table.update(13, (_, key) => key), 13);
  });

  it("finds a number, a pair or a triple by the short cut and by its row alike", () => {
    const [table, staged] = [new Table(), new Table()];
    const keys = [["a", NaN], ["a", 0], [null, Math.min], NaN, -0, 0.5, 7, [
      "a",
      NaN,
      1,
    ], ["a", NaN, 2]];
    for (const key of keys) table.set(key, "old"), staged.set(key, "new");
    table.setAll(staged);
    for (const key of keys) table.update(key, (value) => `${value}er`);
    assertEquals(
      keys.map((key) => table.valueAt(table.find(key))),
      Array(9).fill("newer"),
    );
    // An array without the built-in `at` is read as a row.
    for (const prototype of [null, { at: () => "other" }]) {
      assertEquals(table.find(Object.setPrototypeOf(["a", -0], prototype)), 1);
    }
  });

  it("does not take an inherited property for one of a known shape", () => {
    const table = new Table();
    table.set({ a: 1, added: 2 }, 0);
    Object.assign(Object.prototype, { added: 2 });
    try {
      assertEquals(table.find({ a: 1 }), -1);
    } finally {
      Reflect.deleteProperty(Object.prototype, "added");
    }
  });
});
