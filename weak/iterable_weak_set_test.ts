import {
  assert,
  assertEquals,
  assertNotEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { beforeFinalizers, isCollected } from "../_testing/weak/lifetime.ts";
import { IterableWeakSet } from "./iterable_weak_set.ts";

describe("IterableWeakSet", () => {
  const [a, b, c] = [{ n: 1 }, { n: 2 }, { n: 3 }];

  it("goes where a WeakSet is expected, and compares by identity", () => {
    const set: WeakSet<object> = new IterableWeakSet([a]);
    assertEquals([set.has(a), set.has({ ...a })], [true, false]);
    assertEquals([set.delete(a), set.delete(a)], [true, false]);
  });

  it("keeps the order of first insertion", () => {
    const set = new IterableWeakSet([a, b, a, c]);
    set.delete(b);
    set.add(b);
    assertEquals(set.size, 3);
    assertEquals([...set], [a, c, b]);
    assertEquals([...set.keys()], [a, c, b]);
    assertEquals([...set.entries()], [[a, a], [c, c], [b, b]]);
    set.clear();
    assertEquals([set.size, set.has(a), [...set]], [0, false, []]);
  });

  it("visits what is added on the way and skips what is removed", () => {
    const set = new IterableWeakSet([a, b]);
    const seen: object[] = [];
    set.forEach(function (this: object[], value, key, owner) {
      this.push(value, key);
      owner.add(c).delete(b);
    }, seen);
    assertEquals(seen, [a, a, c, c]);
  });

  it("refuses a primitive", () => {
    assertThrows(
      () => new IterableWeakSet([7 as never]),
      TypeError,
      "Cannot add a weak element: found 7",
    );
  });

  it("shows its contents", () => {
    assertNotEquals(new IterableWeakSet([a]), new IterableWeakSet([b]));
    const set = new IterableWeakSet([a]);
    assertEquals(Deno.inspect(set), "IterableWeakSet(1) { { n: 1 } }");
    assertEquals(String(set), "[object IterableWeakSet]");
  });

  it("lets an element go", async () => {
    const set = new IterableWeakSet<object>([a]);
    assert(await isCollected(() => [...set.add({})][1]!));
    assertEquals(set.size, 1);
  });

  it("never yields a dead element", async () => {
    const set = new IterableWeakSet<object>();
    await beforeFinalizers(() => set.add({}).add(a), () => {
      assertEquals(set.size, 2);
      assertEquals([...set], [a]);
    });
    assertEquals(set.size, 1);
  });
});
