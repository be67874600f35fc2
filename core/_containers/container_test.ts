// What the runtime's own tools make of a collection. `deno task interop` tries
// those of npm.

import { inspect } from "node:util";
import {
  assert,
  assertEquals,
  assertNotEquals,
  assertStringIncludes,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { bytesInUse, collectGarbage } from "../../_testing/gc.ts";
import { collections } from "../../_tools/interop/project/collections.js";
import * as keyed from "../../mod.ts";

const print = (value: unknown) => inspect(value, { depth: null });

describe("every collection", () => {
  it("differs from other contents for assertEquals", () => {
    for (const { differentPairs } of collections) {
      for (const [a, b] of differentPairs()) assertNotEquals(a, b);
    }
  });

  it("equals its like for assertEquals", () => {
    for (const { full, isOpaque } of collections) {
      if (!isOpaque) assertEquals(full(), full());
    }
  });

  it("keeps its contents in a raw kv.set, or is refused", async () => {
    using kv = await Deno.openKv(":memory:");
    for (const { name, full } of collections) {
      try {
        await kv.set([name], full());
      } catch (error) {
        assertStringIncludes(String(error), "could not be cloned");
        continue;
      }
      assertStringIncludes(print((await kv.get([name])).value), "fig");
    }
  });

  it("is listed for these tests", () => {
    const listed = new Set(collections.map(({ full }) => full().constructor));
    const missing = Object.values(keyed).filter((type) =>
      "_contents" in Object((type as { prototype?: object }).prototype) &&
      !listed.has(type)
    );
    assertEquals(missing, []);
  });
});

describe("the digests that assertions read", () => {
  it("stay out of JSON, as do the contents of a collection with no JSON form", () => {
    const entity = { id: 1n };
    const cache = new keyed.WeakValueMap([["a", entity]]);
    const seen = new keyed.IterableWeakSet([entity]);
    assertEquals(JSON.stringify({ cache, seen }), '{"cache":{},"seen":{}}');
  });

  it("stay out of the console, also through a proxy", () => {
    const proxy = new Proxy(new keyed.HashMap([["a", 1]]), {});
    for (const text of [print(proxy), Deno.inspect(proxy)]) {
      assert(/^HashMap .*a. => 1 \}/.test(text), text);
    }
  });
});

describe("the snapshot that other tools read", () => {
  const read = (collection: object) => Object.values(collection)[0];

  it("is the same object until the contents change", () => {
    for (const { name, holding } of collections) {
      for (const key of ["fig", [new Date(1)], { at: new Date(1) }]) {
        const collection = holding(key);
        assert(read(collection) === read(collection), name);
      }
    }
  });

  it("shows every change, even to an equal value, and leaves the old one alone", () => {
    const map = new keyed.LinkedHashMap<unknown, unknown>([["a", 0], ["b", [
      1,
    ]]]);
    for (
      const change of [
        () => map.set("a", -0),
        () => map.set("b", [1]),
        () => map.moveToBack("a"),
        () => map.set(new Date(1), 0),
        () => map.delete(new Date(1)) && map.set(new Date(2), 0),
        () => map.pop(),
      ]
    ) {
      const [before, entries] = [read(map), [...map]];
      change();
      assert(read(map) !== before);
      assertEquals([[...before], [...read(map)]], [entries, [...map]]);
    }
  });

  it("lasts through a garbage collection while it is held", async () => {
    const set = new keyed.HashSet([1]);
    const held = read(set);
    await collectGarbage();
    assert(read(set) === held);
  });

  it("keeps no entry alive once it is dropped", async () => {
    const weak = new keyed.IterableWeakSet<object>();
    const strong = new keyed.HashMap<number, object>();
    (() => {
      const entity = {};
      [weak.add(entity), strong.set(1, entity)].forEach(read);
      strong.clear();
    })();
    await collectGarbage();
    assertEquals([[...weak], strong.size], [[], 0]);
  });

  it("goes with its collection, before the event loop turns", () => {
    const before = bytesInUse();
    for (let i = 0; i < 200; i++) read(new keyed.FixedArray(10_000));
    assert(bytesInUse() - before < 2e6);
  });
});
