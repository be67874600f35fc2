// The behaviour that every set must have.

import {
  assert,
  assertEquals,
  assertInstanceOf,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import type { HashSet } from "../../set/hash_set.ts";
import type { SortedSet } from "../../set/sorted_set.ts";
import { seeded } from "../property.ts";
import { containerContract } from "./container_contract.ts";
import { type AnyOptions, INSERTION, type Ordering } from "./ordering.ts";
import { receiverContract } from "./receiver_contract.ts";
import { idsFrom, scripts } from "./script.ts";

type AnySet = (HashSet<unknown> | SortedSet<unknown>) & {
  equivalence?: unknown;
};

/** How the contract makes the sets of one class. */
export interface SetFactory {
  create(
    values?: Iterable<unknown> | null,
    options?: AnyOptions,
  ): AnySet;
  fromJSON(data: unknown, options?: never): AnySet;
  /** By default, that of a hashed set. */
  ordering?: Ordering;
}

const DERIVING = [
  "union",
  "intersection",
  "difference",
  "symmetricDifference",
] as const;
const OPERATIONS = [
  ...DERIVING,
  "isSubsetOf",
  "isSupersetOf",
  "isDisjointFrom",
] as const;

const ids = fc.array(fc.nat(25), { maxLength: 20, size: "max" });
const operations = fc.constantFrom(...OPERATIONS);
const listed = (result: boolean | Iterable<unknown>) =>
  typeof result === "boolean" ? result : [...result];

/** Declares the contract's tests for the class called `name`. */
export function setContract(
  name: string,
  { create, fromJSON, ordering = INSERTION }: SetFactory,
): void {
  const { key: freshKey, wrap, refused: [badValue, refusal] } = ordering;
  /** A native set's result, in the order that this class should give it. */
  const inOrder = (result: boolean | Set<number>) =>
    typeof result === "boolean" ? result : [...ordering.ids(result)];

  describe(`${name} keeps the set contract`, () => {
    containerContract(name, (word) => create([[word], 0]));
    receiverContract(() => create([[1], [2]]), {
      ...Object.fromEntries([
        ...["has", "get", "add", "delete"].map((name) => [name, [[1]]]),
        ...OPERATIONS.map((name) => [name, [new Set([[1]])]]),
      ]),
      addAll: [[[3]]],
      forEach: [String],
      filter: [Boolean],
    });

    it("follows a native Set through random operations", () =>
      followsNativeSet(create, ordering));

    it("gives a native Set's results, in its order, for value keys", async () => {
      await fc.assert(
        fc.property(ids, ids, operations, fc.boolean(), (a, b, op, native) => {
          const expected = inOrder(new Set(a)[op](new Set(b)));
          const keys = b.map(freshKey);
          const set = create(a.map(freshKey));
          const result = set[op](native ? new Set(keys) : create(keys));
          assertEquals(
            listed(result),
            Array.isArray(expected)
              ? (expected as number[]).map(freshKey)
              : expected,
          );
          if (typeof result === "boolean") return;
          for (const id of new Set([...a, ...b])) {
            const isExpected = (expected as number[]).includes(id);
            assertEquals(result.delete(freshKey(id)), isExpected);
          }
          assertEquals([...set], [...ordering.ids(new Set(a))].map(freshKey));
        }),
        seeded(400),
      );
    });

    it("uses a set-like argument step for step as a native Set does", async () => {
      await fc.assert(
        fc.property(ids, ids, operations, (a, b, op) => {
          const [actual, expected]: [string[], string[]] = [[], []];
          const native = new Set(ordering.ids(new Set(a)));
          assertEquals(
            listed(create(a)[op](spy(b, actual))),
            inOrder(native[op](spy(b, expected))),
          );
          assertEquals(actual, expected);
        }),
        seeded(400),
      );
    });

    it("refuses an argument that is not set-like", () => {
      const [has, keys] = [() => true, () => [].values()];
      for (const op of OPERATIONS) {
        for (
          const wrong of [[1], null, { size: 1, has }, { size: 1, keys }, {
            size: "many",
            has,
            keys,
          }]
        ) {
          assertThrows(() => create()[op](wrong as never), TypeError, "size");
        }
        assertThrows(() => create()[op]({ size: -1, has, keys }), RangeError);
      }
    });

    it("keeps the first of equal elements, and hands its rule on", () => {
      const first = { sku: "AB", n: 1 };
      const bySku = ordering.by((item) =>
        (item as typeof first).sku.toLowerCase()
      );
      const set = create([first], { ...bySku, copyKeys: false });
      set.add({ sku: "ab", n: 2 });
      assertEquals(set.size, 1);
      assertStrictEquals(set.get({ sku: "aB" }), first);
      assertEquals(set.get({ sku: "cd" }), undefined);
      const other = create(
        [{ sku: "ab" }, { sku: "Ab" }],
        ordering.by(JSON.stringify),
      );
      assert(set.isSupersetOf(other));
      assertStrictEquals([...set.intersection(other)][0], first);
      for (
        const derived of [
          set.clone(),
          set.filter(() => true),
          ...DERIVING.map((op) => set[op](other)),
        ]
      ) {
        assertInstanceOf(derived, set.constructor as new () => typeof set);
        assertStrictEquals(derived.equivalence, bySku.equivalence);
        assertEquals(derived.add({ sku: "cd" }).has({ sku: "CD" }), true);
      }
    });

    it("filters its elements, in order, into a set of its own", () => {
      const set = create([[1], [2], [3]]);
      const seen: unknown[] = [];
      const rest = set.filter((...args) => seen.push(args) !== 2);
      assertEquals(seen, [[[1]], [[2]], [[3]]]);
      assertEquals([[...rest], rest.has([3])], [[[1], [3]], true]);
      rest.clear();
      assertEquals(set.size, 3);
    });

    it("refuses a filter that is no function, is async, or changes the set", () => {
      const set = create([[1], [2]]);
      const later = () => Promise.resolve(false) as never;
      assertThrows(() => create().filter(7 as never), TypeError, "a function");
      assertThrows(() => set.filter(later), TypeError, "not async");
      assertThrows(
        () => set.filter((each) => set.delete(each)),
        TypeError,
        "changed",
      );
    });

    it("keeps its elements safe from the caller", () => {
      const element = [3];
      const set = create([element]);
      element[0] = 4;
      assertEquals([set.has([3]), set.has(element)], [true, false]);
      assert(Object.isFrozen(set.get([3])));
    });

    it("takes elements from a source that reuses one array", () => {
      function* values() {
        for (const value = [0]; value[0]! < 2; value[0]!++) yield value;
      }
      assertEquals([...create(values())], [[0], [1]]);
      assertEquals([...create().addAll(values())], [[0], [1]]);
    });

    it("refuses a string in addAll, and an option that it does not know", () => {
      const set = create();
      assertThrows(() => set.addAll("ann"), TypeError, "in an array");
      assertEquals([...set.addAll(["ann"])], ["ann"]);
      const misspelt = { reviveKey: String } as never;
      assertThrows(() => create(null, misspelt), TypeError, '"reviveKey"');
      assertThrows(() => fromJSON([], misspelt), TypeError, '"reviveKey"');
    });

    it("copies what it takes from a set that does not copy", () => {
      for (const op of ["union", "symmetricDifference"] as const) {
        const element = [3];
        const result = create()[op](create([element], { copyKeys: false }));
        element[0] = 4;
        assertEquals([...result], [[3]]);
      }
    });

    it("asks an argument of a user's subclass, which can override has", () => {
      const other = create([1, 2]);
      const subclass = Object.create(Object.getPrototypeOf(other));
      subclass.has = () => false;
      Object.setPrototypeOf(other, subclass);
      assertEquals([...create([1]).difference(other)], [1]);
    });

    it("is unchanged by a write that fails", () => {
      const set = create([[1]]);
      assertThrows(() => set.add(badValue), Error, refusal);
      assertThrows(() => set.addAll([[2], badValue]), Error, refusal);
      assertEquals([...set], [[1]]);
    });

    it("iterates as a native Set does", () => {
      const set = create([-0, [1]]);
      const seen: unknown[] = [];
      set.forEach(function (this: unknown, value, again, self) {
        assertStrictEquals(self, set);
        seen.push([this, value, again]);
      }, "t");
      assertEquals(seen, [["t", 0, 0], ["t", [1], [1]]]);
      assertEquals([...set.entries()], [[0, 0], [[1], [1]]]);
      assertStrictEquals([...set.keys()][0], 0);
      assertThrows(() => create().forEach(7 as never), TypeError);
    });

    it("comes back from its JSON form", () => {
      const set = create([1, "1", wrap([1]), null]);
      const wrapped = JSON.stringify(wrap([1]));
      assertEquals(JSON.stringify(set), `[1,"1",${wrapped},null]`);
      assertEquals([...fromJSON(JSON.parse(JSON.stringify(set)))], [...set]);
      assertThrows(() => create([NaN]).toJSON(), TypeError, "be lost");
      assertThrows(() => fromJSON({}), TypeError, "an array");
    });
  });
}

/** A set-like object that writes down everything that is asked of it. */
function spy(values: number[], log: string[]): ReadonlySetLike<number> {
  const set = new Set(values);
  const note = <T>(event: string, result: T) => (log.push(event), result);
  return {
    get size() {
      return note("size", set.size);
    },
    get has() {
      return note("has", (n: number) => note(`has ${n}`, set.has(n)));
    },
    get keys() {
      return note("keys", () => {
        const iterator = set.values();
        return note("keys()", {
          next: () => note("next", iterator.next()),
          return: () => note("return", { done: true as const, value: 0 }),
        });
      });
    },
  };
}

async function followsNativeSet(
  create: SetFactory["create"],
  { key: freshKey, ids: idsIn }: Ordering,
): Promise<void> {
  const script = scripts({
    add: 6,
    addAll: 2,
    delete: 6,
    clear: 1,
    iterate: 1,
    next: 6,
  });
  await fc.assert(
    fc.property(script, (steps) => {
      const [set, model] = [create(), new Set<number>()];
      let [actual, expected] = [set.values(), idsIn(model)];
      for (const [name, id, amount] of steps) {
        const batch = idsFrom(id, amount);
        if (name === "add") {
          set.add(freshKey(id));
          model.add(id);
        } else if (name === "addAll") {
          set.addAll(batch.map(freshKey));
          for (const each of batch) model.add(each);
        } else if (name === "delete") {
          for (const each of batch) {
            assertEquals(set.delete(freshKey(each)), model.delete(each));
          }
        } else if (name === "clear") {
          set.clear();
          model.clear();
        } else if (name === "iterate") {
          [actual, expected] = [set.values(), idsIn(model)];
        } else {
          const { value, done } = expected.next();
          assertEquals(actual.next().value, done ? undefined : freshKey(value));
        }
        assertEquals(set.has(freshKey(amount)), model.has(amount));
        assertEquals(set.size, model.size);
      }
      assertEquals([...set], [...idsIn(model)].map(freshKey));
    }),
    seeded(60),
  );
}
