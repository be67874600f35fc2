import {
  assert,
  assertEquals,
  assertInstanceOf,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import * as fc from "fast-check";
import { runInNewContext } from "node:vm";
import { z } from "zod";
import { twinOf } from "../_testing/kv/arbitraries.ts";
import { kvTest, rawEntries } from "../_testing/kv/store.ts";
import { seeded } from "../_testing/property.ts";
import { Container } from "../core/_containers/container.ts";
import { equals } from "../core/equals.ts";
import { byIdentity } from "../core/equivalence.ts";
import { instanceOf } from "../core/guard.ts";
import type { AsyncArrayAccess } from "../core/interfaces.ts";
import { isInteger } from "../core/predicates.ts";
import { HashSet } from "../set/hash_set.ts";
import { TypedSet } from "../set/typed_set.ts";
import { HashMap } from "../map/hash_map.ts";
import { KvMap } from "./kv_map.ts";

class Money {
  constructor(readonly cents: number) {}
}

/** Each place in which `part` can be held. */
function placesOf(part: unknown): unknown[] {
  return [
    part,
    [1, [part]],
    { a: { b: part } },
    new Set([part]),
    new Map([[part, 1]]),
    new Map([[1, part]]),
    new HashMap([[1, part]]),
  ];
}

kvTest("KvMap behaves as a HashMap does", (map) => {
  const key = fc.constantFrom<unknown[]>(0, "0", [0], [0, 1], { a: 0, b: 1 });
  const value = fc.constantFrom(undefined, null, 0, "x");
  const step = fc.tuple(fc.nat(6), key, key, value, fc.boolean());
  return fc.assert(
    fc.asyncProperty(fc.array(step, { size: "medium" }), async (steps) => {
      await map.clear();
      const model = new HashMap<unknown, unknown>();
      for (const [action, original, other, value, useTwin] of steps) {
        const key = useTwin ? twinOf(original) : original;
        const entries = [[key, value], [other, 1]] as const;
        if (action === 0) {
          await map.set(key, value);
          model.set(key, value);
        } else if (action === 1) {
          assertEquals(await map.delete(key), model.delete(key));
        } else if (action === 2) {
          assertEquals(
            await map.update(key, String),
            model.update(key, String),
          );
        } else if (action === 3) {
          assertEquals(
            await map.getOrInsertComputed(key, () => value),
            model.getOrInsertComputed(key, () => value),
          );
        } else if (action === 4) {
          await map.setAll(entries);
          model.setAll(entries);
        } else if (action === 5) {
          await map.deleteAll([key, other]);
          for (const each of [key, other]) model.delete(each);
        }
        assertEquals(await map.has(other), model.has(other));
        assertEquals(await map.get(key), model.get(key));
        assertEquals(await map.count(), model.size);
      }
      assert(equals(new HashMap(await Array.fromAsync(map)), model));
    }),
    seeded(50),
  );
});

kvTest("KvMap keeps apart and merges keys as equals does", async (map) => {
  const apart = [
    ...[["p,q"], ["p", "q"], [7], ["7"], 7, "7", 7n, [], {}, { a: undefined }],
    ...["\ud800", "\ud801", "\ufffd", "", null, undefined, [undefined]],
  ];
  await map.setAll(apart.map((key, i) => [key, i]));
  assertEquals(await map.getMany(apart), [...apart.keys()]);

  const [otherNaN] = new Float64Array(BigInt64Array.of(-1n).buffer);
  const same = [
    [0, -0],
    [NaN, otherNaN],
    [new Array(1), [undefined]],
    [{ org: 4, tags: ["x"] }, { tags: ["x"], org: 4 }],
    [{ at: [new Date(5)] }, runInNewContext("({ at: [new Date(5)] })")],
    [Uint8Array.of(2), Uint8Array.of(1, 2, 3).subarray(1, 2)],
    [[1], new (class Path extends Array {})().concat(1)],
  ];
  for (const [i, [key, twin]] of same.entries()) {
    await map.set(key, `pair ${i}`);
    assertEquals(await map.get(twin), `pair ${i}`);
  }
});

kvTest("KvMap reads its arguments at the call", async (map) => {
  const [key, value] = [[3], { n: 1 }];
  const writes = [map.set(key, value), map.update(key, (_, key) => key)];
  const listing = map.keys({ startsWith: key });
  key[0] = value.n = 4;
  assertEquals(await Promise.all(writes), [undefined, [3]]);
  assertEquals(await Array.fromAsync(listing), [[3]]);
});

kvTest("KvMap can be used by a getter that it is reading", async (map) => {
  let inner;
  await map.set("outer", {
    before: 1,
    get during() {
      inner = map.set("inner", "written meanwhile");
      return 2;
    },
  });
  await inner;
  assertEquals(
    await map.getMany(["outer", "inner"]),
    [{ before: 1, during: 2 }, "written meanwhile"],
  );
});

kvTest("KvMap refuses keys that it could not give back", async (map, kv) => {
  class Point {
    hashCode = () => 1;
    equals = () => true;
  }
  class Bag extends Container {
    protected _type() {
      return "Bag";
    }
    protected _contents() {
      return [1];
    }
    protected override _copy() {
      return new Bag();
    }
  }
  const refused: [unknown, string][] = [
    [new Money(1), "an instance of Money, which is compared by identity"],
    [new (class Day extends Date {})(0), "Day, which is compared by identity"],
    [Math.max, "function max, which is compared by identity"],
    [Symbol("s"), "Symbol(s), which is compared by identity"],
    [{ [Symbol("s")]: 1 }, "Symbol(s), which is compared by identity"],
    [new Point(), "Point, whose equals() the store cannot call"],
    [new HashSet(null, { equivalence: byIdentity }), "back. Use a Set, or"],
    [new TypedSet(isInteger), "TypedSet, which the store cannot give back"],
    [new HashMap(null, { equivalence: byIdentity }), "default equivalence"],
    [new Bag(), "Bag, which the store cannot give back. Use an array"],
  ];
  for (const [part, reason] of refused) {
    for (const key of placesOf(part)) {
      await assertRejects(() => map.set(key, 1), TypeError, reason);
      await assertRejects(() => map.get(key), TypeError, reason);
    }
  }
  assertEquals(await rawEntries(kv), []);
});

kvTest("KvMap refuses values that would come back changed", async (map, kv) => {
  const refused: [unknown, string][] = [
    [new Money(1), "an instance of Money"],
    [new (class Path extends Array {})(), "an instance of Path"],
    [new (class Bytes extends Uint8Array {})(), "an instance of Bytes"],
    [new (class Index extends Map {})(), "an instance of Index"],
    [new (class Stock extends HashMap<1, 1> {})(), "an instance of Stock"],
    [new (class Tags extends HashSet<1> {})(), "an instance of Tags"],
    [new RangeError(), "an instance of RangeError"],
    [Math.max, "function max"],
    [{ [Symbol("s")]: 1 }, "Symbol(s)"],
  ];
  for (const [part, found] of refused) {
    for (const value of placesOf(part)) {
      const error = await assertRejects(() => map.set(1, value), TypeError);
      assertStringIncludes(error.message, `found ${found}, which`);
      assertStringIncludes(error.message, "codec");
    }
  }
  assertEquals(await rawEntries(kv), []);
});

kvTest("KvMap refuses cycles, and copies shared parts", async (map) => {
  const cycle: unknown[] = [];
  cycle.push({ cycle });
  await assertRejects(() => map.set(cycle, 1), TypeError, "a cycle");
  await assertRejects(() => map.set(1, cycle), TypeError, "a cycle");

  const shared = [1];
  await map.set(1, [shared, shared]);
  assertEquals(await map.get(1), [[1], [1]]);
});

kvTest("KvMap with a codec stores instances", async (_, kv) => {
  const prices = new KvMap<string, Money>(kv, {
    prefix: "prices",
    guard: instanceOf(Money),
    codec: {
      encode: (money) => money.cents,
      decode: (cents: number) => new Money(cents),
    },
  });
  await prices.set("a", new Money(1));
  await prices.setAll([["b", new Money(2)]]);
  await prices.getOrInsertComputed("c", () => new Money(3));
  await prices.update("a", (money) => new Money(money!.cents + 3));

  const expected = [new Money(4), new Money(2), new Money(3)];
  assertEquals(await Array.fromAsync(prices.values()), expected);
  assertEquals(await prices.getMany(["a", "z"]), [expected[0], undefined]);
  assertInstanceOf(await prices.get("b"), Money);
  assertEquals(await new KvMap(kv, { prefix: "prices" }).get("a"), 4);
});

kvTest("KvMap checks what a codec returns", async (_, kv) => {
  const codec = { encode: (x: unknown) => [x], decode: (x: unknown) => x };
  const map = new KvMap(kv, { prefix: "m", codec });
  await assertRejects(() => map.set(1, new Money(1)), TypeError, "Money");
});

kvTest("KvMap runs the guard on every write", async (_, kv) => {
  const map = new KvMap<string, number>(kv, { prefix: "m", guard: isInteger });
  await map.set("a", 1);
  const before = await rawEntries(kv);
  const reason = "Cannot store 0.5 in KvMap: expected an integer";

  await assertRejects(() => map.set("a", 0.5), TypeError, reason);
  await assertRejects(() => map.update("a", () => 0.5), TypeError, reason);
  await assertRejects(
    () => map.getOrInsertComputed("b", () => 0.5),
    TypeError,
    reason,
  );
  await assertRejects(
    () => map.setAll([["a", 2], ["b", 0.5]]),
    TypeError,
    "0.5 at position 1",
  );
  assertEquals(await rawEntries(kv), before);
});

kvTest("KvMap stores what a schema puts out", async (_, kv) => {
  const map = new KvMap(kv, { prefix: "m", guard: z.string().trim() });
  assertType<IsExact<typeof map, KvMap<unknown, string>>>(true);
  assertEquals(await map.update(1, () => " a "), "a");
  assertEquals(await map.get(1), "a");
});

kvTest("KvMaps with different prefixes are apart", async (_, kv) => {
  const prefixes = ["a", "ab", "a\0", "", ["a", "b"], ["a", 1], ["a", "1"]];
  const maps = prefixes.map((prefix) => new KvMap(kv, { prefix }));
  const foreign = [["a"], ["a", "b"], ["a", Uint8Array.of(1)]];
  for (const key of foreign) await kv.set(key, "other code's");
  for (const [i, map] of maps.entries()) {
    await map.setAll([["b", i], [["b", "b"], i]]);
  }
  for (const [i, map] of maps.entries()) {
    assertEquals(await Array.fromAsync(map), [["b", i], [["b", "b"], i]]);
    await map.clear();
  }
  assertEquals((await rawEntries(kv)).length, foreign.length);
});

kvTest("KvMap leaves alone longer keys within its range", async (map, kv) => {
  await map.set(1, 1);
  const [entry] = await rawEntries(kv);
  await kv.set([...entry!.key, "note"], "other code's");
  assertEquals(await map.count(), 1);
  await map.clear();
  assertEquals((await kv.get([...entry!.key, "note"])).value, "other code's");
});

kvTest("KvMaps with equal prefixes are one map", async (map, kv) => {
  await map.set(1, "one");
  assertEquals(await new KvMap(kv, { prefix: ["m"] }).get(1), "one");
  await new KvMap(kv, { prefix: [-0] }).set(1, "zero");
  assertEquals(await new KvMap(kv, { prefix: [0] }).get(1), "zero");
  assertEquals(map.prefix, ["m"]);
});

kvTest("KvMap lists any slice of its keys", async (map) => {
  const part = fc.constantFrom<unknown[]>("a", "ab", "a\0", 0, ["a"], null);
  const parts = fc.array(part, { maxLength: 2 });
  const options = fc.record({
    startsWith: parts,
    after: fc.oneof(parts, part, fc.constant({})),
    limit: fc.nat(4),
    reverse: fc.boolean(),
  }, { requiredKeys: [] });
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.oneof(parts, part), { maxLength: 30, size: "max" }),
      options,
      async (keys, options) => {
        const { startsWith, after, limit, reverse } = options;
        await map.clear();
        await map.setAll(keys.map((key) => [key, key]));
        const selected = (key: unknown) =>
          !startsWith || Array.isArray(key) &&
            equals(key.slice(0, startsWith.length), startsWith);
        // `after` is stored for a moment, to find its place in the order.
        const absent = after !== undefined && !await map.has(after);
        if (absent) await map.set(after, after);
        const all = await Array.fromAsync(map.keys());
        if (absent) await map.delete(after);
        if (reverse) all.reverse();
        const from = all.findIndex((key) => equals(key, after)) + 1;
        const expected = all.slice(from).filter(selected).slice(0, limit);

        assertEquals(await Array.fromAsync(map.keys(options)), expected);
        assertEquals(await Array.fromAsync(map.values(options)), expected);
        if (!startsWith?.length) return;
        const before = await Array.fromAsync(map.keys());
        const count = before.filter(selected).length;
        assertEquals(await map.count({ startsWith }), count);
        await map.clear({ startsWith });
        assertEquals(
          await Array.fromAsync(map.keys()),
          before.filter((key) => !selected(key)),
        );
      },
    ),
    seeded(200),
  );
});

