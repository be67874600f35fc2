// What every strong collection owes to consoles, assertions and `equals`.

import {
  deepEqual,
  deepStrictEqual,
  notDeepEqual,
  notDeepStrictEqual,
} from "node:assert";
import { inspect } from "node:util";
import {
  assert,
  assertEquals,
  assertNotEquals,
  assertStringIncludes,
} from "@std/assert";
import { it } from "@std/testing/bdd";
import { equalityTester, equals, hash } from "../../core/mod.ts";
import { HashSet } from "../../set/hash_set.ts";

/** Adds the tests to the current `describe`. `holding` makes a collection of two items, one with `word` in it. */
export function containerContract(
  name: string,
  holding: (word: string) => { clear(): void },
): void {
  it("prints its name, size and contents", () => {
    for (const print of [inspect, Deno.inspect]) {
      assertStringIncludes(print(holding("fig")), `${name}(2)`);
      assertStringIncludes(print(holding("fig")), "fig");
    }
    assertEquals(String(holding("fig")), `[object ${name}]`);
  });

  it("shows its contents to deep assertions", () => {
    assertEquals(holding("fig"), holding("fig"));
    assertNotEquals(holding("fig"), holding("yam"));
    deepStrictEqual(holding("fig"), holding("fig"));
    notDeepStrictEqual(holding("fig"), holding("yam"));
    deepEqual(holding("fig"), holding("fig"));
    notDeepEqual(holding("fig"), holding("yam"));
    assertEquals(equalityTester(holding("fig"), holding("fig")), true);
    assertEquals(equalityTester(holding("fig"), holding("yam")), false);
  });

  it("prints through a proxy, and keeps its contents in a clone", () => {
    const print = (value: unknown) => inspect(value, { depth: 6 });
    assertStringIncludes(print(new Proxy(holding("fig"), {})), "fig");
    assertStringIncludes(print(structuredClone(holding("fig"))), "fig");
  });

  it("leaves a user's subclass to be compared by identity", () => {
    const key = holding("fig");
    Object.setPrototypeOf(key, Object.create(Object.getPrototypeOf(key)));
    assert(!equals(key, holding("fig")));
    assert([...new HashSet([key])][0] === key);
  });

  it("is compared by content, and copied when it is a key", () => {
    assert(equals(holding("fig"), holding("fig")));
    assert(!equals(holding("fig"), holding("yam")));
    assertEquals(hash(holding("fig")), hash(holding("fig")));
    const key = holding("fig");
    const outer = new HashSet([key]);
    key.clear();
    for (const stored of outer) stored.clear();
    assert(outer.has(holding("fig")));
    assertEquals([...outer], [holding("fig")]);
  });
}
