// The fluent collections against arrays, iterator helpers and the utility
// libraries, on 200,000 records.

import collectJs from "collect.js";
import * as toolkit from "es-toolkit";
import lodash from "lodash";
import * as R from "remeda";
import { bytesInUse } from "../../_testing/gc.ts";
import {
  collect,
  lazy,
  lazyAsync,
  LazyCollection,
} from "../../collection/mod.ts";
import { race } from "../_harness.ts";

interface Row {
  id: number;
  origin: string;
  destination: string;
  delay: number;
  distance: number;
  code: string;
}

let state = 1;
const below = (limit: number) => (state = state * 48271 % 0x7fffffff) % limit;
const airports = Array.from({ length: 60 }, (_, i) => `A${100 + i}`);
const rows = Array.from({ length: 200_000 }, (_, id): Row => ({
  id,
  origin: airports[below(60)]!,
  destination: airports[below(60)]!,
  delay: below(240) - 40,
  distance: below(5_000_000) / 1000,
  code: below(1e9).toString(36),
}));

/** The fastest races take a millisecond, so each run does its work ten times. */
function tenfold(work: () => unknown): () => () => unknown {
  return () => () => {
    for (let i = 1; i < 10; i++) work();
    return work();
  };
}

const uses: ((x: unknown) => string | boolean)[] = [
  Boolean,
  (x) => x !== 0,
  () => true,
  String,
];

// A program calls these methods with many callbacks. Timing them with only one
// would let the engine inline it, and flatter every library but the built-ins.
for (
  const sample of [rows.slice(0, 20_000), airports, [1.5, 2]] as object[][]
) {
  for (const use of uses) {
    collect(sample).filter(use).map(use).sum(() => 1);
    lazy(sample).filter(use).map(use).sum(() => 1);
    lodash.sumBy(lodash.map(lodash.filter(sample, use), use), () => 1);
  }
}

await race({
  name: "eager filter, map, sum (x10)",
  ours: tenfold(() =>
    collect(rows).filter((r) => r.delay > 0).map((r) => r.delay * 2).sum()
  ),
  peers: {
    "Array methods": tenfold(() =>
      rows.filter((r) => r.delay > 0).map((r) => r.delay * 2)
        .reduce((a, b) => a + b, 0)
    ),
    // Its own `sum` overflows the stack at this size.
    "collect.js": tenfold(() =>
      collectJs(rows).filter((r: Row) => r.delay > 0).map((r) => r.delay * 2)
        .reduce((a: number | null, b) => a! + b, 0)
    ),
    lodash: tenfold(() =>
      lodash(rows).filter((r: Row) => r.delay > 0)
        .map((r: Row) => r.delay * 2).sum()
    ),
    "es-toolkit": tenfold(() =>
      toolkit.sum(rows.filter((r) => r.delay > 0).map((r) => r.delay * 2))
    ),
    Remeda: tenfold(() =>
      R.sum(R.map(R.filter(rows, (r) => r.delay > 0), (r) => r.delay * 2))
    ),
  },
  targets: { "Array methods": 1 },
  // The collections of garbage fall unevenly on the contenders.
  rounds: 21,
});

await race({
  name: "lazy filter, map, sum (x10)",
  ours: tenfold(() =>
    lazy(rows).filter((r) => r.delay > 0).map((r) => r.delay * 2).sum()
  ),
  peers: {
    "iterator helpers": tenfold(() =>
      rows.values().filter((r) => r.delay > 0).map((r) => r.delay * 2)
        .reduce((a, b) => a + b, 0)
    ),
    "Remeda pipe": tenfold(() =>
      R.pipe(
        rows,
        R.filter((r) => r.delay > 0),
        R.map((r) => r.delay * 2),
        R.sum(),
      )
    ),
  },
  targets: { "iterator helpers": 1.5 },
});

const joined = (r: Row) => `${r.origin}|${r.destination}`;
const sizeOf = (groups: object) => Object.keys(groups).length;

