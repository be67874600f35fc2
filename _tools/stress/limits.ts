// `deno task limits`: goes far past each limit that the docs state, under a 256 MB
// heap. It fails unless each attempt is refused by name, and prints how long that took.

import {
  collect,
  Collection,
  Duration,
  equals,
  HashSet,
  intern,
  KvMap,
  lazy,
  LruCache,
  memoize,
  SortedSet,
} from "../../mod.ts";

function nested(levels: number, wrap: (inner: unknown) => unknown): unknown {
  let value: unknown = 0;
  while (levels--) value = wrap(value);
  return value;
}

function cyclic(): unknown {
  const node = { id: 1, children: [] as unknown[] };
  node.children.push(node);
  return node;
}

const deep = () => nested(100_000, (inner) => ({ inner }));
const doubling = () => nested(60, (inner) => [inner, inner]);
const sparse = () => Array(2 ** 32 - 1);

using kv = await Deno.openKv(":memory:");
const stored = new KvMap<unknown, unknown>(kv, { prefix: "limits" });

const attempts: [name: string, cause: RegExp, attempt: () => unknown][] = [];

for (
  const [shape, build, cause] of [
    ["cyclic", cyclic, /cycle/],
    ["deep", deep, /1,000 levels|2,048 bytes/],
    ["doubling", doubling, /10 million|2,048 bytes|64 KiB/],
    ["sparse", sparse, /10 million|2,048 bytes|64 KiB/],
  ] as const
) {
  const uses = {
    "HashSet.add": () => new HashSet().add(build()),
    "equals": () => equals(build(), build()),
    "intern": () => intern(build()),
    "memoize": () => memoize((_: unknown) => 0)(build()),
    "LruCache": () => new LruCache({ maxSize: 1 }).set(build(), 0),
    "innerJoin": () =>
      collect([build()]).innerJoin([build()], { on: (row) => [[row]] }),
    "unique": () => collect([build()]).unique(),
    "KvMap key": () => stored.get(build()),
    "KvMap value": () => stored.set(1, build()),
  };
  for (const [use, attempt] of Object.entries(uses)) {
    attempts.push([`${use}, ${shape}`, cause, attempt]);
  }
}

for (
  const [shape, build, cause] of [
    ["cyclic", () => {
      const list: unknown[] = [];
      return list.push(list) && list;
    }, /cycle|1,000 levels/],
    ["deep", () => nested(100_000, (inner) => [inner]), /1,000 levels/],
    ["doubling", doubling, /10 million/],
    ["sparse", sparse, /10 million/],
  ] as const
) {
  attempts.push([
    `SortedSet, ${shape}`,
    cause,
    () => new SortedSet().add(build()),
  ]);
}

const digits = collect("0123456789abcdefghij".split(""));
const thousand = Array.from({ length: 1000 }, (_, i) => i);
attempts.push(
  ["KvMap value, 100 MB", /64 KiB/, () => stored.set(1, new Uint8Array(1e8))],
  ["Duration", /100,000/, () => Duration.from(1e300, "days")],
  ["range", /100 million/, () => Collection.range(1, 1e12)],
  ["times", /100 million/, () => Collection.times(1e12, (n) => n)],
  ["pad", /100 million/, () => digits.pad(1e12, "")],
  ["multiply", /100 million/, () => digits.multiply(1e12)],
  [
    "crossJoin",
    /100 million/,
    () => digits.crossJoin(thousand, thousand, thousand),
  ],
  ["permutations", /100 million/, () => digits.permutations()],
  ["flatten, cyclic", /cycle/, () => {
    const list: unknown[] = [];
    return collect([list.push(list), list]).flatten();
  }],
  ["dot, cyclic", /cycle/, () => collect([cyclic()]).dot()],
  ["dot, deep", /1,000 levels/, () => collect([deep()]).dot()],
  [
    "undot, deep",
    /1,000 levels/,
    () => collect({ ["a.".repeat(1e5)]: 1 }).undot(),
  ],
  ["toUrl, deep", /1,000 levels/, () => collect({ a: deep() }).toUrl()],
  [
    "mergeRecursive, deep",
    /1,000 levels/,
    () => collect({ a: deep() }).mergeRecursive({ a: deep() }),
  ],
  ["lazy in lazy, deep", /500 levels/, () => {
    let items = lazy([1]);
    for (let i = 0; i < 10_000; i++) items = lazy([1]).concat(items);
    return items.toArray();
  }],
);

for (const [name, cause, attempt] of attempts) {
  const start = performance.now();
  const error = await Promise.try(attempt).then(() => "no error", String);
  const time = `${(performance.now() - start).toFixed(0)} ms`;
  const isRefused = cause.test(error);
  console.log(
    name.padEnd(24),
    time.padStart(8),
    isRefused ? "" : `FAILED: ${error}`,
  );
  if (!isRefused) Deno.exitCode = 1;
}
