import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertType, type IsExact } from "@std/testing/types";
import * as v from "valibot";
import { z } from "zod";
import { isAnything } from "../_testing/contracts/guards.ts";
import { mapContract } from "../_testing/contracts/map_contract.ts";
import { equivalenceBy, isInteger, isString } from "../core/mod.ts";
import { TypedMap } from "./typed_map.ts";

const lenient = { key: isAnything, value: isAnything };

mapContract("TypedMap", {
  create: (entries, options) => new TypedMap(lenient, entries, options),
  fromJSON: (data, options) => TypedMap.fromJSON(lenient, data, options),
});

describe("TypedMap", () => {
  const guards = { key: isString, value: isInteger };

  it("checks every way in, and changes nothing when it refuses", () => {
    const map = new TypedMap(guards, [["a", 1]]);
    assertType<IsExact<typeof map, TypedMap<string, number>>>(true);
    const refused: [string, number, string][] = [
      [7 as never, 2, "the key 7"],
      ["b", 0.5, "the value 0.5"],
    ];
    for (const [key, value, part] of refused) {
      for (
        const write of [
          () => map.set(key, value),
          () => map.insert(key, value),
          () => map.getOrInsert(key, value),
          () => map.getOrInsertComputed(key, () => value),
          () => map.update(key, () => value),
          () => map.clone().set(key, value),
        ]
      ) assertThrows(write, TypeError, `${part} to TypedMap: expected`);
      const entries: [string, number][] = [["c", 3], [key, value]];
      for (
        const write of [
          () => new TypedMap(guards, entries),
          () => TypedMap.fromJSON(guards, entries),
          () => map.setAll(entries),
          () => map.merge(entries),
        ]
      ) assertThrows(write, TypeError, `${part} at position 1`);
    }
    assertThrows(
      () => map.merge([["a", 2]], (a, b) => a / b),
      TypeError,
      "0.5",
    );
    assertEquals([...map], [["a", 1]]);
  });

  it("finds no key of a wrong type", () => {
    const equivalence = equivalenceBy((text: string) => text.toLowerCase());
    const map = new TypedMap(guards, [["a", 1]], { equivalence });
    assertEquals([map.has(7), map.get(7), map.delete(7)], [
      false,
      undefined,
      false,
    ]);
    assertEquals(map.get("A"), 1);
  });

  it("stores what the schemas put out, and never validates it again", () => {
    const map = new TypedMap({
      key: z.string().transform((text) => text.split("/")),
      value: v.pipe(v.string(), v.transform(Number)),
    }, [["a/b", "1"]]);
    assertEquals(map.get(["a", "b"]), 1);
    assertEquals(map.update("a/b", (n) => `${n}0`), 10);
    assertEquals(map.update("a/b", (n) => n!), 10);
    assertThrows(() => map.update("c", (n) => n!), TypeError, "undefined");
    assertEquals([...map.clone().setAll(map)], [[["a", "b"], 10]]);
    assertEquals(
      map.merge([["a/b", "20"]], (a, b) => Math.max(a, b)).get(["a", "b"]),
      20,
    );
  });

  it("refuses to look up a key whose parsed form is present", () => {
    const key = z.string().toLowerCase();
    const map = new TypedMap({ key, value: isAnything }, [["Bo", undefined]]);
    for (const name of ["get", "getOrThrow", "has", "delete"] as const) {
      assertThrows(() => map[name]("Bo"), TypeError, "Look up the parsed key");
    }
    assertThrows(() => map.difference(new Set(["Bo"])), TypeError, "parsed");
    assertEquals([map.has("Al"), map.get("bo"), map.size], [
      false,
      undefined,
      1,
    ]);
  });

  it("refuses a name that it does not know, among the guards or the options", () => {
    const extra = { ...guards, copyKeys: false };
    const makers = [
      () => new TypedMap(extra),
      () => new TypedMap(guards, null, extra),
      () => TypedMap.fromJSON(guards, [], extra),
    ];
    for (const make of makers) assertThrows(make, TypeError, "the options");
  });

  it("needs both guards", () => {
    for (const wrong of [isString, { key: isString }, undefined]) {
      assertThrows(
        () => new TypedMap(wrong as never),
        TypeError,
        "{ key, value }",
      );
    }
  });
});
