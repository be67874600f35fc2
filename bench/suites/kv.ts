// KvMap against the raw calls of Deno KV. The database is in memory, where the
// store is at its fastest and the map's own work shows most.

import { observed } from "../../_testing/kv/network.ts";
import { delay, times } from "../../_testing/kv/store.ts";
import { KvMap } from "../../kv/kv_map.ts";
import { type Contender, race } from "../_harness.ts";

const CALLS = 1000;
const RAW = "raw Deno KV";
const SETTINGS = { targets: { [RAW]: 1 / 1.2 }, rounds: 21 };

const order = (i: number) => ({
  id: i,
  customer: `customer-${i}`,
  paid: i % 2 === 0,
  total: i * 1.25,
  placed: new Date(1_770_000_000_000 + i),
  tags: ["express", "gift"],
});
const line = (i: number) => ({ sku: `SKU-${i}`, count: i, price: i + 0.99 });

const values: Record<string, (i: number) => unknown> = {
  "a number": (i) => i,
  "a record": order,
  "50 records": (i) => Array.from({ length: 50 }, (_, n) => line(i + n)),
  "10 kB of text": (i) => `page ${i} `.padEnd(10_000, "lorem ipsum "),
  "500 strings": (i) =>
    Array.from({ length: 500 }, (_, n) => `c${i + n}@example.com`),
  "1,000 doubles": (i) =>
    Array.from({ length: 1000 }, (_, n) => Math.sqrt(i + n)),
};

const keyOf = (i: number): [string, number] => [`shop-${i % 50}`, i];

/** Writes one after another. The reads that follow check what was written. */
function writes(write: (i: number) => Promise<unknown>): Contender {
  return () => async () => {
    for (let i = 0; i < CALLS; i++) await write(i);
  };
}

/** Reads one after another. The checksum is the number of hits and the last. */
function reads<T>(
  read: (i: number) => Promise<T>,
  valueOf: (answer: T) => unknown,
): Contender {
  return () => async () => {
    let hits = 0;
    let value;
    for (let i = 0; i < CALLS; i++) {
      value = valueOf(await read(i));
      if (value !== undefined && value !== null) hits++;
    }
    return `${hits} ${JSON.stringify(value)}`;
  };
}

for (const [name, make] of Object.entries(values)) {
  using kv = await Deno.openKv(":memory:");
  const map = new KvMap<[string, number], unknown>(kv, { prefix: "map" });
  const items = Array.from({ length: CALLS }, (_, i) => make(i));

  await race({
    name: `set ${name}`,
    ours: writes((i) => map.set(keyOf(i), items[i])),
    peers: { [RAW]: writes((i) => kv.set(["raw", ...keyOf(i)], items[i])) },
    ...SETTINGS,
  });
  await race({
    name: `get ${name}`,
    ours: reads((i) => map.get(keyOf(i)), (value) => value),
    peers: {
      [RAW]: reads((i) => kv.get(["raw", ...keyOf(i)]), ({ value }) => value),
    },
    ...SETTINGS,
  });
}

{
  using kv = await Deno.openKv(":memory:");
  const map = new KvMap<unknown, number>(kv, { prefix: "map" });
  const recordOf = (i: number) => ({ shop: `shop-${i % 50}`, day: i });

  // Deno KV has no object keys, so its user spells the fields out as parts.
  await race({
    name: "set under an object key",
    ours: writes((i) => map.set(recordOf(i), i)),
    peers: { [RAW]: writes((i) => kv.set(["raw", ...keyOf(i)], i)) },
    ...SETTINGS,
  });
  await race({
    name: "get under an object key",
    ours: reads((i) => map.get(recordOf(i)), (value) => value),
    peers: {
      [RAW]: reads((i) => kv.get(["raw", ...keyOf(i)]), ({ value }) => value),
    },
    ...SETTINGS,
  });

  const sum = async <T>(items: AsyncIterable<T>, of: (item: T) => number) => {
    let total = 0;
    for await (const item of items) total += of(item);
    return total;
  };
  await race({
    name: "list 1,000 entries",
    ours: () => () => sum(map, ([, value]) => value),
    peers: {
      [RAW]: () => () =>
        sum(
          kv.list<number>({ prefix: ["raw"] }, { batchSize: 500 }),
          ({ value }) => value,
        ),
    },
    rounds: SETTINGS.rounds,
  });
}

