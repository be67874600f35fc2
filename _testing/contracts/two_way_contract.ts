// What a map owes when it compares and copies its values as it does keys.

import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";

type Pairs = Iterable<[number, number[]]>;

/** Adds the tests to the current `describe`. */
export function twoWayContract(
  create: (
    entries?: Pairs,
  ) => Pairs & { setAll(entries: Pairs): Pairs },
): void {
  it("takes entries from a source that reuses one value", () => {
    function* entries(): Pairs {
      for (const value = [0]; value[0]! < 2; value[0]!++) {
        yield [value[0]!, value];
      }
    }
    for (const map of [create(entries()), create().setAll(entries())]) {
      assertEquals([...map], [[0, [0]], [1, [1]]]);
    }
  });
}
