import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { collectGarbage } from "../_testing/gc.ts";
import { unstableKey } from "../_testing/weak/keys.ts";
import { beforeFinalizers, isCollected } from "../_testing/weak/lifetime.ts";
import { Item, weakMapContract } from "../_testing/weak/weak_map_contract.ts";
import { byValueWith } from "../core/by_value_with.ts";
import { equivalenceBy } from "../core/equivalence.ts";
import { WeakValueMap } from "./weak_value_map.ts";

describe("WeakValueMap", () => {
  weakMapContract((entries) => new WeakValueMap(entries));
  const kept = { kept: true };

  it("compares keys by value, copies them, and hands them out frozen", () => {
    const key = [3];
    const map = new WeakValueMap([[key, kept]]);
    key[0] = 4;
    assertStrictEquals(map.get([3]), kept);
    assertEquals(map.get(key), undefined);
    assert(Object.isFrozen([...map.keys()][0]));
  });

  it("stores under the key as it was before the callback changed it", () => {
    const map = new WeakValueMap<number[], object>();
    map.getOrInsertComputed([1], (key) => (key.push(2), kept));
    assertEquals([...map.keys()], [[1]]);
  });

  it("names the cause when a cyclic key is updated", () => {
    const key: unknown[] = [];
    key.push(key);
    const update = () => new WeakValueMap().update(key, () => ({}));
    assertThrows(update, TypeError, "a cycle");
  });

  it("takes an equivalence", () => {
    const equivalence = equivalenceBy((key: string) => key.toLowerCase());
    const map = new WeakValueMap([["Logo", kept]], { equivalence });
    assertStrictEquals(map.get("LOGO"), kept);
    assertStrictEquals(map.equivalence, equivalence);
    assertEquals(String(map), "[object WeakValueMap]");
  });

  it("refuses an unknown option", () => {
    const misspelt = { copy: false } as never;
    assertThrows(() => new WeakValueMap([], misspelt), TypeError, "copyKeys");
  });

  it("refuses a primitive value and keeps the old one", () => {
    const map = new WeakValueMap([["a", kept]]);
    assertThrows(() => map.set("a", 7 as never), TypeError, "found 7");
    assertThrows(() => map.update("a", () => null as never), TypeError);
    assertEquals([...map], [["a", kept]]);
  });

  it("drops an entry, and frees its key, when the value goes", async () => {
    const map = new WeakValueMap<unknown, object>([["kept", kept]]);
    assert(
      await isCollected(() => {
        const [owner, key] = [new Item(1), [1]];
        map.set({ owner }, {}).set(key, {}).set("text", {}).set(7, {});
        key[0] = 2;
        return owner;
      }),
    );
    assertEquals(map.size, 1);
  });

  it("treats a dead entry as absent before its finaliser runs", async () => {
    const map = new WeakValueMap<number[], object>();
    await beforeFinalizers(() => {
      for (let i = 0; i < 100; i++) map.set([i], i === 90 ? kept : {});
    }, () => {
      assertEquals(map.size, 100);
      assertEquals([map.get([0]), map.has([1])], [undefined, false]);
      assertEquals(map.delete([2]), false);
      assertEquals(map.size, 97);
      assertEquals([...map], [[[90], kept]]);
      assertEquals(map.size, 1);
    });
  });

  it("keeps a value that replaced a dead one, in a new place", async () => {
    const map = new WeakValueMap<string, object>();
    await beforeFinalizers(
      () => map.set("a", {}).set("b", {}).set("c", kept),
      () => map.set("b", kept).getOrInsert("a", kept),
    );
    assertEquals([...map.keys()], ["c", "b", "a"]);
  });

  it("keeps an entry when the value that it once had goes", async () => {
    const map = new WeakValueMap<string, object>();
    (() => map.set("a", {}).set("a", kept))();
    await collectGarbage();
    assertStrictEquals(map.get("a"), kept);
  });

  it("drops a dead entry without hashing its key again", async () => {
    let broken = false;
    const equivalence = equivalenceBy((key: string) => {
      if (broken) throw new Error("broken");
      return key;
    });
    const map = new WeakValueMap<string, object>(null, { equivalence });
    await beforeFinalizers(() => map.set("a", {}), () => broken = true);
    assertEquals([map.size, [...map], map.size], [0, [], 0]);
  });

  it("updates the entry first named, whatever the callback does to the key", () => {
    const [first, second, next] = [{ n: 1 }, { n: 2 }, { n: 3 }];
    for (
      const options of [{}, { copyKeys: false }, {
        equivalence: equivalenceBy(String),
      }]
    ) {
      const map = new WeakValueMap<number[], object>([[[1], first]], options);
      const key = [1];
      map.update(key, () => {
        key[0] = 2;
        map.set(key, second);
        return next;
      });
      assertEquals([...map], [[[1], next], [[2], second]]);
    }
  });

  it("refuses a key that differs from its own copy", () => {
    const map = new WeakValueMap<unknown, object>();
    for (
      const write of [
        () => map.set(unstableKey, kept),
        () => map.getOrInsert(unstableKey, kept),
        () => map.getOrInsertComputed(unstableKey, () => kept),
        () => map.update(unstableKey, () => kept),
      ]
    ) assertThrows(write, TypeError, "its own copy");
    assertEquals(map.size, 0);
  });

  it("copies a key around the instances that its rule names", () => {
    const equivalence = byValueWith(URLSearchParams, String);
    const key = [new URLSearchParams("a=1")];
    const map = new WeakValueMap([[key, kept]], { equivalence });
    key.pop();
    assertStrictEquals(map.get([new URLSearchParams("a=1")]), kept);
  });

  it("drops the right entries after the table has moved them", async () => {
    const map = new WeakValueMap<number, object>();
    await beforeFinalizers(() => {
      for (let n = 0; n < 300; n++) map.set(n, n % 10 ? {} : kept);
      for (let n = 0; n < 200; n++) map.delete(n);
    }, () => {});
    assertEquals(map.size, 10);
    assertEquals(
      [...map.keys()],
      Array.from({ length: 10 }, (_, i) => 200 + 10 * i),
    );
  });
});