/** Makes 200 increments of one key at once. The checksum is what they added. */
function increments(increment: () => Promise<number>): Contender {
  return () => async () => {
    const totals = await Promise.all(Array.from({ length: 200 }, increment));
    return Math.max(...totals) - Math.min(...totals) + 1;
  };
}

{
  using kv = await Deno.openKv(":memory:");
  const map = new KvMap<unknown, number>(kv, { prefix: "map" });
  const increment = (key: [string, number]) =>
    map.update(key, (count = 0) => count + 1);
  const rawIncrement = async (key: [string, number]) => {
    for (;;) {
      const entry = await kv.get<number>(["raw", ...key]);
      const count = (entry.value ?? 0) + 1;
      const { ok } = await kv.atomic().check(entry).set(entry.key, count)
        .commit();
      if (ok) return count;
    }
  };

  await race({
    name: "update, one at a time",
    ours: reads((i) => increment(keyOf(i)), (count) => count > 0),
    peers: {
      [RAW]: reads((i) => rawIncrement(keyOf(i)), (count) => count > 0),
    },
    targets: { [RAW]: 1 / 1.3 },
    rounds: SETTINGS.rounds,
  });
  await race({
    name: "update one key, 200 at once",
    ours: increments(() => increment(["hot", 0])),
    peers: { [RAW]: increments(() => rawIncrement(["hot", 0])) },
    rounds: 5,
  });
}

{
  using kv = await Deno.openKv(":memory:");
  const SUM = "atomic().sum";
  /** Makes a call to the database take 20 ms more: 10 each way. */
  const afar = async <T>(call: () => Promise<T>) => {
    await delay(10);
    const answer = await call();
    await delay(10);
    return answer;
  };
  const distant = observed(kv, { get: afar, commit: afar });
  const map = new KvMap<number, number>(distant, { prefix: "map" });
  const near = new KvMap<number, number>(kv, { prefix: "map" });
  let round = 0;

  // Each round has a new key. The checksum is its total, read without the delay.
  await race({
    name: "100 updates of one key, 20 ms away",
    ours: () => async () => {
      const key = round++;
      await Promise.all(times(100, () => map.update(key, (n = 0) => n + 1)));
      return await near.get(key);
    },
    peers: {
      [SUM]: () => async () => {
        const key = ["raw", round++];
        const add = () => kv.atomic().sum(key, 1n).commit();
        await Promise.all(times(100, () => afar(add)));
        return Number((await kv.get<Deno.KvU64>(key)).value);
      },
    },
    targets: { [SUM]: 1 / 5 },
  });

  // A raw retry loop would take 500,000 attempts, so the peer places one order at a
  // time. The checksum is the number sold.
  const ONE_BY_ONE = "raw Deno KV, one at a time";
  const here = <T>(call: () => Promise<T>) => call();
  for (
    const [place, store, send, count, rounds] of [
      ["locally", kv, here, 100, 5],
      ["locally", kv, here, 1000, 5],
      ["20 ms away", distant, afar, 1000, 1],
    ] as const
  ) {
    const orders = new KvMap<number[], true>(store, { prefix: "orders" });
    const sold = new KvMap<number, number>(store, { prefix: "sold" });
    await race({
      name: `${
        count.toLocaleString("en")
      } transactions on one stock entry, ${place}`,
      ours: () => async () => {
        const item = round++;
        await Promise.all(
          times(
            count,
            (id) =>
              KvMap.transaction([orders, sold], async ([o, s]) => {
                await Promise.all([
                  o.has([item, id]),
                  s.update(item, (n = 0) => n + 1),
                ]);
                await o.set([item, id], true);
              }),
          ),
        );
        return await sold.get(item);
      },
      peers: {
        [ONE_BY_ONE]: () => async () => {
          const item = ["raw", round++];
          for (let id = 0; id < count; id++) {
            const [order, total] = await send(() =>
              kv.getMany<[true, number]>([[...item, id], item])
            );
            await send(() =>
              kv.atomic().check(order, total).set(order.key, true).set(
                item,
                (total.value ?? 0) + 1,
              ).commit()
            );
          }
          return (await kv.get(item)).value;
        },
      },
      rounds,
      warmUps: rounds - 1,
    });
  }
}