await race({
  name: "groupBy on a pair",
  ours: () => () =>
    collect(rows).groupBy((r) => [r.origin, r.destination]).size,
  peers: {
    "lodash, joined strings": () => () => sizeOf(lodash.groupBy(rows, joined)),
    "collect.js, joined": () => () => collectJs(rows).groupBy(joined).count(),
    "es-toolkit, joined": () => () => sizeOf(toolkit.groupBy(rows, joined)),
    "Remeda, joined": () => () => sizeOf(R.groupBy(rows, joined)),
  },
  targets: { "lodash, joined strings": 1 },
});

for (
  const [kind, second] of [
    ["5,000 parts", (r: Row) => Math.floor(r.distance)],
    ["none repeating", (r: Row) => r.code],
  ] as const
) {
  await race({
    name: `groupBy on a pair, ${kind}`,
    ours: () => () =>
      collect(rows).groupBy((r) => [r.origin[2], second(r)]).size,
    peers: {
      "lodash, joined strings": () => () =>
        sizeOf(lodash.groupBy(rows, (r: Row) => `${r.origin[2]}|${second(r)}`)),
    },
    rounds: 3,
  });
}

for (
  const [field, kind] of [
    ["delay", "an integer"],
    ["distance", "a float"],
    ["origin", "a repeated string"],
    ["code", "a distinct string"],
  ] as const
) {
  const middle = (sorted: Row[]) => sorted[sorted.length >> 1]![field];
  await race({
    name: `sortBy on ${kind}`,
    ours: () => () => middle(collect(rows).sortBy(field).toArray()),
    peers: {
      lodash: () => () => middle(lodash.sortBy(rows, field)),
      "collect.js": () => () => middle(collectJs(rows).sortBy(field).all()),
      "es-toolkit": () => () => middle(toolkit.sortBy(rows, [field])),
      Remeda: () => () => middle(R.sortBy(rows, R.prop(field))),
    },
    targets: { lodash: 2 },
    rounds: 3,
  });
}

const records = rows.slice(0, 3000).map(({ origin, destination }) => (
  { origin, destination, day: below(2) }
));

await race({
  name: "unique by value, 3,000 records",
  ours: () => () => collect(records).unique().size,
  peers: {
    "lodash uniqWith(isEqual)": () => () =>
      lodash.uniqWith(records, lodash.isEqual).length,
    "es-toolkit uniqWith(isEqual)": () => () =>
      toolkit.uniqWith(records, toolkit.isEqual).length,
    "Remeda uniqueWith": () => () =>
      R.uniqueWith(records, R.isDeepEqual).length,
    "collect.js, JSON keys": () => () =>
      collectJs(records).unique((r: object) => JSON.stringify(r)).count(),
  },
  targets: { "lodash uniqWith(isEqual)": 100 },
  rounds: 1,
});

const ITEMS = 10_000_000;

/** Prints how far the heap grows between the first and the last item of a pass. */
async function memory(
  name: string,
  pass: (watch: (n: number) => void) => unknown,
): Promise<void> {
  const readings: number[] = [];
  await pass((n) => n % (ITEMS / 10) === 1 && readings.push(bytesInUse()));
  const growth = (Math.max(...readings) - readings[0]!) / 1024;
  console.log(
    `${name.padEnd(36)} heap growth ${growth.toFixed(0)} KiB`,
    `target constant (under 1 MiB) ${growth < 1024 ? "met" : "MISSED"}`,
  );
}

const numbers = LazyCollection.range(1, ITEMS);
await memory(
  "lazy pass, 10 million items",
  (watch) => numbers.tapEach(watch).map((n) => ({ n })).chunk(100).count(),
);
await memory(
  "async pass, 10 million items",
  (watch) =>
    lazyAsync(numbers).tapEach(watch).map((n) => Promise.resolve({ n }))
      .chunk(100).count(),
);
