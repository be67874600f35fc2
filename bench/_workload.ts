// The standard map workload, and the key shapes that it runs on.

import type { Contender } from "./_harness.ts";

/** What the workload needs of a map. */
export interface NumberMap<K> {
  set(key: K, value: number): unknown;
  get(key: K): number | undefined;
}

/** A prime, so that `i * STRIDE % size` visits every entry in a scattered order. */
export const STRIDE = 7919;

const codes = Array.from(
  { length: 1000 },
  (_, i) => String.fromCharCode(65 + i % 26, 65 + i / 26 % 26, 65 + i / 676),
);

/** Builds the `i`th key of each shape, afresh on every call. */
export const shapes = {
  pair: (i: number): [number, number] => [i % 1000, i / 1000 | 0],
  record: (i: number) => ({
    origin: codes[i % 100]!,
    day: i / 10_000 | 0,
    destination: codes[100 + (i / 100 | 0) % 100]!,
  }),
  nested: (i: number) =>
    [codes[i % 100]!, {
      gate: codes[(i / 100 | 0) % 10]!,
      at: [i / 1000 % 10 | 0, i / 10_000 | 0],
    }] as const,
  integer: (i: number) => i * 31,
  string: (i: number) => `user:${i}`,
};

let copies = 0;

/**
 * `size` inserts, twice as many scattered hits and `size` misses.
 *
 * Each contender gets its own copy of the loop, as it would have in a program,
 * so that one contender's types do not slow another's call sites. The code of
 * the maps themselves is shared by all key shapes.
 */
export async function workload<K>(
  create: () => NumberMap<K>,
  key: (i: number) => K,
  size = 100_000,
): Promise<Contender> {
  const { loop } = await import(`./_loop.ts?copy=${copies++}`);
  return () => () => loop(create(), key, size);
}
