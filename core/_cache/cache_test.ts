import { assertEquals, assertStrictEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { fakeClock } from "../../_testing/fake_clock.ts";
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
    const pending = cache.reserve("a", 1);
    assertStrictEquals(cache.use("a"), pending);
    cache.set("b", 2);
    cache.set("c", 3);
    assertEquals([valuesOf(cache), removed], [[2, 3], []]);
    cache.keep(pending, 0);
    assertEquals([valuesOf(cache), removed], [[3, 1], [2]]);
  });

  it("gives the slot of an entry that has gone to the next", () => {
    const [cache] = watched();
    const slot = cache.set("a", 1);
    const { version } = cache.table;
    for (let value = 2; value < 100; value++) cache.set(`key ${value}`, value);
    assertEquals([cache.table.length, valuesOf(cache)], [3, [98, 99]]);
    assertEquals([cache.isUnchanged(slot, version), cache.holds(slot, 1)], [
      false,
      false,
    ]);
  });

  it("gives back its slots once it is empty", () => {
    const cache = new Cache(undefined, { maxSize: 500, lifetime: Infinity });
    for (let key = 0; key < 500; key++) cache.set(key, key);
    for (let key = 0; key < 500; key++) cache.delete(key);
    assertEquals(cache.table.length, 0);
  });

  it("gains no room from a reserved entry that goes", () => {
    const [cache] = watched();
    cache.set("a", 1);
    cache.remove(cache.reserve("a", 2));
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
    assertEquals([valuesOf(copy), copy.table.size], [[2], 1]);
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
