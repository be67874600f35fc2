import {
  assert,
  assertEquals,
  assertRejects,
  assertStrictEquals,
} from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { Buffer } from "node:buffer";
import { z } from "zod";
import { observed } from "../_testing/kv/network.ts";
import { kvTest, rawEntries } from "../_testing/kv/store.ts";
import { isInteger, isString } from "../core/predicates.ts";
import { HashSet } from "../set/hash_set.ts";
import { ValueObject } from "../vo/value_object.ts";
import { GuardError, KvMap } from "./kv_map.ts";
import type { KvMapOptions } from "./options.ts";

class Money extends ValueObject({ cents: isInteger }) {}
class Offer
  extends ValueObject({ sku: isString, price: Money, was: [Money] }) {}

const price = Money.of({ cents: 5 });
const offer = Offer.of({ sku: "AB", price, was: [Money.of({ cents: 9 })] });

kvTest(
  "nested value objects are stored as the errors advise",
  async (plain, kv) => {
    await assertRejects(
      () => plain.set(offer, 1),
      TypeError,
      "keyCodec option",
    );
    await assertRejects(() => plain.set(1, offer), TypeError, "codec option");
    const codec = {
      encode: (offer: Offer) => offer.toJSON(),
      decode: (data: unknown) => Offer.fromJSON(data),
    };
    const map = new KvMap(kv, { prefix: "m", codec, keyCodec: codec });
    assertType<IsExact<typeof map, KvMap<Offer, Offer>>>(true);
    await map.update(offer, (_, key) => key);
    const [entry] = await Array.fromAsync(map);
    for (const part of entry!) assertStrictEquals(part, offer);
    assertEquals(await map.has(offer.with({ sku: "CD" })), false);
    assertEquals(await Array.fromAsync(plain.values()), [
      { sku: "AB", price: { cents: 5 }, was: [{ cents: 9 }] },
    ]);
  },
);

kvTest(
  "a value object that the codec does not revive is refused",
  async (_, kv) => {
    const encode = (value: unknown) => value;
    for (const decode of [encode, () => JSON.parse("")]) {
      const codec = { encode, decode };
      const map = new KvMap(kv, { prefix: "m", codec, keyCodec: codec });
      await assertRejects(
        () => map.set(1, [price]),
        TypeError,
        "Money, which the codec",
      );
      await assertRejects(() => map.set([price], 1), TypeError, "the keyCodec");
    }
    assertEquals(await rawEntries(kv), []);
  },
);

kvTest(
  "a key that differs between two readings is refused",
  async (map, kv) => {
    let n = 0;
    const key = {
      get id() {
        return n++;
      },
    };
    await assertRejects(() => map.set([key], 1), TypeError, "two readings");
    const keyCodec = { encode: () => n++, decode: () => "" };
    const counting = new KvMap(kv, { prefix: "m", keyCodec });
    await assertRejects(() => counting.set("a", 1), TypeError, "two readings");
    assertEquals(await rawEntries(kv), []);
  },
);

kvTest("a HashSet is a key in any order, and is not a Set", async (map) => {
  await map.set(new HashSet([[1], [2]]), new HashSet([{ a: 1 }]));
  const value = await map.get(new HashSet([[2], [1], [2]]));
  assert(value instanceof HashSet && value.has({ a: 1 }));
  assertEquals(await map.has(new Set([[1], [2]])), false);
});

kvTest("a Buffer is stored as its bytes", async (map) => {
  await map.set(Buffer.from("k"), [Buffer.from("hi")]);
  assertEquals(await map.get(Uint8Array.of(107)), [Uint8Array.of(104, 105)]);
});

kvTest("a store gets bytes that fill their buffer", async (_, kv) => {
  const spare: number[] = [];
  const store = observed(kv, {});
  store.set = (key, value) => {
    for (const bytes of [key[1] as Uint8Array, value]) {
      spare.push(bytes.buffer.byteLength - bytes.length);
    }
    return kv.set(key, value);
  };
  await new KvMap(store, { prefix: "m" }).set("k", "v");
  assertEquals(spare, [0, 0]);
});

kvTest("errors do not print the fields of a value", async (map, kv) => {
  const user = { name: "ann", password: "hunter2" };
  const cyclic = { ...user, self: {} };
  cyclic.self = cyclic;
  const guarded = new KvMap(kv, { prefix: "m", guard: isInteger });
  await map.set("foreign", 1);
  await kv.set((await rawEntries(kv))[0]!.key, user);
  const calls: (() => Promise<unknown>)[] = [
    () => map.set(1, { ...user, greet() {} }),
    () => map.set(1, [cyclic]),
    () => guarded.set(1, user as never),
    () => map.get("foreign"),
    () => map.setAll(user as never),
    () => map.restore([user as never]),
  ];
  for (const call of calls) {
    const { message } = await assertRejects(call, TypeError, "password");
    assert(!message.includes("hunter2"), message);
  }
});

kvTest(
  "a transforming schema types what is written and read",
  async (_, kv) => {
    const guard = z.string().transform(Number);
    const map = new KvMap(kv, { prefix: "m", guard });
    await map.set("k", "12");
    const value = await map.update("k", (n) => `${n}0`);
    assertType<IsExact<typeof value, number>>(true);
    assertEquals(value, 120);
    // @ts-expect-error The schema takes a string.
    await assertRejects(() => map.set("k", 12), TypeError);
  },
);

kvTest("options can be declared apart, with or without keys", async (_, kv) => {
  const plain: KvMapOptions<number> = { prefix: "m", guard: z.coerce.number() };
  await new KvMap<string, number>(kv, plain).set("7", 1);
  const coded: KvMapOptions<number, number, number> = {
    prefix: "m",
    keyCodec: { encode: String, decode: Number },
  };
  const map = new KvMap(kv, coded);
  assertType<IsExact<typeof map, KvMap<number, number>>>(true);
  assertEquals(await map.get(7), 1);
});

kvTest("what a codec cannot decode is named by its key", async (raw, kv) => {
  const codec = {
    encode: (money: Money) => money.toJSON(),
    decode: (data: unknown) => Money.fromJSON(data),
  };
  const key = ["tenant", 7];
  await raw.set(key, { cents: "five" });
  const map = new KvMap<unknown, Money>(kv, { prefix: "m", codec });
  const keyed = new KvMap(kv, { prefix: "m", keyCodec: codec });
  const calls: (() => Promise<unknown>)[] = [
    () => map.get(key),
    () => map.getMany([0, key]),
    () => map.update(key, () => price),
    () => map.getOrInsertComputed(key, () => price),
    () => map.watch(key).next(),
    () => map.values().next(),
    () => map.entries().next(),
    () => map.backup().next(),
    () => map.page(),
    () => KvMap.transaction([map], ([view]) => view.get(key)),
    () => keyed.keys().next(),
  ];
  for (const call of calls) {
    const error = await assertRejects(call, TypeError, 'key ["tenant", 7]');
    assert(!(error instanceof GuardError) && error.cause instanceof GuardError);
  }
  assertEquals(await map.delete(key), true);
});
