import {
  assert,
  assertEquals,
  assertNotEquals,
  assertThrows,
} from "@std/assert";
import Fastify from "fastify";
import lodash from "lodash";
import loose from "node:assert";
import { runInNewContext } from "node:vm";
import sinon from "sinon";
import { observed } from "../_testing/kv/network.ts";
import { processTest } from "../_testing/kv/processes.ts";
import { kvTest, openStore } from "../_testing/kv/store.ts";
import { equals } from "../core/equals.ts";
import { HashSet } from "../set/hash_set.ts";
import { HashMap } from "../map/hash_map.ts";
import { KvMap } from "./kv_map.ts";

kvTest(
  "dates are keys and values under fake timers, and after them",
  async (map) => {
    const real = new Date(5);
    const clock = sinon.useFakeTimers({ toFake: ["Date"] });
    const fake = new Date(5);
    try {
      await map.set([real], { real, fake });
      assert(equals(await map.get([fake]), { real, fake: real }));
    } finally {
      clock.restore();
    }
    await map.update([fake], (old) => [old, fake]);
    assertEquals(await Array.fromAsync(map), [[[real], [
      { real, fake: real },
      real,
    ]]]);
  },
);

kvTest(
  "values of another realm are stored, and its bytes are read",
  async (_, kv) => {
    const source =
      "[{ a: /x/ }, new Map([[1, new Set([new Date(5)])]]), Uint8Array.of(1)]";
    const foreign = runInNewContext(source);
    const store = observed(kv, {
      async get(read) {
        const { value, versionstamp } = await read();
        return {
          value: runInNewContext("Uint8Array.from(value)", { value }),
          versionstamp,
        };
      },
    });
    const map = new KvMap(store, { prefix: "m" });
    await map.set(foreign, foreign);
    const own = [
      { a: /x/ },
      new Map([[1, new Set([new Date(5)])]]),
      Uint8Array.of(1),
    ];
    assertEquals(await map.get(own), own);
  },
);

processTest("Fastify's query objects are plain data", async () => {
  using kv = await openStore();
  const map = new KvMap(kv, { prefix: "m" });
  const app = Fastify().get("/", async ({ query }) => {
    await map.set(query, query);
    return "stored";
  });
  assertEquals((await app.inject("/?b=2&a=1")).body, "stored");
  await app.close();
  assertEquals(await map.get({ a: "1", b: "2" }), { b: "2", a: "1" });
});

processTest(
  "another copy's HashMap and HashSet are stored as ours",
  async () => {
    // Even importing esbuild needs permissions.
    const { bundle } = await import("../_tools/bundle.ts");
    const code = await bundle('export { HashMap, HashSet } from "./mod.ts"');
    const copy = await import(
      `data:text/javascript,${encodeURIComponent(code)}`
    );
    using kv = await openStore();
    const map = new KvMap(kv, { prefix: "m" });
    const theirs = new copy.HashMap([[[1], new copy.HashSet([2])]]);
    const ours = new HashMap([[[1], new HashSet([2])]]);
    await map.set(theirs, theirs);
    const value = await map.get(ours);
    assert(value instanceof HashMap && equals(value, ours));
  },
);

kvTest("assertions tell different KvMaps apart", async (_, kv) => {
  using other = await openStore();
  const make = () => new KvMap(kv, { prefix: ["m", 1] });
  const codec = { encode: String, decode: Number };
  const different = [
    new KvMap(other, { prefix: ["m", 1] }),
    new KvMap(kv, { prefix: ["m", "1"] }),
    new KvMap(kv, { prefix: ["m", 1], codec }),
  ];
  for (const map of different) {
    assertNotEquals<unknown>(map, make());
    loose.notDeepEqual(map, make());
    assert(!lodash.isEqual(map, make()));
  }
  assertEquals(make(), make());
  assert(lodash.isEqual(make(), make()));
});

kvTest("structuredClone refuses a KvMap", (map) => {
  assertThrows(() => structuredClone(map), DOMException, "could not be cloned");
});
