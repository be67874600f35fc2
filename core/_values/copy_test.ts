import { Buffer } from "node:buffer";
import {
  assert,
  assertEquals,
  assertNotStrictEquals,
  assertStrictEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Colliding, Entity } from "../../_testing/contracts/keys.ts";
import { PersistentMap } from "../../map/persistent_map.ts";
import { HashSet } from "../../set/hash_set.ts";
import { intern } from "../../vo/mod.ts";
import { canChange, copyOf, frozenCopyOf, verifiedCopyOf } from "./copy.ts";

/** Changes a key after it went in, and after it came out, bare and nested. */
function assertCannotGoStale<T>(build: () => T, change: (key: T) => unknown) {
  const [bare, part] = [build(), build()];
  const set = new HashSet<unknown>([bare, { part: [part] }]);
  const [bareOut, nestedOut] = [...set] as [T, { part: T[] }];
  for (const key of [bare, part, bareOut, nestedOut.part[0]!]) change(key);
  assert(set.has(build()));
  assert(set.has({ part: [build()] }));
  assert(!set.has(bare));
}

describe("a stored key", () => {
  it("cannot go stale, whatever it is made of", () => {
    assertCannotGoStale(() => new Date(1), (date) => date.setTime(2));
    assertCannotGoStale(() => new URL("file:///a"), (url) => url.hash = "b");
    assertCannotGoStale(() => /a/, (pattern) => pattern.compile("b"));
    assertCannotGoStale(() => Uint8Array.of(1), (bytes) => bytes.fill(2));
    assertCannotGoStale(() => Buffer.from([1]), (bytes) => bytes.fill(2));
    assertCannotGoStale(
      () => new ArrayBuffer(1),
      (buffer) => new Uint8Array(buffer).fill(2),
    );
    assertCannotGoStale(
      () => new DataView(new ArrayBuffer(2), 1),
      (view) => view.setInt8(0, 2),
    );
    assertCannotGoStale(() => new Set([1]), (set) => set.add(2));
    assertCannotGoStale(
      () => new Map([[1, new Date(1)]]),
      (map) => map.get(1)!.setTime(2),
    );
  });

  it("cannot go stale through a part of a frozen key", () => {
    const key = Object.freeze({ list: [1] });
    const set = new HashSet([key]);
    key.list.push(2);
    assert(set.has({ list: [1] }));
  });

  it("leaves the caller's key as it was", () => {
    const key = { list: [1] };
    const [stored] = new HashSet([key]);
    assertNotStrictEquals(stored, key);
    assertEquals(Reflect.ownKeys(key), ["list"]);
    assert(!Object.isFrozen(key) && !Object.isFrozen(key.list));
  });

  it("comes out deeply frozen, and as the same object each time", () => {
    const set = new HashSet([{ list: [{}] }]);
    const [stored] = set;
    assert([stored, stored!.list, stored!.list[0]].every(Object.isFrozen));
    assertStrictEquals([...set][0], stored);
  });

  it("keeps the instances in it", () => {
    const parts = [new Entity(1), new Colliding(1)];
    const [bare, nested] = new HashSet<unknown>([parts[1], parts]);
    assertStrictEquals(bare, parts[1]);
    parts.forEach((part, i) => assertStrictEquals((nested as []).at(i), part));
    assert(!parts.some(Object.isFrozen));
  });

  it("can be found again, or else is refused, when a getter changes", () => {
    let reads = 0;
    const set = new HashSet();
    for (const get of [() => new Entity(1), () => reads++]) {
      const record = Object.defineProperty({}, "a", { enumerable: true, get });
      const list = Object.defineProperty([0], 0, { get });
      for (const key of [record, list, [record], new Set([list])]) {
        // A table that reads each part once has no second answer to differ from.
        try {
          set.add(key);
        } catch (error) {
          assertStringIncludes(String(error), "differs from its own copy");
        }
      }
    }
    for (const stored of set) assert(set.has(stored));
    assertThrows(
      () =>
        set.add({
          get a() {
            return [[reads++]];
          },
        }),
      TypeError,
      "own copy",
    );
  });

  it("keeps every byte of a buffer", () => {
    const [stored] = new HashSet([Uint8Array.of(1, 2, 3).buffer]);
    assertEquals([...new Uint8Array(stored!)], [1, 2, 3]);
  });

  it("runs no setter of Object.prototype", () => {
    const seen: unknown[] = [];
    Object.defineProperty(Object.prototype, "trap", {
      configurable: true,
      set: (value) => void seen.push(value),
    });
    try {
      const [stored] = new HashSet([{ a: [[1]], trap: 2 }]);
      assertEquals(JSON.stringify(stored), '{"a":[[1]],"trap":2}');
      assertEquals(seen, []);
    } finally {
      Reflect.deleteProperty(Object.prototype, "trap");
    }
  });

  it("keeps a property named __proto__ as data", () => {
    const text = '{"a":1,"__proto__":{"admin":true},"toString":2}';
    const [stored] = new HashSet([JSON.parse(text)]);
    assertEquals(JSON.stringify(stored), text);
    assertEquals(stored.admin, undefined);
  });
});

describe("a copy of a key", () => {
  it("is frozen only on request, and has the same properties", () => {
    for (const copy of [copyOf([[1]]), verifiedCopyOf([[1]])]) {
      assertEquals(Object.keys(copy), ["0"]);
      assert(!Object.isFrozen(copy) && !Object.isFrozen(copy[0]));
    }
    assert(Object.isFrozen(frozenCopyOf([[1]])[0]));
  });

  it("can be handed out twice only if all of it is frozen", () => {
    const fixed = [
      1,
      [{ a: new Entity(1) }],
      new PersistentMap([[[1], [2]]]),
      intern([[1]]),
    ];
    const loose = [
      [{ a: new Date(1) }],
      new Set(),
      new HashSet(),
      new PersistentMap([[1, new Date(1)]]),
    ];
    assertEquals(fixed.filter((key) => canChange(frozenCopyOf(key))), []);
    assertEquals(loose.filter((key) => canChange(frozenCopyOf(key))), loose);
    assert(canChange([]) && canChange({}) && canChange(Object.freeze([[]])));
    assert(canChange(frozenCopyOf(Object.freeze(new HashSet()))));
  });

  it("shares the interned values in it", () => {
    const part = intern({ a: [1] });
    assertStrictEquals(copyOf([part])[0], part);
  });

  it("is refused if it differs from the key", () => {
    let reads = 0;
    const key = {
      get a() {
        return reads++;
      },
    };
    assertThrows(() => verifiedCopyOf(key), TypeError, "own copy");
  });
});
