import { assertEquals, assertStrictEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { fakeClock } from "../_testing/fake_clock.ts";
import { Cache } from "./_cache.ts";

/** A cache with room for two values, and the list of those that it removes. */
function watched(): [Cache<string, number>, number[]] {
  const removed: number[] = [];
  const cache = new Cache<string, number>(undefined, {
    maxSize: 2,
    lifetime: Infinity,
    onRemove: ({ value }) => removed.push(value),
  });
  return [cache, removed];
}

const valuesOf = (cache: Cache<string, number>) =>
  cache.entries().map(({ value }) => value);

describe("Cache", () => {
  it("gives a reserved entry no room, even when it is read", () => {
    const [cache, removed] = watched();
    const pending = cache.reserve("a", 1);
    assertStrictEquals(cache.get("a"), pending);
    cache.set("b", 2);
    cache.set("c", 3);
    assertEquals([valuesOf(cache), removed], [[2, 3], []]);
    cache.keep(pending);
    assertEquals([valuesOf(cache), removed], [[3, 1], [2]]);
  });

  it("neither keeps nor removes again an entry that has gone", () => {
    const [cache, removed] = watched();
    const gone = cache.reserve("a", 1);
    cache.delete("a");
    cache.set("a", 2);
    cache.keep(gone);
    cache.remove(gone);
    assertEquals([valuesOf(cache), removed], [[2], [1]]);
    assertEquals(cache.peek("a")?.value, 2);
  });

  it("gains no room from a reserved entry that goes", () => {
    const [cache] = watched();
    cache.set("a", 1);
    cache.remove(cache.reserve("a", 2));
    for (const value of [3, 4, 5]) cache.set(`${value}`, value);
    assertEquals(valuesOf(cache), [4, 5]);
  });

  it("is copied with one queue for a lifetime, whatever the order of use", () => {
    using clock = fakeClock();
    const [[source], [copy]] = [watched(), watched()];
    source.set("a", 1, 50);
    clock.tick(1);
    source.set("b", 2, 50);
    source.get("a");
    copy.copyFrom(source);
    assertEquals(valuesOf(copy), [2, 1]);
    assertStrictEquals(
      copy.peek("a")!.deadline!.queue,
      copy.peek("b")!.deadline!.queue,
    );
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
