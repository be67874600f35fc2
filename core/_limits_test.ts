import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { HashSet } from "../set/hash_set.ts";
import { byIdentity, equals, hash } from "./mod.ts";

const wrappers: ((inner: unknown) => unknown)[] = [
  (inner) => [inner],
  (inner) => ({ inner }),
  (inner) => new Set([inner]),
  (inner) => new Map([[0, inner]]),
];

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
    const use of [
      () => hash(build()),
      () => equals(build(), build()),
      () => set.add(build()),
    ]
  ) {
    assert(assertThrows(use, type, cause).message.includes("byIdentity"));
  }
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

  it("refuse a small value that expands to over 10 million", () => {
    assertRefused(
      () => nested(40, (inner) => [inner, inner]),
      RangeError,
      "10 million",
    );
    assertRefused(() => Array(2 ** 32 - 1), RangeError, "10 million");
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
