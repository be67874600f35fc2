import { assert, assertEquals, assertLess, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { bytesInUse, collectGarbage } from "../_testing/gc.ts";
import { beforeFinalizers, isCollected } from "../_testing/weak/lifetime.ts";
import { weakMapContract } from "../_testing/weak/weak_map_contract.ts";
import { IterableWeakMap } from "./iterable_weak_map.ts";

describe("IterableWeakMap", () => {
  weakMapContract((entries) => new IterableWeakMap(entries));

  it("goes where a WeakMap is expected, with its kinds of key", () => {
    const map: WeakMap<WeakKey, number> = new IterableWeakMap();
    const keys = [Object.freeze({}), () => {}, Symbol("local")];
    keys.forEach((key, i) => map.set(key, i));
    assertEquals(keys.map((key) => map.get(key)), [0, 1, 2]);
    assertEquals(map.has({}), false);
  });

  it("refuses to store under a primitive, and finds nothing under one", () => {
    const map = new IterableWeakMap<object, number>();
    const unreachable = () => assert(false) as never;
    for (const key of [7, "a", null, undefined, Symbol.for("a")] as never[]) {
      assertThrows(() => map.set(key, 1), TypeError, "expected an object");
      assertThrows(() => map.getOrInsert(key, 1), TypeError);
      assertThrows(() => map.getOrInsertComputed(key, unreachable), TypeError);
      assertEquals(map.get(key), undefined);
      assertEquals([map.has(key), map.delete(key)], [false, false]);
    }
    assertEquals(map.size, 0);
  });

  it("tells a stored undefined from absence", () => {
    const key = {};
    const map = new IterableWeakMap<object, unknown>([[key, undefined]]);
    assertEquals(map.getOrInsert(key, 1), undefined);
    assertEquals(map.getOrInsertComputed(key, () => 1), undefined);
    assertEquals([...map.values()], [undefined]);
    assert(map.delete(key));
  });

  it("drops an entry whose value points at its key", async () => {
    const map = new IterableWeakMap<object, object>();
    assert(
      await isCollected(() => {
        const node = {};
        map.set(node, { owner: node });
        return node;
      }),
    );
    assertEquals(map.size, 0);
  });

  it("keeps a value while its key lives, and no longer than its entry", async () => {
    const key = {};
    const map = new IterableWeakMap<object, object>();
    assert(!await isCollected(() => map.getOrInsert(key, {})));
    for (const remove of [() => map.delete(key), () => map.clear()]) {
      assert(
        await isCollected(() => {
          const value = map.update(key, () => ({}));
          remove();
          return value;
        }),
      );
    }
  });

  it("counts a dead entry until it is noticed, and never yields it", async () => {
    const kept = {};
    const map = new IterableWeakMap<object, string>();
    await beforeFinalizers(
      () => map.set({}, "before").set(kept, "kept").set({}, "after"),
      () => {
        assertEquals(map.size, 3);
        assertEquals([...map.values()], ["kept"]);
        assertEquals(map.size, 1);
      },
    );
    assertEquals([map.size, map.get(kept)], [1, "kept"]);
  });

  it("is not upset by a finaliser that comes after clear", async () => {
    const kept = {};
    const map = new IterableWeakMap<object, number>();
    await beforeFinalizers(() => map.set({}, 1), () => {
      map.clear();
      map.set(kept, 2);
    });
    assertEquals([map.size, map.get(kept)], [1, 2]);
  });

  it("keeps no key alive through a paused iterator", async () => {
    const map = new IterableWeakMap<object, number>();
    const values = map.values();
    (() => map.set({}, 1).set({}, 2))();
    assertEquals(values.next().value, 1);
    await collectGarbage();
    assertEquals([map.size, values.next().done], [0, true]);
  });

  it("is not kept by a loop that makes many small maps", () => {
    const key = {};
    const before = bytesInUse();
    for (let i = 0; i < 20_000; i++) new IterableWeakMap().set(key, i);
    assertLess(bytesInUse() - before, 1e6);
  });

  it("gives its memory back", async () => {
    const map = new IterableWeakMap<object, number>();
    await collectGarbage(1);
    const before = bytesInUse();
    (() => {
      for (let i = 0; i < 50_000; i++) map.set({}, i);
    })();
    await collectGarbage();
    assertLess(bytesInUse() - before, 1e6);
    assertEquals(map.size, 0);
  });

  it("forgets the live keys that have passed through it, and no others", async () => {
    const passing = Array.from({ length: 50_000 }, () => ({}));
    const kept = {};
    const map = new IterableWeakMap<object, number>();
    await collectGarbage(1);
    const before = bytesInUse();
    await beforeFinalizers(() => map.set({}, 1).set(kept, 2), () => {
      map.set({}, 3);
      for (const key of passing) map.set(key, 4).delete(key);
    });
    assertLess(bytesInUse() - before, 1e6);
    assertEquals([map.size, map.delete(kept), map.size], [1, true, 0]);
    assert(!map.has(passing[0]!));
  });

  it("does not grow when one key comes and goes", async () => {
    const key = {};
    const map = new IterableWeakMap<object, number>();
    await collectGarbage(1);
    const before = bytesInUse();
    (() => {
      for (let i = 0; i < 50_000; i++) map.set(key, i).delete(key);
    })();
    await collectGarbage(1);
    assertLess(bytesInUse() - before, 1e6);
    assert(!map.has(key));
  });
});
