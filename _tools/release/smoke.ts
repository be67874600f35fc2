// A program that uses every export path, for any runtime. It imports nothing else.

import * as everything from "@keyed/collections";
import {
  collect,
  Collection,
  lazy,
  lazyAsync,
} from "@keyed/collections/collection";
import {
  byValueWith,
  compare,
  cursor,
  equals,
  indexed,
  isInteger,
  isString,
} from "@keyed/collections/core";
import {
  BiMap,
  HashMap,
  LinkedHashMap,
  ObjectStorage,
  SortedMap,
} from "@keyed/collections/map";
import { HashSet, SortedSet, TypedSet } from "@keyed/collections/set";
import {
  Duration,
  record,
  Regex,
  tuple,
  ValueObject,
} from "@keyed/collections/vo";
import { Batcher, LruCache, memoize } from "@keyed/collections/cache";
import { KvMap } from "@keyed/collections/kv";
import { IterableWeakMap } from "@keyed/collections/weak";

// Some hosts forbid random numbers and timers while a module is evaluated.
const atModuleLevel = new HashMap([[["DTW", "LAS"], 12]]);

// What is exported must have a type that a declaration file can name.
export class Money
  extends ValueObject({ cents: isInteger, currency: isString }) {}

const rows = [
  { shop: 4, day: "Mon", total: 10 },
  { shop: 4, day: "Mon", total: 30 },
  { shop: 9, day: "Tue", total: 5 },
];

export const forest = collect([{ id: 1, up: null }]).tree("id", "up");
export const extended = collect(rows).extend({ answer: () => 42 });

function messageOf(fail: () => unknown): string {
  try {
    return `no error, but ${fail()}`;
  } catch (error) {
    return (error as Error).name;
  }
}

function nested(levels: number): unknown {
  let value: unknown = 0;
  while (levels--) value = { value };
  return value;
}

/** What each check does, and the JSON of what it must give. */
const checks: [run: () => unknown, expected: string][] = [
  [() => everything.HashMap === HashMap, "true"],
  [() => atModuleLevel.get(["DTW", "LAS"]), "12"],
  [
    () => equals({ at: new Date(5), n: [NaN] }, { n: [NaN], at: new Date(5) }),
    "true",
  ],
  [() => {
    const build = () => [
      new URL("file:///a"),
      new URL("file:///b"),
      /a/,
      Uint8Array.of(1),
      new Set([[1]]),
    ];
    return new HashSet<unknown>([...build(), ...build()]).size;
  }, "5"],
  [() => {
    const map = HashMap.countBy(Array(5000).keys(), (n) => ({ n: n % 2500 }));
    for (const [key] of map) if (key.n > 1) map.delete(key);
    return map;
  }, '[[{"n":0},2],[{"n":1},2]]'],
  [() => new HashSet([nested(1000)]).has(nested(1000)), "true"],
  [() => messageOf(() => new HashSet([nested(1001)])), '"RangeError"'],
  [
    () => new HashSet([[1], [2]]).symmetricDifference(new Set([[2], [3]])),
    "[[1],[3]]",
  ],
  [
    () => messageOf(() => TypedSet.fromJSON(isInteger, [1, "2"])),
    '"GuardError"',
  ],
  [
    () => [...new LinkedHashMap([["a", 1]]).prepend("b", 2).reversed()],
    '[["a",1],["b",2]]',
  ],
  [() => new BiMap([["a", [1]]]).inverse.get([1]), '"a"'],
  [
    () => [...new LruCache({ maxSize: 1, ttl: 1e6 }).set([1], 1).set([2], 2)],
    "[[[2],2]]",
  ],
  [
    () => [
      ...new SortedMap([[["n", 2], 1], [["n", 1], 2]]).values({
        startsWith: ["n"],
      }),
    ],
    "[2,1]",
  ],
  [() => new SortedSet([new Date(9), new Date(1)]).first()?.getTime(), "1"],
  [() => [[2], "a", [1], 3].sort(compare), '[3,"a",[1],[2]]'],
  [() => {
    const build = () => [{ query: new URLSearchParams("q=1") }];
    const equivalence = byValueWith(URLSearchParams, String);
    return new HashSet([build(), build()], { equivalence }).size;
  }, "1"],
  [
    () => [
      ...new HashSet([[0.5, "ab€", "a long piece of text", null, new Date(0)]]),
    ],
    '[[0.5,"ab€","a long piece of text",null,"1970-01-01T00:00:00.000Z"]]',
  ],
  [
    () =>
      collect(rows).summarizeBy(["shop", "day"], { sum: ["sum", "total"] })
        .toArray(),
    '[{"sum":40},{"sum":5}]',
  ],
  [() => collect(rows).innerJoin([{ shop: 9 }], { on: "shop" }).size, "1"],
  [() => new ObjectStorage(rows).changes().added.length, "3"],
  [() => cursor([0]).valid() && indexed(new Map([["size", 7]])).size, "7"],
  [() => {
    const sizes = new Batcher((batch: readonly number[][]) =>
      batch.map(() => batch.length)
    );
    return Promise.all([[1], [1], [2]].map((request) => sizes.load(request)));
  }, "[2,2,2]"],
  [
    () => messageOf(() => new KvMap({} as never, { prefix: "p" })),
    '"TypeError"',
  ],
  [() => [...new IterableWeakMap([[rows, "kept"]]).values()], '["kept"]'],
  [() => {
    const make = memoize((_: readonly number[]) => ({}));
    return make([1]) === make([1]);
  }, "true"],
  [() => tuple(1, { a: [2] })[1] === record({ a: [2] }), "true"],
  [
    () =>
      Money.of({ cents: 1, currency: "EUR" }).with({ cents: 2 }) ===
        Money.of({ cents: 2, currency: "EUR" }),
    "true",
  ],
  [
    () => Duration.from(1.1, "seconds") === Duration.from(1100, "milliseconds"),
    "true",
  ],
  [() => Regex.from("#a+#i").test("bAa"), "true"],
  [
    () =>
      collect(rows).groupBy((r) => [r.shop, r.day]).map((g) => g.avg("total"))
        .toArray(),
    "[20,5]",
  ],
  [() => collect(rows).sortBy("total").pluck("total").toArray(), "[5,10,30]"],
  [() =>
    lazy(function* () {
      for (let n = 0;; n++) yield [n >> 1];
    }).unique().take(2).toArray(), "[[0],[1]]"],
  [() =>
    lazyAsync(async function* () {
      yield* rows;
    }).sum("total"), "45"],
  [
    () => {
      const bytes = Uint8Array.of(0xff, 0xfe, 0x5b, 0, 0x37, 0, 0x5d, 0);
      return Collection.fromJson(bytes, { encoding: "utf-16le" }).toArray();
    },
    "[7]",
  ],
  [() => {
    const bytes = Uint8Array.of(0x5b, 0x22, 0x80, 0x22, 0x5d);
    return Collection.fromJson(bytes, { encoding: "windows-1252" }).toArray();
  }, '["€"]'],
];

/** Runs the checks, and throws at the first that fails. */
export async function smoke(): Promise<string> {
  for (const [run, expected] of checks) {
    const actual = JSON.stringify(await run());
    if (actual !== expected) {
      throw new Error(`${run} gave ${actual}, expected ${expected}`);
    }
  }
  return `${checks.length} checks passed`;
}
