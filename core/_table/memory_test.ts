// What a table keeps alive, and how much room it takes.

import {
  assert,
  assertEquals,
  assertLess,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Entity, freshKey } from "../../_testing/contracts/keys.ts";
import { bytesInUse, collectGarbage } from "../../_testing/gc.ts";
import { hash } from "../hash.ts";
import { Table } from "./table.ts";

const long = (i: number) => `a rather long string, ${i}`;
const entities = [new Entity(1), new Entity(1), Math.min];

const COUNT = 50_000;

function fill(
  table: Table<unknown, number>,
  key: (i: number) => unknown,
): void {
  for (let i = 0; i < COUNT; i++) table.set(key(i), i);
}

/** The bytes that a table takes after `prepare`, which must leave about `COUNT` entries. */
function bytesOf(prepare: (table: Table<unknown, number>) => void): number {
  const before = bytesInUse();
  const table = new Table<unknown, number>();
  prepare(table);
  const bytes = bytesInUse() - before;
  assertLess(Math.abs(table.size - COUNT), 2);
  return bytes;
}

describe("Table", () => {
  it("shares the shapes of its records, however many there are", () => {
    const oneShape = bytesOf((table) => fill(table, (i) => [{ f: i, b: 1 }]));
    for (const count of [40, 1000]) {
      const key = (i: number) => [{ [`f${i % count}`]: i, b: 1 }];
      assertLess(bytesOf((table) => fill(table, key)), 1.25 * oneShape);
    }
  });

  it("forgets a shape with its last key, also when it is large", () => {
    const afterChurn = (name: (i: number) => string) =>
      bytesOf((table) => {
        fill(table, (i) => ({ a: i, b: 1 }));
        for (let i = 0; i < 10_000; i++) {
          const record = Object.assign(Object.create(null), { [name(i)]: 1 });
          const key = i % 2 ? record : [record];
          table.set(key, 0);
          table.delete(key);
        }
      });
    assertLess(afterChurn(long), 1.25 * afterChurn(() => "same"));
  });

  it("does not stay wide for one long key, whenever that comes or goes", () => {
    const wide = Array(9).fill(0);
    const fresh = bytesOf((table) => fill(table, (i) => i));
    const histories: Parameters<typeof bytesOf>[0][] = [
      (
        table,
      ) => (table.set(wide, 0), table.delete(wide), fill(table, (i) => i)),
      (table) => (table.set(wide, 0), fill(table, (i) => i)),
      (table) => (fill(table, (i) => i), table.set(wide, 0)),
    ];
    for (const history of histories) assertLess(bytesOf(history), 1.2 * fresh);
  });

  it("narrows once its long keys have gone", () => {
    const wide = (i: number) => Array(9).fill(i);
    const churn = (
      table: Table<unknown, number>,
      key: (i: number) => unknown,
    ) => {
      fill(table, key);
      for (let i = 0; i < 1000; i++) table.set(key(COUNT + i), 0);
      fill(table, (i) => i);
      for (let i = 0; i < COUNT + 1000; i++) table.delete(key(i));
    };
    const narrow = bytesOf((table) => churn(table, (i) => -1 - i));
    assertLess(bytesOf((table) => churn(table, wide)), 1.2 * narrow);
  });

  it("narrows once the long keys that it was filled with have gone", () => {
    const churn = (
      table: Table<unknown, number>,
      key: (i: number) => unknown,
    ) => {
      const source = new Table<unknown, number>();
      for (let i = 0; i < COUNT + 1000; i++) source.set(key(i), 0);
      fill(source, (i) => i);
      table.fillFrom(source);
      source.clear();
      for (let i = 0; i < COUNT + 1000; i++) table.delete(key(i));
    };
    const narrow = bytesOf((table) => churn(table, (i) => -1 - i));
    const wide = bytesOf((table) => churn(table, (i) => Array(9).fill(i)));
    assertLess(wide, 1.2 * narrow);
  });

  it("widens for the keys that it comes to have", () => {
    const pair = (i: number) => [i, i];
    const fresh = bytesOf((table) => fill(table, pair));
    assertLess(
      bytesOf((table) => (table.set(0, 0), fill(table, pair))),
      1.2 * fresh,
    );
  });

  it("lets go of a key that it has handed out, once that is deleted", async () => {
    const table = new Table<number[], number>();
    table.set([0, 0], 0);
    const ref = new WeakRef(table.keyAt(table.findOrInsert([1, 2], 0)));
    table.delete([1, 2]);
    await collectGarbage();
    assertEquals([ref.deref(), table.size], [undefined, 1]);
  });

  it("lets go of a lone instance as soon as it is deleted", async () => {
    const table = new Table();
    table.set("stays", 0);
    const ref = new WeakRef(
      table.keyAt(table.findOrInsert(new Entity(1), 0)) as Entity,
    );
    table.delete(ref.deref());
    await collectGarbage();
    assertEquals([ref.deref(), table.size], [undefined, 1]);
  });

  it("lets go of a record's value that it first tried under another shape", async () => {
    const table = new Table();
    table.set({ z: 0, a: 0, b: 0 }, 0);
    // Under that shape, the value of `z` lies past the end of this record's row.
    const ref = (() => {
      const sought = new Entity(1);
      assertEquals(table.find({ z: sought }), -1);
      return new WeakRef(sought);
    })();
    await collectGarbage();
    assertEquals([ref.deref(), table.size], [undefined, 1]);
  });

  it("keeps nothing of the keys that it is asked for", () => {
    const table = new Table();
    const state = (i: number) => ({ [`id${i}`]: 1 });
    table.set([state(0), state(1)], 0);
    const before = bytesInUse();
    for (let i = 1; i < 20_000; i++) table.find([state(i), state(i + 1)]);
    // The engine keeps property names for a few collections.
    for (let i = 0; i < 200; i++) {
      const record = Object.create(null);
      record[`${i}`.padEnd(100_000, "n")] = 1;
      table.find(record);
      hash(record);
    }
    assertLess(bytesInUse() - before, 2_000_000);
    assertEquals(table.find([state(0), state(1)]), 0);
  });

  it("shrinks as it empties", () => {
    const table = new Table();
    const before = bytesInUse();
    for (let i = 0; i < 100_000; i++) table.set([long(i), i, i], i);
    for (let i = 1; i < 100_000; i++) table.delete([long(i), i, i]);
    assertLess(bytesInUse() - before, 500_000);
    assertEquals(table.valueAt(table.find([long(0), 0, 0])), 0);
  });

  it("stays small under inserts and deletes at a steady size", () => {
    const table = new Table();
    const key = (i: number) =>
      i % 2 ? freshKey(i) : [long(i), { [`n${i}`]: i }];
    const before = bytesInUse();
    for (let i = 0; i < 100_000; i++) {
      table.set(key(i), i);
      table.delete(key(Math.max(i - 50, 0)));
    }
    assertLess(bytesInUse() - before, 1_000_000);
    assertEquals(table.size, 50);
  });

  it("lets go of the parts of keys that it has deleted or refused", async () => {
    const table = new Table();
    const refs = (() => {
      const [early, refused] = [new Entity(1), new Entity(2)];
      table.set([early, long(0)], 0);
      for (let i = 1; i < 300; i++) table.set([entities[0], long(i)], 0);
      assert(table.delete([early, long(0)]));
      assertThrows(
        () => table.update([refused], () => BigInt(0.5)),
        RangeError,
      );
      return [early, refused].map((target) => new WeakRef(target));
    })();
    await collectGarbage();
    assertEquals(refs.filter((ref) => ref.deref()), []);
    assertEquals(table.size, 299);
  });

  it("lets go of a part however its last key goes", async () => {
    const ways: ((table: Table<unknown, number>, key: unknown) => unknown)[] = [
      (table, key) => (table.delete(key), table),
      (table) => (table.clear(), table),
      (table) => (table.update("other", () => (table.clear(), 0)), table),
      (table, key) => {
        const copy = new Table<unknown, number>();
        copy.fillFrom(table);
        return (copy.delete(key), copy);
      },
    ];
    const refs: WeakRef<Entity>[] = [];
    const tables = ways.map((way) => {
      const table = new Table<unknown, number>();
      const part = new Entity(1);
      refs.push(new WeakRef(part));
      table.set([part, 0], 0);
      table.set([8, 8], 0);
      table.set([0, part], 0);
      table.delete([part, 0]);
      assertStrictEquals((table.peek(2) as unknown[])[1], part);
      return way(table, [0, part]);
    });
    await collectGarbage();
    assertEquals(tables.filter((_, i) => refs[i]!.deref()), []);
  });

  it("lets go of a deleted entry's key parts and value, and of what was looked up", async () => {
    const table = new Table();
    table.set(["stays", entities[0]], 0);
    const refs = (() => {
      const [part, value, sought] = [1, 2, 3].map((id) => new Entity(id));
      table.set([{ part }, 0.5, "abcdefg", part], value);
      assert(table.delete([{ part }, 0.5, "abcdefg", part]));
      assertEquals(
        table.find([1, 2, 3, entities[0], entities[1], entities[2], sought]),
        -1,
      );
      // This record starts like the one that is stored, and then falls short.
      table.set({ z: 0, a: 0, b: 0 }, 0);
      assertEquals(table.find({ z: sought }), -1);
      table.delete({ z: 0, a: 0, b: 0 });
      return [part, value, sought].map((target) => new WeakRef(target!));
    })();
    await collectGarbage();
    assertEquals(refs.filter((ref) => ref.deref()), []);
    assertEquals(table.size, 1);
  });
});
