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
