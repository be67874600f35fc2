// Values that are easy to sort into the wrong row of the equality table.

import { runInNewContext } from "node:vm";
import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { cannotLoadCopies, copyLoader } from "../../_testing/fresh_copy.ts";
import { lacks } from "../../_testing/permissions.ts";
import * as keyed from "../../mod.ts";
import { isReference, isThenable } from "./is.ts";
import { contentTypeOf, isBuiltIn, isPlainObject } from "./kind.ts";
import { isCollection } from "./protocol.ts";

const { collect, compare, equals, hash, HashMap, HashSet, isRecord } = keyed;

const anything = (_: unknown): _ is unknown => true;

/** The number of keys that each class makes of `keys`. */
function sizes(keys: unknown[]): number[] {
  const pairs = keys.map((key, i): [unknown, number] => [key, i]);
  const cached = keyed.memoize((_: unknown) => ({}), { key: (key) => key });
  const recent = new keyed.LruCache({ maxSize: 99 });
  for (const pair of pairs) recent.set(...pair);
  return [
    recent.size,
    new HashSet(keys).size,
    new HashSet(keys.map((key) => [key])).size,
    new HashSet(keys.map((key) => ({ key }))).size,
    new keyed.TypedSet(anything, keys).size,
    new HashMap(pairs).size,
    new keyed.LinkedHashMap(pairs).size,
    new keyed.IndexedMap(pairs).size,
    new keyed.BiMap(pairs).size,
    new keyed.TypedMap({ key: anything, value: anything }, pairs).size,
    new keyed.MultiMap(pairs).keyCount,
    collect(keys).unique().toArray().length,
    collect(keys).groupBy((key) => key).toArray().length,
    new Set(keys.map((key) => cached(key))).size,
  ];
}

function assertOneKey(...values: unknown[]): void {
  for (const a of values) {
    for (const b of values) assert(equals(a, b) && hash(a) === hash(b));
  }
  assertEquals(new Set(sizes(values)), new Set([1]));
}

function assertDistinctKeys(...values: unknown[]): void {
  assertEquals(new Set(sizes(values)), new Set([values.length]));
}

async function assertOneStoredKey(...keys: unknown[]): Promise<void> {
  using kv = await Deno.openKv(":memory:");
  const map = new keyed.KvMap(kv, { prefix: "m" });
  for (const key of keys) await map.set([key], key);
  const entries = await Array.fromAsync(map);
  assert(equals(entries, [[[keys[0]], keys[0]]]));
}

async function assertOneDate(...dates: Date[]): Promise<void> {
  assertOneKey(...dates);
  assertEquals(new keyed.SortedSet(dates).size, 1);
  for (const date of dates) {
    assertEquals(compare(date, dates[0]), 0);
    assertEquals(compare(date, new Date(6)), -1);
    assertStrictEquals(collect([new Date(6), date]).sort().first(), date);
    assertThrows(() => keyed.tuple(date), TypeError, "Cannot intern Date");
    const set = new HashSet([date]);
    date.setTime(6);
    assert(!set.has(date));
    date.setTime(5);
    assert(set.has(date));
  }
  await assertOneStoredKey(...dates);
}

Deno.test("dates are the same under and after fake timers", {
  ignore: lacks("env"),
}, async () => {
  const { default: sinon } = await import("sinon");
  const before = new Date(5);
  const clock = sinon.useFakeTimers({ toFake: ["Date"] });
  let during, unseen;
  try {
    assert(Object.getPrototypeOf(before) !== Date.prototype);
    await assertOneDate(before, during = new Date(5), new Date(5));
    class Deadline extends Date {}
    assertDistinctKeys(new Deadline(5), new Deadline(5), during);
    assertDistinctKeys(Date.prototype, Deadline.prototype, during);
  } finally {
    clock.restore();
  }
  // This clock's class is first met when it is no longer the global one.
  const later = sinon.useFakeTimers({ toFake: ["Date"] });
  try {
    unseen = new Date(5);
  } finally {
    later.restore();
  }
  await assertOneDate(unseen, during, before, new Date(5));
});

Deno.test("the queries and parameters of Fastify are plain data", {
  ignore: lacks("env", "read", "sys"),
}, async () => {
  const { default: fastify } = await import("fastify");
  const seen: object[] = [];
  const app = fastify().get("/:a/:b", ({ query, params }) => {
    seen.push(query as object, params as object);
    return "";
  });
  await app.inject("/1/2?a=1&b=2");
  await app.inject("/1/2?b=2&a=1");
  await app.close();

  const plain = { a: "1", b: "2" };
  assertEquals(seen.length, 4);
  assertOneKey(plain, ...seen);
  await assertOneStoredKey(plain, ...seen);
  for (const data of seen) {
    assert(Object.getPrototypeOf(data) !== Object.prototype && isRecord(data));
    assertStrictEquals(keyed.record(data), keyed.record(plain));
    assertEquals(collect(data as typeof plain).toObject(), plain);
  }
});

