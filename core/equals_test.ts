import { Buffer } from "node:buffer";
import { runInNewContext } from "node:vm";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { List } from "immutable";
import { Colliding } from "../_testing/contracts/keys.ts";
import { seeded } from "../_testing/property.ts";
import { relatedBlueprints } from "../_testing/values.ts";
import { HashMap } from "../map/hash_map.ts";
import { HashSet } from "../set/hash_set.ts";
import { equals, hash } from "./mod.ts";

/** Checks that `equals`, `hash` and a table all give the same verdict. */
function assertVerdict(a: unknown, b: unknown, expected: boolean): void {
  const pair = Deno.inspect([a, b]);
  assertEquals([equals(a, b), equals(b, a)], [expected, expected], pair);
  assertEquals(new HashSet([a]).has(b), expected, pair);
  assertEquals(new HashSet([[b]]).has([a]), expected, pair);
  if (expected) assertEquals(hash(a), hash(b), pair);
}

const same = (a: unknown, b: unknown) => assertVerdict(a, b, true);

function allDiffer(...values: unknown[]): void {
  values.forEach((a, i) =>
    values.slice(i + 1).forEach((b) => assertVerdict(a, b, false))
  );
}

describe("equals() and hash()", () => {
  it("agree with the model on generated values", async () => {
    await fc.assert(
      fc.property(relatedBlueprints, (blueprints) => {
        for (const a of blueprints) {
          for (const b of blueprints) {
            const [x, y] = [a.build(false), b.build(true)];
            assertEquals(equals(x, y), a.spelling === b.spelling);
            if (a.spelling === b.spelling) assertEquals(hash(x), hash(y));
          }
        }
      }),
      seeded(150),
    );
  });

  it("give a table one entry for each distinct generated value", async () => {
    await fc.assert(
      fc.property(relatedBlueprints, (blueprints) => {
        const map = new HashMap(blueprints.map((b) => [b.build(false), b]));
        assertEquals(map.size, new Set(blueprints.map((b) => b.spelling)).size);
        const findAll = () => {
          for (const { build, spelling } of blueprints) {
            assertEquals(map.get(build(true))?.spelling, spelling);
            assertEquals(map.get(build(false))?.spelling, spelling);
          }
        };
        findAll();
        for (const [key, { build }] of map) assert(equals(key, build(false)));
        findAll();
      }),
      seeded(150),
    );
  });

  it("never coerce", () => {
    same(NaN, new Float64Array(BigInt64Array.of(-1n).buffer)[0]);
    same(0, -0);
    allDiffer(1, "1", 1n, true, [1], { 0: 1 }, Object(1), new Date(1));
    allDiffer(0, "", false, null, undefined, NaN, [], {}, new Set(), new Map());
    allDiffer(["p,q"], ["p", "q"], [["p"], "q"], [["p", "q"]], [7], ["7"]);
  });

  it("read a hole as undefined, but not a missing property", () => {
    same(Array(2), [undefined, undefined]);
    allDiffer([], Array(1), {}, { a: undefined }, { b: undefined });
  });

  it("compare own enumerable properties, in any order", () => {
    const symbol = Symbol();
    same({ org: 4, tags: ["x"] }, { tags: ["x"], org: 4 });
    same(Object.assign(Object.create(null), { a: 1 }), { a: 1 });
    same(Object.defineProperties({}, { a: { value: 1 }, [symbol]: {} }), {});
    same({ [symbol]: [1] }, { [symbol]: [1] });
    allDiffer({}, { [symbol]: 1 }, { [symbol]: 2 }, { [Symbol()]: 1 });
    allDiffer({}, JSON.parse('{"__proto__":{}}'), { toString: 1 });
    allDiffer({ a: 1 }, { a: 1, b: 2 }, { a: 2, b: 1 });
    allDiffer({ a: 1 }, Object.defineProperty({ b: 1 }, "a", { value: 1 }));
  });

  it("recognise values from another realm", () => {
    same(
      runInNewContext("({ at: [new Date(5), new Set([/x/])] })"),
      { at: [new Date(5), new Set([/x/])] },
    );
  });

  it("compare built-ins by type and content", () => {
    same(Buffer.from([1, 2]), Uint8Array.of(1, 2));
    same(Float64Array.of(NaN, -0), Float64Array.of(NaN, 0));
    same(new URL("FILE:///a"), new URL("file:///a"));
    allDiffer(
      [1],
      Uint8Array.of(1),
      Int8Array.of(1),
      Uint8Array.of(2),
      Uint8Array.of(1).buffer,
      new DataView(Uint8Array.of(1).buffer),
    );
    allDiffer(
      "2026-03-01",
      Temporal.PlainDate.from("2026-03-01"),
      Temporal.PlainDate.from("2026-03-01").withCalendar("hebrew"),
      Temporal.PlainDateTime.from("2026-03-01"),
    );
    const niue = Temporal.ZonedDateTime.from(
      "1952-10-15T23:59:59[Pacific/Niue]",
    );
    allDiffer(niue, niue.add({ seconds: 20 }), niue.withTimeZone("UTC"));
  });

  it("compare maps and sets in any order, however they were built", () => {
    const worn = new HashMap([[[0], 0], [[2], 2], [[1], 1]]);
    worn.delete([0]);
    same(worn, new HashMap([[[1], 1], [[2], 2]]));
    allDiffer(new Set([[1], [1], [2]]), new Set([[1], [2], [2]]));
    allDiffer(new Map([[1, 2]]), new Map([[2, 1]]), new HashMap([[1, 2]]));
  });

  it("compare maps and sets whose keys are both primitives and objects", () => {
    const mapOf = (...entries: [unknown, unknown][]) => new Map(entries);
    assert(equals(new Set([NaN, [1], "a"]), new Set(["a", [1], NaN])));
    assert(!equals(new Set([1, [1]]), new Set([[1], [1]])));
    assert(!equals(new Set([[1], [1]]), new Set([1, [1]])));
    assert(equals(mapOf([1, [2]], [[1], 3]), mapOf([[1], 3], [1, [2]])));
    assert(!equals(mapOf([1, [2]]), mapOf([1, [3]])));
    assert(!equals(mapOf([1, undefined]), mapOf([2, undefined])));
    assert(!equals(mapOf([[1], 2], [[1], 2]), mapOf([[1], 2], [[1], 3])));
  });

  it("compare the values under object keys, also when their hashes collide", () => {
    const mapOf = (id: number) => new Map([[["key"], new Colliding(id)]]);
    assert(equals(mapOf(1), mapOf(1)));
    assert(!equals(mapOf(1), mapOf(2)));
  });

  it("tell a part from the whole, and count equal members", () => {
    allDiffer(new Set(), new Set([1]), new Set([1, 2]));
    allDiffer(new Map(), new Map([[1, 1]]), new Map([[1, 1], [2, 2]]));
    const alike = (...ids: number[]) =>
      new Set(ids.map((id) => new Colliding(id)));
    same(alike(1, 2, 2, 3), alike(1, 2, 3, 2));
  });

  it("compare a registered symbol as itself", () => {
    same([Symbol.for("a")], [Symbol.for("a")]);
    allDiffer(Symbol.for("a"), Symbol.for("b"), Symbol("a"), "Symbol(a)");
  });

  it("never ask an instance about an array", () => {
    class Agreeable {
      hashCode = () => 0;
      equals = () => true;
    }
    class Row extends Array {
      hashCode = () => 0;
      equals = () => true;
    }
    allDiffer(new Agreeable(), new Row());
    allDiffer({ 0: 1 }, Object.setPrototypeOf([1], null));
  });

  it("do not ask an instance that has only hashCode()", () => {
    class Entity {
      hashCode = () => 0;
    }
    allDiffer(new Entity(), new Entity());
  });

  it("ask an instance that has both hashCode() and equals()", () => {
    same(List([1, 2]), List([1, 2]));
    same(new Colliding(1), new Colliding(1));
    allDiffer(new Colliding(1), new Colliding(2), { id: 1 });
  });

  it("compare every other instance by identity", () => {
    class Secret {
      #value: number;
      constructor(value: number) {
        this.#value = value;
      }
      equals(other: Secret) {
        return this.#value === other.#value;
      }
    }
    class Deadline extends Date {}
    const secret = new Secret(1);
    same(secret, secret);
    allDiffer(secret, new Secret(1), new Secret(2));
    allDiffer(new Deadline(1), new Deadline(1), new Date(1));
    allDiffer(new Error("x"), new Error("x"), () => 1, () => 1);
  });

  it("refuse a hash code that is not a number", () => {
    const key = Object.assign(new Colliding(1), { hashCode: () => "1" });
    assertThrows(() => hash(key), TypeError, "expected a number");
  });
});
