import { assertEquals, assertLess, assertStrictEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { fakeClock } from "../../_testing/fake_clock.ts";
import { bytesInUse } from "../../_testing/gc.ts";
import { seeded } from "../../_testing/property.ts";
import { Cache } from "./cache.ts";

/** A cache with room for two values, and the list of those that it removes. */
function watched(): [Cache<string, number>, number[]] {
  const removed: number[] = [];
  const cache: Cache<string, number> = new Cache(undefined, {
    maxSize: 2,
    lifetime: Infinity,
    onRemove: (slot) => removed.push(cache.table.valueAt(slot)),
  });
  return [cache, removed];
}

const valuesOf = (cache: Cache<string, number>) =>
  cache.slots().map((slot) => cache.table.valueAt(slot));

describe("Cache", () => {
  it("gives a reserved entry no room, even when it is read", () => {
    const [cache, removed] = watched();
    const pending = cache.reserve(cache.table.locate("a"), 1);
    assertStrictEquals(cache.use("a"), pending);
    cache.set("b", 2);
    cache.set("c", 3);
    assertEquals([valuesOf(cache), removed], [[2, 3], []]);
    cache.keep(pending, 0);
    assertEquals([valuesOf(cache), removed], [[3, 1], [2]]);
  });

  it("gives the slot of an entry that has gone to the next", () => {
    const [cache] = watched();
    cache.set("a", 1);
    const slot = cache.find("a");
    const slotNow = cache.table.follow();
    for (let value = 2; value < 100; value++) cache.set(`key ${value}`, value);
    assertEquals([Math.max(...cache.table.slots()) < 3, valuesOf(cache)], [
      true,
      [
        98,
        99,
      ],
    ]);
    assertEquals([slotNow(slot), cache.table.holds(slot, 1)], [-1, false]);
  });

  it("gives back memory as its entries are deleted or expire", () => {
    using clock = fakeClock();
    const count = 100_000;
    for (const expires of [false, true]) {
      const before = bytesInUse();
      const cache = new Cache(undefined, {
        maxSize: count,
        lifetime: 10,
        maxWeight: count,
      });
      for (let i = 1; i < count; i++) cache.set([i, i], i, 10, 1);
      cache.set([0, 0], "last", 1000, 1);
      if (expires) clock.tick(10);
      else for (let i = 1; i < count; i++) cache.delete([i, i]);
      cache.expire();
      assertLess(bytesInUse() - before, 500_000);
      assertEquals([
        cache.size,
        cache.weight,
        cache.table.valueAt(cache.find([0, 0])),
      ], [1, 1, "last"]);
    }
  });

  it("keeps its order, ages, weights and deadlines as it shrinks", async () => {
    const entry = fc.record({
      lifetime: fc.integer({ min: 1, max: 3 }),
      fate: fc.nat(7),
    });
    await fc.assert(
      fc.property(
        fc.array(entry, { minLength: 150, maxLength: 400 }),
        (entries) => {
          let time = 0;
          const removed: number[] = [];
          const cache: Cache<number, number> = new Cache(undefined, {
            maxSize: Infinity,
            maxWeight: Infinity,
            lifetime: 1,
            keepStaleFor: 1,
            now: () => time,
            onRemove: (slot, why) =>
              why === "expired" && removed.push(cache.table.valueAt(slot)),
          });
          const values = (slots: number[]) =>
            slots.map((slot) => cache.table.valueAt(slot));
          const keysWith = (test: (each: typeof entries[0]) => boolean) =>
            [...entries.keys()].filter((key) => test(entries[key]!));
          entries.forEach(({ lifetime }, key) =>
            cache.set(key, key, lifetime, key)
          );
          const oldSlots = cache.table.slotsByAge();
          const slotNow = cache.table.follow();
          for (const key of keysWith(({ fate }) => fate === 0)) cache.use(key);
          time = 1;
          cache.expire();
          for (const key of keysWith(({ fate }) => fate > 1)) cache.delete(key);

          const left = keysWith(({ fate }) => fate <= 1);
          assertEquals(values(cache.table.slotsByAge()), left);
          assertEquals(
            values(oldSlots.map(slotNow).filter((slot) => slot >= 0)),
            left,
          );
          assertEquals(cache.weight, left.reduce((sum, key) => sum + key, 0));
          assertEquals(
            values(cache.slots()),
            [1, 0].flatMap((which) =>
              keysWith(({ fate, lifetime }) => fate === which && lifetime > 1)
            ),
          );
          for (time = 2; time <= 4; time++) {
            cache.expire();
            assertEquals(
              removed.splice(0),
              left.filter((key) => entries[key]!.lifetime === time - 1),
            );
          }
        },
      ),
      seeded(30),
    );
  });

  it("gains no room from a reserved entry that goes", () => {
    const [cache] = watched();
    cache.set("a", 1);
    cache.remove(cache.reserve(cache.table.locate("a"), 2));
    for (const value of [3, 4, 5]) cache.set(`${value}`, value);
    assertEquals(valuesOf(cache), [4, 5]);
  });

  it("is copied with its deadlines, whatever the order of use", () => {
    using clock = fakeClock();
    const [[source], [copy]] = [watched(), watched()];
    source.set("a", 1, 50);
    clock.tick(1);
    source.set("b", 2, 50);
    source.use("a");
    copy.copyFrom(source);
    assertEquals(valuesOf(copy), [2, 1]);
    clock.tick(49);
    copy.expire();
    assertEquals([valuesOf(copy), copy.size], [[2], 1]);
  });

  it("does not read the clock while nothing can expire", () => {
    const { now } = Date;
    let reads = 0;
    Date.now = () => ++reads;
    try {
      const [cache] = watched();
      cache.set("a", 1);
      cache.expire();
      assertEquals([valuesOf(cache), reads], [[1], 0]);
    } finally {
      Date.now = now;
    }
  });
});