describe("a value of another realm", () => {
  const sources = [
    "({ a: [1], '': {} })",
    "new Date(5)",
    "/a/g",
    "new Map([[[1], new Date(5)]])",
    "new Set([{}])",
    "Uint8Array.of(1)",
    "Float64Array.of(0.5)",
    "Uint8Array.of(1).buffer",
    "new DataView(Uint8Array.of(1).buffer)",
    "Temporal.PlainDate.from('2026-03-01')",
  ];
  for (const source of sources) {
    it(`is the same key as ours: ${source}`, async () => {
      const foreign = () => runInNewContext(source);
      const values = [(0, eval)(source), foreign(), foreign()];
      assertOneKey(...values);
      await assertOneStoredKey(...values);
    });
  }

  it("is ordered, copied and interned like ours", async () => {
    await assertOneDate(new Date(5), runInNewContext("new Date(5)"));
    const foreign = runInNewContext("({ a: [1] })");
    assertStrictEquals(keyed.intern(foreign), keyed.intern({ a: [1] }));
  });

  it("is regrouped as the argument of a set operation", () => {
    assert(new HashSet([[1]]).isSubsetOf(runInNewContext("new Set([[1]])")));
  });

  it("is an identity key if its class is a user's", () => {
    assertDistinctKeys(...runInNewContext(`
      class Deadline extends Date {}
      class Row {}
      [new Deadline(5), new Deadline(5), new Row(), new Row(), {}, Math, JSON]
    `));
  });
});

describe("an object that only looks like data", () => {
  it("is an identity key if it is a prototype or a namespace", () => {
    class A {}
    class B extends A {}
    function Old() {}
    assertDistinctKeys(A.prototype, B.prototype, Old.prototype, Math, JSON, {});
    assertDistinctKeys(Object.prototype, Reflect, Intl, Atomics, Temporal, {});
    assertStrictEquals([...new HashSet([[Math]])][0]![0], Math);
    assertStrictEquals(keyed.tuple(A.prototype)[0], A.prototype);
  });

  it("is an identity key if it is the prototype of a value class", () => {
    class Deadline extends Date {}
    class Bytes extends Uint8Array {}
    class Stock extends HashMap<string, number> {}
    assertDistinctKeys(
      ...[Date, Deadline, Map, Uint8Array, Bytes, HashMap, Stock, keyed.Maybe]
        .map((type) => type.prototype),
    );
  });

  it("is an identity key if its class only has a built-in's name", () => {
    for (const name of ["Date", "Map", "Set", "URL", "RegExp", "Object"]) {
      const Namesake = { [name]: class {} }[name]!;
      assertDistinctKeys(new Namesake(), new Namesake());
    }
  });

  it("is an identity key if it only has some of a built-in's members", () => {
    const Command = class URL {
      exec() {}
    };
    class Cell {
      get BYTES_PER_ELEMENT() {
        return 1;
      }
    }
    assertDistinctKeys(new Command(), new Command(), new Cell(), new Cell());
  });

  it("is an identity key if it is a collection that cannot be copied", () => {
    class Stock extends HashMap<string, number> {}
    assertDistinctKeys(new Stock(), new Stock(), new HashMap());
    assertDistinctKeys(new keyed.WeakValueMap(), new keyed.WeakValueMap());
  });

  it("is data if its prototype is an empty stand-in", () => {
    assertOneKey(
      { a: 1 },
      Object.assign(Object.create(Object.create(null)), { a: 1 }),
    );
  });

  it("is an identity key if it inherits data", () => {
    const defaults = Object.assign(Object.create(null), { a: 1 });
    assertDistinctKeys(Object.create(defaults), Object.create(defaults), {});
  });

  it("is still data if its fields have the names that are looked at", () => {
    const make = () => ({
      constructor: { prototype: {} },
      [Symbol.toStringTag]: "Date",
      hashCode: Math.random,
      equals: Math.random,
      _contents: 1,
      _type: 1,
    });
    assertOneKey(make(), make());
  });
});

