// Makes every hash 0 for the rest of a test file, so that equality alone has to
// tell keys apart. With real secrets, a fault there would show once in 2^29 keys.

import { assertEquals } from "@std/assert";
import { forgetSecrets } from "../core/_values/mix.ts";
import { hash } from "../core/hash.ts";

export function makeAllHashesCollide(): void {
  forgetSecrets();
  assertEquals([hash(1), hash(["a"])], [0, 0]);
}

/** Values that differ only a little, built afresh on each call. */
export function nearMisses(): object[] {
  return [
    ...[[], [1], [1, 2], [1, undefined], [[1], 2], [[1, 2]], [{}], [[]]],
    ...[{}, { a: 1 }, { b: 1 }, { a: 1, b: 2 }, { b: 1, a: 2 }, { 0: 1 }],
    ...[{ a: undefined }, { b: undefined }, { a: [1] }, { a: { a: 1 } }],
  ];
}
