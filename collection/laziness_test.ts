// How much of its source a lazy or async collection reads, and when it closes it.

import { assertEquals, assertRejects } from "@std/assert";
import { kinds, plain } from "../_testing/collection/kinds.ts";
import { Probe } from "../_testing/collection/sources.ts";
import type { LazyCollection } from "./mod.ts";

type Use = (collection: LazyCollection<number>) => unknown;

const even = (n: number) => n % 2 === 0;

const stopsAfter: [number, Use][] = [
  [0, (c) => c.take(0)],
  [0, (c) => c.sort().take(0)],
  [1, (c) => c.isEmpty()],
  [3, (c) => c.take(3)],
  [3, (c) => c.get(2)],
  [3, (c) => c.contains(3)],
  [3, (c) => c.after(2)],
  [3, (c) => c.before(3)],
  [
    3,
    (c) =>
      Promise.resolve(c.takeWhile((n) => n < 3).each(() => {})).then(Boolean),
  ],
  [3, (c) => c.every((n) => n < 3)],
  [3, (c) => c.takeUntil(3)],
  [3, (c) => c.sliding(2).take(2)],
  [3, (c) => c.unique().diff([1]).take(2)],
  [3, (c) => c.chunkWhile(even).first()],
  [3, (c) => c.take(3).sort().concat([1]).groupBy(even)],
  [3, (c) => c.zip([0, 0])],
  [4, (c) => c.filter(even).take(2)],
  [4, (c) => c.forPage(2, 2)],
  [4, (c) => c.chunk(2).at(1)],
  [4, (c) => c.nth(3).take(2)],
  [2, (c) => c.flatMap((n) => [n, n]).take(3)],
  [2, (c) => c.map((n) => [[n], n]).flatten().take(4)],
  [2, (c) => c.crossJoin([1, 2]).take(3)],
  [2, (c) => c.pad(9, 0).multiply(2).take(2)],
  [2, (c) => c.apply((values) => values).take(2)],
  [2, (c) => c.takeUntilTimeout(1e9).withHeartbeat(0, () => {}).take(2)],
  [1, (c) => c.traverse((n) => [n + 1]).take(5)],
];

for (const kind of ["lazy", "async"] as const) {
  const read = async (source: object, use: Use) =>
    await plain(use(kinds[kind](source as never) as never));

  Deno.test(`${kind}: an early stop reads no more than it needs, and closes once`, async () => {
    for (const [pulled, use] of stopsAfter) {
      const probe = new Probe(100);
      await read(probe, use);
      assertEquals(probe.counts(), [pulled, 1], `${use}`);
    }
  });

  Deno.test(`${kind}: nothing is read until a result is asked for`, async () => {
    const probe = new Probe();
    await read(
      probe,
      (c) => void c.sort().groupBy(even).remember().concat(probe),
    );
    assertEquals(probe.counts(), [0, 0]);
  });

  Deno.test(`${kind}: a callback's error closes every open source once`, async () => {
    const [outer, inner, partner] = [new Probe(), new Probe(), new Probe()];
    const failing: Use = (c) =>
      c.zip(partner).flatMap(() => inner).map((n) => n < 2 || JSON.parse(""));
    await assertRejects(() => read(outer, failing), SyntaxError);
    assertEquals([outer, inner, partner].map((p) => p.counts()), [[1, 1], [
      2,
      1,
    ], [1, 1]]);
  });

  Deno.test(`${kind}: a source that has ended or thrown is not closed`, async () => {
    const ended = new Probe(2);
    const torn = new Probe(1, new Error("torn"));
    await read(ended, (c) => c.take(5));
    await assertRejects(() => read(torn, (c) => c), Error, "torn");
    await assertRejects(() => read([1, 2], (c) => c.zip(torn)), Error, "torn");
    assertEquals([ended.closed, torn.closed], [0, 0]);
  });
}
