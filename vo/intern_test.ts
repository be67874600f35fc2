import {
  assert,
  assertEquals,
  assertLess,
  assertNotStrictEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertType, type IsExact } from "@std/testing/types";
import * as fc from "fast-check";
import { runInNewContext } from "node:vm";
import { bytesInUse, collectGarbage } from "../_testing/gc.ts";
import { seeded } from "../_testing/property.ts";
import { beforeFinalizers, isCollected } from "../_testing/weak/lifetime.ts";
import { equals } from "../core/equals.ts";
import { HashMap } from "../map/hash_map.ts";
import { IterableWeakMap } from "../weak/iterable_weak_map.ts";
import { intern, record, tuple } from "./intern.ts";

class Node {
  link: unknown;
}

class Clash {
  constructor(readonly n: number) {}
  hashCode(): number {
    return 0;
  }
  equals(other: unknown): boolean {
    return other instanceof Clash && other.n === this.n;
  }
}

function isDeeplyFrozen(value: unknown): boolean {
  const isData = Array.isArray(value) || value?.constructor === Object;
  return !isData ||
    Object.isFrozen(value) && Object.values(value!).every(isDeeplyFrozen);
}

describe("intern()", () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom<unknown>(
        0,
        -0,
        NaN,
        "0",
        0n,
        null,
        undefined,
        new Node(),
      ),
      fc.nat(1).map((n) => new Clash(n)),
      fc.array(tie("value"), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom("a", "0", "__proto__"), tie("value"), {
        maxKeys: 2,
      }),
    ),
  }));

  it("gives the same value exactly when equals holds", async () => {
    await fc.assert(
      fc.property(fc.array(value, { minLength: 20 }), (values) => {
        const interned = values.map(intern);
        values.forEach((a, i) => {
          assert(equals(a, interned[i]) && isDeeplyFrozen(interned[i]));
          assertStrictEquals(intern(interned[i]), interned[i]);
          values.forEach((b, j) =>
            assertEquals(Object.is(interned[i], interned[j]), equals(a, b))
          );
        });
      }),
      seeded(100),
    );
  });

  it("leaves the input as it was, and shares nothing changeable with it", () => {
    const input = { list: [1, -0], node: new Node() };
    const result = intern(input);
    assert(![input, input.list, input.node].some(Object.isFrozen));
    assertStrictEquals(input.list[1], -0);
    input.list.push(3);
    assertEquals(result.list, [1, 0]);
    assertStrictEquals(result.node, input.node);
  });

  it("treats holes, subclasses, bare objects and other realms as equals does", () => {
    class List extends Array {}
    assertStrictEquals(intern(Array(2)), tuple(undefined, undefined));
    assertStrictEquals(intern(List.of(41)).constructor, Array);
    const bare = Object.assign(Object.create(null), { q: [1] });
    assertStrictEquals(Object.getPrototypeOf(intern(bare)), Object.prototype);
    assertStrictEquals(intern(bare), intern(runInNewContext("({ q: [1] })")));
  });

  it("lets the first Hashable or Temporal value stand for its equals", () => {
    const first = new Clash(70);
    assertStrictEquals(intern(first), first);
    assertStrictEquals(intern(new Clash(70)), first);
    assert(!Object.isFrozen(first));
    const day = (text: string) => tuple(Temporal.PlainDate.from(text));
    assertStrictEquals(day("2026-03-02"), day("2026-03-02"));
    assertNotStrictEquals(day("2026-03-02"), day("2026-03-03"));
    const [known] = day("2026-03-02");
    assertStrictEquals(intern(known), known);
  });

  it("allows a hashCode that interns", () => {
    const make = () =>
      Object.assign(new Clash(71), { hashCode: () => tuple([1], 2).length });
    assertStrictEquals(tuple([make()], 1), tuple([make()], 1));
  });

  it("refuses what cannot be frozen, and says what to use", () => {
    const advice = new Map<object, string>([
      [new Date(0), "getTime()"],
      [/a/, "a Regex"],
      [new URL("https://example.com"), "href"],
      [new Map(), "a record"],
      [new HashMap(), "a record"],
      [new Set(), "its elements"],
      [new Float64Array(1), "its elements"],
      [new ArrayBuffer(1), "its bytes"],
    ]);
    for (const [part, text] of advice) {
      assertThrows(() => intern({ deep: [part] }), TypeError, text);
    }
  });

  it("refuses cycles and values that are too deep or too large", () => {
    const cyclic: unknown[] = [];
    cyclic.push({ cyclic });
    assertThrows(() => tuple(cyclic), TypeError, "cycle");
    let deep: unknown = [];
    for (let i = 0; i < 1000; i++) deep = [deep];
    assertThrows(() => intern(deep), RangeError, "1,000 levels");
    assertThrows(() => intern(Array(2 ** 30)), RangeError, "10 million");
    assertStrictEquals(tuple([1]), tuple([1]));
  });

  it("does not walk into what is already interned", () => {
    const tower = () => {
      let level: unknown = tuple();
      for (let i = 0; i < 5000; i++) level = tuple(level, level);
      return level;
    };
    assert(tower() === tower());
  });

  it("types the result as deeply read-only", () => {
    type Json = number | Json[] | { [key: string]: Json };
    const json = intern([1] as Json);
    const value = intern({
      at: [1, "a"] as [number, string],
      all: [new Node()],
    });
    type Expected = {
      readonly at: readonly [number, string];
      readonly all: readonly Node[];
    };
    assertType<IsExact<typeof value, Expected>>(true);
    // @ts-expect-error It is read-only.
    assertThrows(() => value.at[0] = 2, TypeError);
    assertEquals<unknown>(json, [1]);
  });
});