Deno.test("a subclass can be used as a built-in, but is not compared as one", () => {
  class Registry extends Map {}
  assert(isBuiltIn(new Registry(), "Map") && !isBuiltIn(new Registry(), "Set"));
  assert(!isBuiltIn(Map.prototype, "Map") && !isBuiltIn(new HashMap(), "Map"));
  assertEquals(contentTypeOf(new Registry()), undefined);
  assertEquals(contentTypeOf(new Map()), "Map");
  assertEquals(
    contentTypeOf(Object.setPrototypeOf([], Map.prototype)),
    undefined,
  );
  assertEquals(isBuiltIn({}, "Map"), false);
});

Deno.test("each test of a kind accepts its own values and no others", () => {
  const values = {
    null: null,
    undefined: undefined,
    text: "",
    function: Object.assign(() => {}, { then() {} }),
    array: Object.setPrototypeOf([], null),
    promise: Promise.resolve(),
    date: new Date(),
    set: new HashSet(),
    noContents: { _type: 1, [Symbol.toStringTag]: "" },
    noType: { _contents: 1, [Symbol.toStringTag]: "" },
    noTag: { _contents: 1, _type: 1 },
  };
  const accepted = (test: (value: unknown) => unknown) =>
    Object.entries(values).filter(([, value]) => test(value)).map(([name]) =>
      name
    );
  assertEquals(accepted(isCollection), ["set"]);
  assertEquals(accepted(isThenable), ["promise"]);
  assertEquals(accepted(isPlainObject), ["noContents", "noType", "noTag"]);
  assertEquals(accepted(contentTypeOf), ["date", "set"]);
  assertEquals(accepted((value) => isBuiltIn(value, "Date")), ["date"]);
  assertEquals(accepted((value) => !isReference(value)), [
    "null",
    "undefined",
    "text",
  ]);
});

Deno.test("a date with its own hashCode and equals is compared by those", () => {
  const methods = { hashCode: () => 1, equals: () => true };
  const [a, b] = [5, 6].map((time) => Object.assign(new Date(time), methods));
  assertOneKey(a, b);
});

Deno.test("the global Date is a date, whatever its class is called", () => {
  const real = Date;
  globalThis.Date = class Frozen extends real {} as DateConstructor;
  try {
    assertOneKey(new Date(5), new real(5));
  } finally {
    globalThis.Date = real;
  }
});

Deno.test("another copy of the package", {
  ignore: cannotLoadCopies,
}, async (t) => {
  const other = (await copyLoader(
    "byIdentity",
    "byValue",
    "byValueWith",
    "collect",
    "HashMap",
    "HashSet",
    "MultiMap",
    "tuple",
  ))();

  await t.step("has collections that equal ours", () => {
    assertOneKey(new HashMap([[[1], 2]]), new other.HashMap([[[1], 2]]));
    assertOneKey(new HashSet([[1], 2]), new other.HashSet([2, [1]]));
    assertOneKey(new keyed.MultiMap([[1, 2]]), new other.MultiMap([[1, 2]]));
    assertOneKey(collect({ a: 1 }), other.collect({ a: 1 }));
    assertOneKey(keyed.tuple(1, 2), other.tuple(1, 2));
    assertDistinctKeys(
      collect([1]),
      other.collect({ a: 1 }),
      other.collect([2]),
    );
    assert(keyed.equalityTester(new HashSet([1]), new other.HashSet([1])));
  });

  await t.step("has collections that are copied as keys", () => {
    const key = new other.HashSet([[1]]);
    const set = new HashSet([key]);
    key.clear();
    assert(set.has(new other.HashSet([[1]])) && !set.has(key));
  });

  await t.step("has rules that copy keys", () => {
    const rules = [other.byValue, other.byValueWith(URLSearchParams, String)];
    for (const equivalence of rules) {
      const key = [1];
      const set = new HashSet([key], { equivalence });
      key[0] = 2;
      assertEquals([set.has([1]), set.has([2])], [true, false]);
    }
    const queries = ["a=1", "a=1"].map((text) => [new URLSearchParams(text)]);
    assertEquals(new HashSet(queries, { equivalence: rules[1] }).size, 1);
  });

  await t.step("has sets that ours can be combined with", () => {
    const equivalence = other.byIdentity;
    const twins = new other.HashSet([[1], [1]], { equivalence });
    assert(new HashSet([[1]]).isSupersetOf(twins));
    assertEquals(new HashSet([[1], [1]], { equivalence }).size, 2);
    assertStrictEquals(
      new HashSet([], { equivalence }).equivalence,
      keyed.byIdentity,
    );
  });
});
