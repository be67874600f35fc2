import { assert, assertEquals, assertStrictEquals } from "@std/assert";
import { ObjectId } from "bson";
import { Decimal } from "decimal.js";
import { gives, kinds, pairs, refuses } from "../_testing/collection/kinds.ts";
import { byIdentity, byValueWith } from "../core/mod.ts";
import { HashSet } from "../set/mod.ts";
import { collect, type Collection, lazy, lazyAsync } from "./mod.ts";

type Key = { day: Date };
type Dated = Collection<number, Key>;

const keyOf = (time: number): Key => ({ day: new Date(time) });
const spoil = (key: Key | undefined) => key!.day.setTime(-1);
const spoilKey = (_: unknown, key: Key) => spoil(key);
const byDay = (size: number) =>
  new Map(Array.from({ length: size }, (_, i) => [keyOf(i), i]));

/** Each changes every key that it is handed, and gives a collection with them all. */
const attempts: ((c: Dated) => Promise<Dated> | Dated)[] = [
  (c) => c.filter(spoilKey),
  (c) => c.map((n, key) => (spoil(key), n)),
  (c) => c.tapEach(spoilKey).takeWhile(spoilKey).skip(0),
  (c) => c.sortBy(spoilKey),
  (c) => c.sortBy([spoilKey, spoilKey]),
  (c) => c.sortKeys((a, b) => (spoil(a), spoil(b), 0)),
  (c) => c.reverse().reverse().filter(spoilKey),
  (c) => c.each(spoilKey),
  async (c) => (await c.partition(spoilKey))[0],
  async (c) => (await c.groupBy(spoilKey).first())!,
  async (c) => (await c.keys().each(spoil), c),
  async (c) => (await c.entries().each(([key]) => spoil(key)), c),
  async (c) => (await c.flip().each(spoil), c),
  async (c) => (spoil(await c.search(1)), c),
];

async function assertIntact(c: Dated, size: number, message = "") {
  assertEquals(await c.keys().toArray(), [...byDay(size).keys()], message);
  assertEquals(await c.get(keyOf(1)), 1, message);
}

Deno.test("a change to a key that was handed out reaches no collection", async () => {
  const makers = {
    ...kinds,
    remembered: (source: never) => lazy(source).remember(),
    changed: (source: never) =>
      collect(source as Map<Key, number>).toMutable().set(keyOf(0), 0),
  };
  for (const [kind, make] of Object.entries(makers)) {
    for (const attempt of attempts) {
      for (const size of [3, 70]) {
        const c = make(byDay(size) as never) as unknown as Dated;
        await assertIntact(await attempt(c), size, `${kind}: ${attempt}`);
        await assertIntact(c, size, `${kind}, the source: ${attempt}`);
      }
    }
  }
});

Deno.test("concurrent callbacks get keys of their own", async () => {
  const c = lazyAsync(byDay(3)).remember();
  await c.each(spoilKey, { concurrency: 2 });
  const mapped = c.map((n, key) => (spoil(key), n), { concurrency: 2 });
  await assertIntact(await mapped.collect(), 3);
});

Deno.test("a collection that is itself a key keeps its own keys", () => {
  const inner = () => collect(new Map([[[1], "a"]]));
  const [stored] = new HashSet([inner()]);
  assert(Object.isFrozen(stored!.keys().first()));
  assertEquals(stored!.get([1]), "a");
});

Deno.test("frozen keys, and keys by identity, are not copied", () => {
  const frozen = collect([1]).keyBy((n) => [n, { n }]);
  assertStrictEquals(frozen.keys().first(), frozen.lazy().keys().first());
  const day = new Date(0);
  const same = collect([day]).keyBy((d) => d, { equivalence: byIdentity });
  assertStrictEquals(same.keys().first(), day);
});

const equivalence = byValueWith(ObjectId, (id) => id.toHexString())
  .with(Decimal, String);
const id = (n: number) => new ObjectId(`${n}`.repeat(24));
const orders = [1, 2, 1].map((n, at) => ({ owner: [id(n)], at }));

Deno.test("byValueWith() works wherever an equivalence is taken", async () => {
  const options = { equivalence };
  await gives(
    orders,
    (c) => c.where("owner", [id(1)], options).pluck("at"),
    [0, 2],
  );
  await gives(
    orders,
    (c) => c.where((o) => o.owner, "!=", [id(1)], options).pluck("at"),
    [1],
  );
  await gives(orders, (c) => c.where("owner", [id(1)]), []);
  await gives(
    orders,
    (c) => c.firstWhere("owner", [id(2)], options),
    orders[1],
  );
  await gives(orders, (c) => c.pluck("owner").contains([id(2)], options), true);
  await gives(orders, (c) => c.unique("owner", options).count(), 2);
  await gives(orders, (c) => c.countBy("owner", options).get([id(1)]), 2);
  const prices = () => new Map([[[new Decimal("1.50"), new Date(0)], "tea"]]);
  const key = [new Decimal(1.5), new Date(0)];
  for (const c of [collect(prices(), options), lazy(prices(), options)]) {
    (c.keys().toArray()[0]![1] as Date).setTime(9);
    assertEquals(c.get(key), "tea");
  }
  assert(collect(prices(), options).toMutable().delete(key));
  await gives(
    { a: 1 },
    (c) => c.where((n) => n, 1, undefined),
    pairs(["a", 1]),
  );
});

Deno.test("sorting such instances says what to do", async () => {
  await refuses([id(2), id(1)], (c) => c.sort(), TypeError, "as with sortBy");
});