describe("tuple()", () => {
  it("is an ordinary array, and a key for a native Map", () => {
    const [origin, ...rest] = tuple("DTW", 12, [true]);
    assertEquals([origin.length, rest], [3, [12, [true]]]);
    assertEquals(JSON.stringify(tuple(1, { a: 2 })), '[1,{"a":2}]');
    assertEquals(Reflect.ownKeys(tuple(1)), ["0", "length"]);
    assertEquals(Deno.inspect(tuple(1)), "[ 1 ]");
    assertEquals(new Map([[tuple(1, 2), "a"]]).get(tuple(1, 2)), "a");
  });

  it("tells apart what looks alike", () => {
    const all = [
      ...[tuple(), tuple([]), tuple({}), tuple(undefined), tuple("p,q")],
      ...[tuple("p", "q"), tuple(7), tuple("7"), tuple(7n), tuple([7])],
      ...[tuple({ 0: 7 }), tuple(Symbol()), tuple(Symbol()), tuple(() => 7)],
      ...[tuple(new Clash(1)), tuple(new Clash(2))],
      ...[record({ a: new Clash(1) }), record({ a: new Clash(2) })],
    ];
    assertEquals(new Set(all).size, all.length);
    assertStrictEquals(
      tuple(Symbol.for("a"), NaN),
      tuple(Symbol.for("a"), NaN),
    );
  });

  it("is stored by a HashMap as it is, and equals a plain array there", () => {
    const map = new HashMap<readonly number[], string>([[tuple(1, 2), "a"]]);
    assertStrictEquals([...map.keys()][0], tuple(1, 2));
    assertEquals(map.get([1, 2]), "a");
  });
});

describe("record()", () => {
  it("sorts its properties, and tells missing from undefined", () => {
    const first = record({ zulu: 1, alfa: 2 });
    assertEquals(Object.keys(first), ["alfa", "zulu"]);
    assertStrictEquals(record({ ...first }), first);
    assertNotStrictEquals(record({ a: undefined }), record({}));
  });

  it("keeps symbol keys, and __proto__ as plain data", () => {
    const key = Symbol();
    assertStrictEquals(record({ [key]: [1] })[key], intern([1]));
    assertNotStrictEquals(record({ [key]: 1 }), record({ [key]: 2 }));
    assertNotStrictEquals(record({ a: 1, [key]: 1 }), record({ a: 1 }));
    const parsed = record(JSON.parse('{"__proto__": {"admin": true}}'));
    assertEquals([Object.keys(parsed), parsed.admin], [
      ["__proto__"],
      undefined,
    ]);
  });

  it("reads a getter once", () => {
    let reads = 0;
    const counted = {
      get n() {
        return ++reads;
      },
    };
    assertStrictEquals(record(counted), record({ n: 1 }));
  });

  it("refuses anything but a plain object", () => {
    for (const wrong of [[], new Node(), null as never]) {
      assertThrows(() => record(wrong), TypeError, "a plain object");
    }
  });
});

describe("the shared pool", () => {
  it("frees a value and its parts, even if a part points back", async () => {
    for (const wrap of [tuple, (node: Node) => record({ deep: [node] })]) {
      assert(
        await isCollected(() => {
          const node = new Node();
          node.link = wrap(node);
          return node;
        }),
      );
    }
    assert(await isCollected(() => intern(new Clash(80))));
  });

  it("frees a value whose parts live", async () => {
    const node = new Node();
    assert(await isCollected(() => tuple(node, 1)));
    assertStrictEquals(tuple(node, 1)[0], node);
  });

  it("keeps a value that was made again before the old one's finaliser", async () => {
    let again: unknown;
    await beforeFinalizers(() => void tuple("again", [1]), () => {
      again = tuple("again", [1]);
    });
    assertStrictEquals(tuple("again", [1]), again);
  });

  it("gives its memory back, and still knows the survivor", async () => {
    await collectGarbage(1);
    const before = bytesInUse();
    const kept = (() =>
      Array.from(
        { length: 50_000 },
        (_, i) => tuple("many", [i], i === 777 || new Node()),
      )[777])();
    await collectGarbage();
    assertLess(bytesInUse() - before, 1e6);
    assertStrictEquals(tuple("many", [777], true), kept);
  });

  it("gives back the memory of a few values with many parts", async () => {
    await collectGarbage();
    const before = bytesInUse();
    (() => void intern(Array.from({ length: 100_000 }, () => new Node())))();
    await collectGarbage();
    assertLess(bytesInUse() - before, 1e6);
  });

  it("lets a weak entry go when its interned key does", async () => {
    const kept = tuple("weak", 1);
    const map = new IterableWeakMap<object, string>();
    (() => map.set(kept, "kept").set(tuple("weak", 2), "dropped"))();
    await collectGarbage();
    assertEquals(map.get(tuple("weak", 2)), undefined);
    assertEquals(map.get(kept), "kept");
  });
});
