import {
  assert,
  assertEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertType, type IsExact } from "@std/testing/types";
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";
import { isAnything } from "../_testing/contracts/guards.ts";
import { Entity, unhashable } from "../_testing/contracts/keys.ts";
import { setContract } from "../_testing/contracts/set_contract.ts";
import {
  equivalenceBy,
  type Guard,
  instanceOf,
  isInteger,
  isString,
} from "../core/mod.ts";
import { TypedSet } from "./typed_set.ts";

setContract("TypedSet", {
  create: (values, options) => new TypedSet(isAnything, values, options),
  fromJSON: (data, options) => TypedSet.fromJSON(isAnything, data, options),
});

describe("TypedSet", () => {
  it("infers its element type from any kind of guard", () => {
    const sets = [
      new TypedSet(isString),
      new TypedSet(instanceOf(Entity)),
      new TypedSet(z.object({ id: z.number() })),
      new TypedSet(v.boolean()),
      new TypedSet(type("bigint")),
    ] as const;
    type Elements<S> = {
      [I in keyof S]: S[I] extends Iterable<infer T> ? T : 0;
    };
    assertType<
      IsExact<
        Elements<typeof sets>,
        readonly [string, Entity, { id: number }, boolean, bigint]
      >
    >(true);
    for (const set of sets) {
      // @ts-expect-error No guard here takes null.
      assertThrows(() => set.add(null), TypeError, "Cannot add null");
    }
    // @ts-expect-error The items do not widen the guard's type.
    assertThrows(() => new TypedSet(isString, [1]), TypeError);
  });

  it("checks every way in, and changes nothing when it refuses", () => {
    const set = new TypedSet(isInteger, [1]);
    const items = [2, "7"] as number[];
    assertThrows(
      () => set.add(items[1]!),
      TypeError,
      'Cannot add "7" to TypedSet: expected an integer',
    );
    for (
      const write of [
        () => new TypedSet(isInteger, items),
        () => TypedSet.fromJSON(isInteger, items),
        () => set.addAll(items),
        () => set.addAll(new TypedSet(isAnything, items) as Iterable<number>),
        () => set.union(new Set(items)),
        () => set.symmetricDifference(new Set(items)),
        () => set.clone().addAll(items),
        () => set.difference(set).addAll(items),
        () => set.intersection(set).addAll(items),
      ]
    ) assertThrows(write, TypeError, '"7" at position 1');
    assertEquals([...set], [1]);
  });

  it("finds no value of a wrong type, even one that cannot be hashed", () => {
    const cyclic: unknown[] = [];
    cyclic.push(cyclic);
    const lower = equivalenceBy((text: string) => text.toLowerCase());
    const spelling = equivalenceBy<string>(String);
    for (
      const set of [
        new TypedSet(isString, ["7"]),
        new TypedSet(isString, ["7"], { equivalence: spelling }),
        new TypedSet(z.string(), ["7"], { equivalence: lower }),
      ]
    ) {
      for (const wrong of [7, null, cyclic]) {
        assertEquals([set.has(wrong), set.delete(wrong)], [false, false]);
        assertEquals(set.get(wrong), undefined);
      }
      assert(set.has("7"));
    }
    assertThrows(() => new TypedSet(isAnything).has(unhashable), Error, "hash");
  });

  it("shows a schema's issues, with their paths", () => {
    const schemas: Guard<unknown>[] = [
      z.object({ geo: z.object({ lat: z.number("no latitude") }) }),
      v.object({ geo: v.object({ lat: v.number("no latitude") }) }),
    ];
    for (const schema of schemas) {
      const add = () => new TypedSet(schema).add({ geo: { lat: "n" } });
      const error = assertThrows(add, TypeError, "geo.lat: no latitude");
      assertStringIncludes(error.message, "{geo}");
      assertEquals((error.cause as unknown[]).length, 1);
    }
  });

  it("stores a schema's output, and never validates it again", () => {
    const schemas: Guard<number, string>[] = [
      z.string().transform((text) => text.length),
      v.pipe(v.string(), v.transform((text) => text.length)),
    ];
    for (const length of schemas) {
      const set = new TypedSet(length, ["a", "bb", "cc"]);
      const other = new TypedSet(length, ["bb", "ddd"]);
      assertEquals([set.has(2), set.has("bbb")], [true, false]);
      assertEquals([...set.union(other)], [1, 2, 3]);
      assertEquals([...set.union(new Set(["eeee"]))], [1, 2, 4]);
      assertEquals([...set.symmetricDifference(other)], [1, 3]);
      assertEquals([...set.intersection(other)], [2]);
      assertEquals([...new TypedSet(length, set.clone().addAll(other))], [
        1,
        2,
        3,
      ]);
    }
  });

  it("refuses to look up an input whose output is present", () => {
    const schemas: Guard<string>[] = [
      z.email().toLowerCase(),
      v.pipe(v.string(), v.email(), v.toLowerCase()),
      type("string.email").pipe((text) => text.toLowerCase()),
    ];
    for (const schema of schemas) {
      const set = new TypedSet(schema, ["Bo@x.org"]);
      const raw = new Set(["Bo@x.org"]);
      const lookUps = [
        () => set.has("Bo@x.org"),
        () => set.get("Bo@x.org"),
        () => set.delete("Bo@x.org"),
        () => set.difference(raw),
        () => set.intersection(raw),
        () => set.isSubsetOf(raw),
        () => set.isSupersetOf(raw),
        () => set.isDisjointFrom(raw),
      ];
      for (const lookUp of lookUps) {
        assertThrows(lookUp, TypeError, "Look up the parsed key");
      }
      for (const absent of ["Al@x.org", "Bo", 7]) assert(!set.has(absent));
      assertEquals([...set.difference(new Set(["Al@x.org", 7]))], ["bo@x.org"]);
      assert(set.delete("bo@x.org"));
    }
  });

  it("does not find a value by the schema's fallback, or fail if it throws", () => {
    const roles = new TypedSet(z.enum(["guest"]).catch("guest"), ["guest"]);
    assertThrows(() => roles.has("admin"), TypeError, "parsed key");
    const trimmed = v.pipe(v.any(), v.transform((text) => text.trim()));
    assert(!new TypedSet(trimmed, ["a"]).has(7));
  });

  it("refuses a string in addAll, and an unknown option", () => {
    const set = new TypedSet(isString);
    assertThrows(() => set.addAll("ann"), TypeError, "in an array");
    const options = { copykeys: false } as never;
    assertThrows(() => new TypedSet(isString, [], options), TypeError, "copyk");
    assertThrows(() => TypedSet.fromJSON(isString, [], options), TypeError);
  });

  it("says so when the guard is async, a class or no guard at all", () => {
    const slow = [
      z.string().refine(() => Promise.resolve(true)),
      v.pipeAsync(v.string()),
      () => Promise.reject(new Error("late")),
    ];
    for (const guard of slow) {
      assertThrows(
        () => new TypedSet(guard as never, [""]),
        TypeError,
        "async",
      );
    }
    for (const guard of [Entity, Date]) {
      assertThrows(
        () => new TypedSet(guard as never),
        TypeError,
        `pass instanceOf(${guard.name})`,
      );
    }
    assertThrows(() => new TypedSet(String as never), TypeError, "isString");
    assertThrows(() => new TypedSet([1] as never), TypeError, "a predicate");
  });

  it("names what the guard wanted", () => {
    const isEven = (n: unknown): n is number => n === 2;
    assertThrows(() => new TypedSet(isEven, [1]), TypeError, "isEven accepts");
    assertThrows(
      () => new TypedSet(instanceOf(Entity), [{ id: 1 }]),
      TypeError,
      "an instance of Entity",
    );
  });
});
