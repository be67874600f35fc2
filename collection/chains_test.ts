// Random chains of operations, on every kind of collection, against arrays.

import * as fc from "fast-check";
import { gives } from "../_testing/collection/kinds.ts";
import { seeded } from "../_testing/property.ts";
import type { Collection } from "./mod.ts";

type List = Collection<number>;
type Step = [
  (c: List, n: number) => List,
  (a: number[], n: number) => number[],
];

const sum = (a: number[]) => a.reduce((x, y) => x + y, 0);
const firstIndex = (a: number[], n: number) => [...a, n].indexOf(n);

const steps: Step[] = [
  [(c, n) => c.map((x, i) => x * n - i), (a, n) => a.map((x, i) => x * n - i)],
  [
    (c, n) => c.filter((x, i) => x + i > n),
    (a, n) => a.filter((x, i) => x + i > n),
  ],
  [
    (c) => c.flatMap((x, i) => i % 2 ? [] : [x, i]),
    (a) => a.flatMap((x, i) => i % 2 ? [] : [x, i]),
  ],
  [(c, n) => c.take(n), (a, n) => a.slice(0, n)],
  [(c, n) => c.take(~n), (a, n) => a.slice(~n)],
  [(c, n) => c.skip(n), (a, n) => a.slice(n)],
  [(c, n) => c.takeUntil(n), (a, n) => a.slice(0, firstIndex(a, n))],
  [(c, n) => c.skipUntil(n), (a, n) => a.slice(firstIndex(a, n))],
  [(c, n) => c.concat([n, 1]), (a, n) => [...a, n, 1]],
  [(c, n) => c.multiply(n % 3), (a, n) => Array(n % 3).fill(a).flat()],
  [
    (c, n) => c.pad(n, 7),
    (a, n) => [...a, ...Array(n).fill(7).slice(a.length)],
  ],
  [(c) => c.unique(), (a) => a.filter((x, i) => a.indexOf(x) === i)],
  [(c, n) => c.except([n]), (a, n) => a.filter((_, i) => i !== n)],
  [(c) => c.reverse(), (a) => a.toReversed()],
  [(c) => c.sort(), (a) => a.toSorted((x, y) => x - y)],
  [
    (c) => c.keyed().reject((x) => x % 2).keys(),
    (a) => [...a.keys()].filter((i) => !(a[i]! % 2)),
  ],
  [
    (c) => c.countBy().values(),
    (a) => [...new Set(a)].map((x) => a.filter((y) => x === y).length),
  ],
  [
    (c) => c.zip([5, 6, 7]).flatten(),
    (a) => a.slice(0, 3).flatMap((x, i) => [x, 5 + i]),
  ],
  [
    (c, n) => c.chunk(n + 1).map((chunk) => chunk.sum()),
    (a, n) =>
      a.flatMap((_, i) => i % (n + 1) ? [] : sum(a.slice(i, i + n + 1))),
  ],
];

Deno.test("any chain gives what the same work on arrays gives", async () => {
  const chains = fc.array(fc.tuple(fc.constantFrom(...steps), fc.nat(5)));
  await fc.assert(
    fc.asyncProperty(fc.array(fc.nat(5)), chains, (source, chain) =>
      gives(
        source,
        (c) => chain.reduce((c, [[step], n]) => step(c, n), c),
        chain.reduce((a, [[, model], n]) => model(a, n), source),
      )),
    seeded(500),
  );
});