kvTest("KvMap refuses wrong arguments", async (map, kv) => {
  const make = (options: unknown, store: unknown = kv) => () =>
    new KvMap(store as never, options as never);
  const prefix = "m";
  assertThrows(make({ prefix }, Promise.resolve(kv)), TypeError, "await");
  for (const bad of [undefined, [], 1, [NaN], ["\ud800"], [new Uint8Array()]]) {
    assertThrows(make({ prefix: bad }), TypeError, "Cannot use the prefix");
  }
  assertThrows(make(undefined), TypeError, "Cannot use the prefix");
  assertThrows(make("m"), TypeError, "Cannot read the options");
  assertThrows(make({ prefix: "m".repeat(2042) }), RangeError, "2,048 bytes");
  assertThrows(make({ prefix, guard: 1 }), TypeError, "guard");
  assertThrows(
    make({ prefix, codec: { encode: String } }),
    TypeError,
    "decode",
  );
  assertThrows(make({ prefix, keyCodec: {} }), TypeError, "keyCodec's encode");
  assertThrows(make({ prefix, maxAttempts: 0 }), RangeError, "positive");
  assertThrows(() => map.keys({ limit: -1 }), RangeError, "limit");
  assertThrows(
    () => map.keys({ startsWith: "a" as never }),
    TypeError,
    "array",
  );

  await map.set(1, 1);
  const before = await rawEntries(kv);
  const methods = [
    "keys",
    "values",
    "entries",
    "backup",
    "count",
    "page",
    "clear",
  ] as const;
  for (const method of methods) {
    for (
      const [name, bad] of [["reverse", "false"], ["reverse", 1], [
        "limit",
        null,
      ]]
    ) {
      const call = async () => await map[method]({ gte: 0, [name!]: bad });
      await assertRejects(call, TypeError, `${name}`);
    }
  }
  for (const expireIn of [-1, NaN, 2e15]) {
    await assertRejects(() => map.set(1, 2, { expireIn }), RangeError);
  }
  const calls: [() => Promise<unknown>, string][] = [
    [() => map.set(1, 2, { expireIn: "5" as never }), "or more milliseconds"],
    [() => map.set(1, 2, { expiresIn: 5 } as never), "expected expireIn"],
    [() => map.set(1, 2, 5 as never), "expected { expireIn }"],
    [() => map.update(1, 2 as never), "expected a function"],
    [() => map.getOrInsertComputed(1, 2 as never), "expected a function"],
    [() => map.getMany("ab"), "expected an array or another iterable"],
    [() => map.setAll({ 1: 2 } as never), "an array or another iterable"],
    [() => map.setAll(["ab"] as never), "expected a [key, value] pair"],
    [() => map.clear(["a"] as never), "Cannot read the options"],
    [() => map.clear({ prefix: ["a"] } as never), "or startsWith"],
    [() => map.get(1, 0 as never), "expected { consistency }"],
    [() => map.clear({ lt: undefined }), "undefined as lt"],
    [() => map.clear({ reverse: true }), "call clear() with no argument"],
    [() => map.get(1, { cached: true } as never), "expected consistency"],
    [() => map.has(1, { consistency: "weak" as never }), '"eventual"'],
    [() => map.update(1, () => 2, { keepExpiry: 1 as never }), "false or true"],
    [() => map.set(1, 2, { keepExpiry: true } as never), "expected expireIn"],
    [() => map.expireIn(1, undefined as never), "or more milliseconds"],
    [() => map.clear({ startsWith: undefined as never }), "as startsWith"],
  ];
  for (const [call, reason] of calls) {
    await assertRejects(call, TypeError, reason);
  }
  assertEquals(await rawEntries(kv), before);
});

kvTest<[string, number], string>("KvMap's types follow its keys", (map) => {
  const access: AsyncArrayAccess<[string, number], string> = map;
  type Value = Awaited<ReturnType<typeof access.get>>;
  assertType<IsExact<Value, string | undefined>>(true);
  const keys = map.keys({ startsWith: ["a"] });
  assertType<IsExact<typeof keys, AsyncIterableIterator<[string, number]>>>(
    true,
  );
  // @ts-expect-error The first part is a string.
  map.keys({ startsWith: [1] });
  // @ts-expect-error A key has two parts.
  map.keys({ startsWith: ["a", 1, 2] });
});
