import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { HashSet } from "../../set/hash_set.ts";
import { byIdentity, equals, hash } from "../mod.ts";

const wrappers: ((inner: unknown) => unknown)[] = [
  (inner) => [inner],
  (inner) => ({ inner }),
  (inner) => new Set([inner]),
  (inner) => new Map([[0, inner]]),
];

const symbol = Symbol();
const rarerWrappers: typeof wrappers = [
  (inner) => ({ [symbol]: inner }),
  (inner) => new Map([[inner, 0]]),
];

/** A list of that length, which ends a walk that gets as far as reading it. */
function tripwire(length: number): unknown[] {
  const list = Object.defineProperty([], 0, {
    get() {
      throw new Error("within the limit");
    },
  });
  return Object.assign(list, { length });
}

function nested(levels: number, wrap: (inner: unknown) => unknown): unknown {
  let value: unknown = 0;
  for (let level = 0; level < levels; level++) value = wrap(value);
  return value;
}

function assertRefused(
  build: () => unknown,
  type: ErrorConstructor,
  cause: string,
): void {
  const set = new HashSet();
  for (
    const [use, advice] of [
      [() => hash(build()), "Use an id in its place"],
      [() => equals(build(), build()), "Use an id in its place"],
      [() => set.add(build()), "Use byIdentity for such keys"],
    ] as const
  ) assert(assertThrows(use, type, cause).message.endsWith(advice));
  assertEquals(set.size, 0);
  assertEquals(new HashSet([build()], { equivalence: byIdentity }).size, 1);
}

describe("the limits on keys", () => {
  it("refuse a cycle through any container", () => {
    for (const wrap of wrappers) {
      assertRefused(
        () => {
          const loop: unknown[] = [];
          loop.push(nested(3, (inner) => wrap(inner || loop)));
          return [1, { loop }];
        },
        TypeError,
        "a cycle",
      );
    }
  });

  it("refuse a record that holds itself", () => {
    assertRefused(
      () => {
        const record = { self: {} };
        return record.self = record;
      },
      TypeError,
      "a cycle",
    );
  });

  it("allow a part that occurs twice", () => {
    const part = { n: [1] };
    assert(new HashSet([[part, [part]]]).has([{ n: [1] }, [{ n: [1] }]]));
  });

  it("allow 1,000 levels and refuse 1,001", () => {
    for (const wrap of wrappers) {
      const set = new HashSet([nested(1000, wrap)]);
      assert(set.has(nested(1000, wrap)));
      assert(equals([...set][0], nested(1000, wrap)));
      assertRefused(() => nested(1001, wrap), RangeError, "1,000 levels");
    }
  });

  it("count each container as one level among others", () => {
    const list = (inner: unknown) => [inner];
    for (const wrap of [...wrappers, ...rarerWrappers]) {
      const key = (levels: number) => [wrap(nested(levels - 2, list))];
      assert(equals(key(1000), key(1000)));
      assertEquals(hash(key(1000)), hash(key(1000)));
      assertRefused(() => key(1001), RangeError, "1,000 levels");
    }
  });

  it("allow exactly 10 million values, in any containers", () => {
    const parts: [unknown, number][] = [
      [[1, 2, 3], 3],
      [{ a: 1, b: 2, [symbol]: 3 }, 3],
      [new Set([1, 2, 3]), 3],
      [new Map([[1, 1], [2, 2], [3, 3]]), 6],
    ];
    for (const [part, count] of parts) {
      const key = (total: number) => [part, tripwire(total - count - 2)];
      assertThrows(() => hash(key(1e7)), Error, "within the limit");
      assertThrows(() => hash(key(1e7 + 1)), RangeError, "10 million");
    }
  });

  it("refuse a small value that expands to over 10 million", () => {
    assertRefused(
      () => nested(40, (inner) => [inner, inner]),
      RangeError,
      "10 million",
    );
    assertRefused(() => Array(2 ** 32 - 1), RangeError, "10 million");
  });

  it("refuse such a value without reading its text each time", () => {
    // Reading it would take hours.
    for (const text of ["x".repeat(1e6), 1n << 4_000_000n]) {
      const key = nested(30, (inner) => [inner, inner, text]);
      assertThrows(() => new HashSet([key]), RangeError, "10 million");
    }
  });

  it("allow a great deal of text, all of which counts", () => {
    const key = (last: string) => [...Array(20).fill("x".repeat(1e6)), last];
    assertEquals(hash(key("a")), hash(key("a")));
    assert(hash(key("a")) !== hash(key("b")));
  });

  it("do not count what an inner hash was refused for", () => {
    class Cautious {
      hashCode(): number {
        assertThrows(() => hash(Array(2 ** 32 - 1)), RangeError);
        return 1;
      }
      equals = () => true;
    }
    const key = () => [new Cautious(), [1, 2]];
    assert(new HashSet([key()]).has(key()));
  });

  it("count each key on its own", () => {
    const large = new Uint8Array(6_000_000);
    assertEquals(hash(large), hash(large));
  });
});
