// What the two weak maps share: while everything is alive, each acts as a `Map`.

import {
  assert,
  assertEquals,
  assertNotEquals,
  assertStrictEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { inspect } from "node:util";
import { equals } from "../../core/equals.ts";
import { seeded } from "../property.ts";
import { isCollected } from "./lifetime.ts";

/** An object that is compared by identity. */
export class Item {
  constructor(readonly n: number) {}
}

interface Subject extends Map<Item, Item> {
  update(key: Item, change: (value: Item | undefined, key: Item) => Item): Item;
}

/** Declares the tests, inside the caller's `describe`. */
export function weakMapContract(
  make: (entries?: Iterable<readonly [Item, Item]>) => Subject,
): void {
  const items = Array.from({ length: 40 }, (_, n) => new Item(n));
  const [a, b, c] = items as [Item, Item, Item];

  it("agrees with Map, also while an iterator is open", async () => {
    const item = fc.constantFrom(...items);
    const verb = fc.constantFrom(
      ...["set", "set", "delete", "delete", "next", "getOrInsert"] as const,
      ...["getOrInsertComputed", "update", "clear"] as const,
    );
    const steps = fc.array(fc.tuple(verb, item, item), { size: "+2" });
    await fc.assert(
      fc.property(steps, (steps) => {
        const map = make([[a, b]]);
        const model = new Map([[a, b]]);
        const [ours, theirs] = [map.entries(), model.entries()];
        for (const [verb, key, value] of steps) {
          if (verb === "next") assertEquals(ours.next(), theirs.next());
          else if (verb === "delete") {
            assertEquals(map.delete(key), model.delete(key));
          } else if (verb === "clear") {
            if (key.n < 3) [map, model].forEach((each) => each.clear());
          } else if (verb === "set") {
            assertStrictEquals(map.set(key, value), map);
            model.set(key, value);
          } else if (verb === "update") {
            const change = (old = value) => items[(old.n + 1) % items.length]!;
            model.set(key, change(model.get(key)));
            assertStrictEquals(map.update(key, change), model.get(key));
          } else {
            model.set(key, model.get(key) ?? value);
            const result = verb === "getOrInsert"
              ? map.getOrInsert(key, value)
              : map.getOrInsertComputed(key, () => value);
            assertStrictEquals(result, model.get(key));
          }
          assertEquals(map.size, model.size);
          assertEquals(map.has(key), model.has(key));
          assertStrictEquals(map.get(value), model.get(value));
        }
        assertEquals([...map], [...model]);
        assertEquals([...map.keys()], [...model.keys()]);
        assertEquals([...map.values()], [...model.values()]);
      }),
      seeded(40),
    );
  });

  it("passes value, key, map and thisArg to forEach", () => {
    const map = make([[a, b]]);
    const calls: unknown[] = [];
    map.forEach(function (this: unknown, ...args) {
      calls.push([this, ...args]);
    }, c);
    assertEquals(calls, [[c, b, a, map]]);
  });

  it("resumes an iterator after a break", () => {
    const keys = make([[a, a], [b, b]]).keys();
    for (const _ of keys) break;
    assertEquals([...keys], [b]);
  });

  it("is unchanged by a callback that throws", () => {
    const map = make([[a, b]]);
    const fail = (): never => {
      throw new Error("no");
    };
    assertThrows(() => map.update(a, fail), Error, "no");
    assertThrows(() => map.update(c, fail), Error, "no");
    assertThrows(() => map.getOrInsertComputed(c, fail), Error, "no");
    assertEquals([...map], [[a, b]]);
  });

  it("stores a callback's result over what the callback did", () => {
    const map = make();
    map.getOrInsertComputed(a, () => (map.set(a, b), c));
    assertEquals([...map], [[a, c]]);
    map.update(a, () => (map.clear(), b));
    assertEquals([...map], [[a, b]]);
  });

  it("refuses what is not a function or an entry", () => {
    const map = make([[a, b]]);
    assertThrows(() => map.update(a, 1 as never), TypeError, "a function");
    assertThrows(() => map.getOrInsertComputed(a, 1 as never), TypeError);
    assertThrows(() => make().forEach(1 as never), TypeError);
    assertThrows(() => make([1 as never]), TypeError, "[key, value]");
  });

  it("shows its contents to assertions and to the console", () => {
    assertEquals(make([[a, b]]), make([[a, b]]));
    assertNotEquals(make([[a, b]]), make([[a, c]]));
    for (const print of [inspect, Deno.inspect]) {
      assertStringIncludes(
        print(make([[a, b]])),
        "Map(1) { Item { n: 0 } => Item { n: 1 } }",
      );
    }
  });

  it("is compared by identity as a key", () => {
    assert(!equals(make(), make()));
  });

  it("can be collected while its contents live", async () => {
    assert(await isCollected(() => make([[a, b]])));
  });
}
