// KvMap, against Deno KV used directly. Other runtimes have no rows.

import * as keyed from "../../mod.ts";
import { listOf, type Row, type Work } from "./row.ts";

interface Order {
  id: number;
  customer: string;
  total: number;
  lines: { sku: string; count: number }[];
}

type Key = [shop: string, id: number];

/** The same orders, in a map and under plain keys of the same database. */
interface Scene {
  kv: Deno.Kv;
  map: keyed.KvMap<Key, Order>;
  orders: Order[];
}

const PREFIX = ["plain", "north"];

const keyOf = ({ id }: Order): Key => ["north", id];
const plainKeyOf = ({ id }: Order) => [...PREFIX, id];

function orderOf(id: number): Order {
  const lines = listOf(3, (i) => ({ sku: `SKU-${id + i}`, count: i + 1 }));
  return { id, customer: `customer ${id % 50}`, total: id % 90 + 0.5, lines };
}

/** Runs `task` on each slice of `size` items, in turn. */
async function inSlices<T>(
  items: T[],
  size: number,
  task: (slice: T[]) => Promise<unknown>,
): Promise<void> {
  for (let i = 0; i < items.length; i += size) {
    await task(items.slice(i, i + size));
  }
}

function setAllPlainly(kv: Deno.Kv, orders: Order[]): Promise<void> {
  return inSlices(orders, 1000, (slice) => {
    const atomic = kv.atomic();
    for (const order of slice) atomic.set(plainKeyOf(order), order);
    return atomic.commit();
  });
}

/** Calls `task` for each item in turn, and adds up what it gives. */
async function sumOf<T>(
  items: Iterable<T> | AsyncIterable<T>,
  task: (item: T) => number | Promise<number>,
): Promise<number> {
  let sum = 0;
  for await (const item of items) sum += await task(item);
  return sum;
}

/** Reads, changes and writes `orders` in one commit. */
async function touchPlainly(kv: Deno.Kv, orders: Order[]): Promise<number> {
  while (true) {
    const entries = await kv.getMany<Order[]>(orders.map(plainKeyOf));
    const atomic = kv.atomic().check(...entries);
    for (const { key, value } of entries) atomic.set(key, { ...value });
    if ((await atomic.commit()).ok) return 1;
  }
}

function row(name: string, large: number, work: (scene: Scene) => Work): Row {
  return {
    name: `KvMap.${name}`,
    peer: "Deno KV",
    large,
    async prepare(size) {
      const kv = await Deno.openKv(":memory:");
      const map = new keyed.KvMap<Key, Order>(kv, { prefix: "orders" });
      const orders = listOf(size, orderOf);
      await map.setAll(orders.map((order) => [keyOf(order), order]));
      await setAllPlainly(kv, orders);
      return work({ kv, map, orders });
    },
  };
}

const rowsOnDeno = [
  row("get", 300, ({ kv, map, orders }) => ({
    ours: () => sumOf(orders, async (x) => (await map.get(keyOf(x)))!.total),
    theirs: () =>
      sumOf(
        orders,
        async (x) => (await kv.get<Order>(plainKeyOf(x))).value!.total,
      ),
  })),
  row("set", 300, ({ kv, map, orders }) => ({
    ours: () => sumOf(orders, (x) => map.set(keyOf(x), x).then(() => 1)),
    theirs: () => sumOf(orders, (x) => kv.set(plainKeyOf(x), x).then(() => 1)),
  })),
  row("set, then delete", 100, ({ kv, map, orders }) => ({
    ours: () =>
      sumOf(orders, async (order) => {
        await map.set(keyOf(order), order);
        await map.delete(keyOf(order));
        return 1;
      }),
    theirs: () =>
      sumOf(orders, async (order) => {
        await kv.set(plainKeyOf(order), order);
        await kv.delete(plainKeyOf(order));
        return 1;
      }),
  })),
  row("update", 100, ({ kv, map, orders }) => ({
    ours: () =>
      sumOf(
        orders,
        (x) => map.update(keyOf(x), (old) => ({ ...old! })).then(() => 1),
      ),
    theirs: () => sumOf(orders, (order) => touchPlainly(kv, [order])),
  })),
  row("transaction, two keys", 100, ({ kv, map, orders }) => {
    const pairs = orders.slice(1).map((order) => [orders[0]!, order]);
    return {
      ours: () =>
        sumOf(
          pairs,
          (pair) =>
            keyed.KvMap.transaction([map], async ([view]) => {
              for (const order of pair) {
                await view.update(keyOf(order), (old) => ({ ...old! }));
              }
              return 1;
            }),
        ),
      theirs: () => sumOf(pairs, (pair) => touchPlainly(kv, pair)),
    };
  }),
  row("getOrInsertComputed, present", 300, ({ kv, map, orders }) => ({
    ours: () =>
      sumOf(
        orders,
        async (x) => (await map.getOrInsertComputed(keyOf(x), () => x)).total,
      ),
    theirs: () =>
      sumOf(
        orders,
        async (x) => ((await kv.get<Order>(plainKeyOf(x))).value ?? x).total,
      ),
  })),
  row("getMany", 2000, ({ kv, map, orders }) => ({
    ours: async () => (await map.getMany(orders.map(keyOf))).length,
    async theirs() {
      const found = [];
      await inSlices(orders, 10, async (slice) => {
        found.push(...await kv.getMany(slice.map(plainKeyOf)));
      });
      return found.length;
    },
  })),
  row("setAll", 2000, ({ kv, map, orders }) => ({
    ours: () => map.setAll(orders.map((order) => [keyOf(order), order])),
    theirs: () => setAllPlainly(kv, orders),
  })),
  row("entries, with startsWith", 5000, ({ kv, map }) => ({
    ours: () =>
      sumOf(map.entries({ startsWith: ["north"] }), ([, x]) => x.total),
    theirs: () =>
      sumOf(kv.list<Order>({ prefix: PREFIX }), (x) => x.value.total),
  })),
  row("values, the last ten", 5000, ({ kv, map }) => {
    const lastTen = { reverse: true, limit: 10 };
    return {
      ours: () =>
        sumOf(
          map.values({ startsWith: ["north"], ...lastTen }),
          (x) => x.total,
        ),
      theirs: () =>
        sumOf(
          kv.list<Order>({ prefix: PREFIX }, lastTen),
          (x) => x.value.total,
        ),
    };
  }),
  row("page, to the end", 5000, ({ kv, map }) => ({
    async ours() {
      let count = 0;
      let cursor: string | undefined;
      do {
        const page = await map.page({ startsWith: ["north"], cursor });
        count += page.entries.length;
        cursor = page.cursor;
      } while (cursor);
      return count;
    },
    async theirs() {
      let count = 0;
      let next = {};
      while (true) {
        const list = kv.list({ prefix: PREFIX }, { limit: 100, ...next });
        const { length } = await Array.fromAsync(list);
        count += length;
        if (length < 100) return count;
        next = { cursor: list.cursor };
      }
    },
  })),
  row("count", 5000, ({ kv, map }) => ({
    ours: () => map.count(),
    theirs: () => sumOf(kv.list({ prefix: PREFIX }), () => 1),
  })),
];

export const rows: Row[] = "Deno" in globalThis ? rowsOnDeno : [];
