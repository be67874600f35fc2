import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
  fail,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertType, type IsExact } from "@std/testing/types";
import { assertVisible, throughJson } from "../_testing/vo/observe.ts";
import { byValueWith } from "../core/by_value_with.ts";
import { equalityTester } from "../core/equality_tester.ts";
import { isString } from "../core/predicates.ts";
import { HashSet } from "../set/hash_set.ts";
import { PersistentSet } from "../set/persistent_set.ts";
import { tuple } from "./intern.ts";
import { Maybe } from "./maybe.ts";

const none = Maybe.none<number>();
const two = Maybe.some(2);
const unreachable = () => fail("The callback ran");

describe("Maybe", () => {
  it("takes only null and undefined for absent", () => {
    for (const value of [0, "", false, NaN, 0n]) {
      for (const maybe of [Maybe.of(value), Maybe.some(value)]) {
        assertEquals([maybe.isSome(), maybe.isNone()], [true, false]);
        assertStrictEquals(maybe.otherwise(1).unwrapOr(2), value);
        assertStrictEquals(two.map(() => value).unwrap(), value);
        assertEquals([...maybe], [value]);
      }
    }
    for (const absent of [null, undefined]) {
      assertStrictEquals(Maybe.of(absent), none);
      assertStrictEquals(two.map(() => absent), none);
      // @ts-expect-error It is not a value.
      assertThrows(() => Maybe.some(absent), TypeError, "Maybe.of()");
    }
    assertEquals([none.isSome(), none.isNone(), [...none]], [false, true, []]);
  });

  it("maps, flat-maps and filters a value", () => {
    assertEquals(two.map(String).value, "2");
    assertEquals(two.map(() => two).unwrap(), two);
    assertEquals(two.flatMap((n) => Maybe.some(n + 1)).value, 3);
    assertStrictEquals(two.filter((n) => n > 1), two);
    assertStrictEquals(two.filter((n) => n > 2), none);
    assertThrows(() => two.flatMap(() => 3 as never), TypeError, "a Maybe");
  });

  it("calls nothing for none", () => {
    assertStrictEquals(none.map(unreachable), none);
    assertStrictEquals(none.flatMap(unreachable), none);
    assertStrictEquals(none.filter(unreachable), none);
    assertEquals(none.when(unreachable).value, false);
  });

  it("falls back only for none", () => {
    assertEquals(none.otherwise(null).otherwise(5).otherwise(6).value, 5);
    assertEquals(none.otherwiseComputed(() => 5).value, 5);
    assertStrictEquals(two.otherwiseComputed(unreachable), two);
    assertEquals(none.unwrapOr(null), null);
    assertThrows(() => none.unwrap(), TypeError, "found none");
    assertThrows(() => none.unwrap("No gate"), TypeError, "No gate");
  });

  it("runs one branch of either", () => {
    assertEquals(two.either((n) => n * 2).or(unreachable), 4);
    assertEquals(two.either(() => null).or(unreachable), null);
    assertEquals(none.either(unreachable).or(() => "late"), "late");
    assertEquals(two.when((n) => n > 5).either(unreachable).or(() => 0), 0);
  });

  it("refuses a callback that is not a function, or an async predicate", () => {
    const wrong = 1 as never;
    const faults = [
      () => none.map(wrong),
      () => none.flatMap(wrong),
      () => none.filter(wrong),
      () => none.either(wrong),
      () => two.either(String).or(wrong),
      () => two.otherwiseComputed(wrong),
    ];
    for (const fault of faults) assertThrows(fault, TypeError, "a function");
    // @ts-expect-error A promise is not an answer.
    assertThrows(() => two.filter(() => Promise.resolve(false)), TypeError);
  });

  it("narrows types", () => {
    const maybe = Maybe.of("a" as string | number | null);
    assertType<IsExact<typeof maybe, Maybe<string | number>>>(true);
    const text = maybe.filter(isString);
    assertEquals(text.isSome() ? text.value.length : text.unwrapOr(0), 1);
  });

  it("passes through await", async () => {
    assert(!("then" in two));
    assertStrictEquals(await two, two);
    assertStrictEquals(await Promise.resolve(none), none);
  });

  it("is equal by value, and leaves its value alone", () => {
    const list = [1];
    assert(Object.isFrozen(Maybe.some(list)) && !Object.isFrozen(list));
    const all = [
      Maybe.some(list),
      Maybe.some([1]),
      list,
      none,
      Maybe.some(none),
    ];
    assertEquals(new HashSet<unknown>(all).size, 4);
    assertStrictEquals(tuple(Maybe.some(2)), tuple(two));
    assertVisible(two, Maybe.some(3), "Maybe { value: 2 }");
    assertVisible(none, two, "Maybe { value: undefined }");
  });

  it("cannot go stale as a key", () => {
    const wrappers = [
      (list: number[]) => Maybe.some(list),
      (list: number[]) => [{ deep: Maybe.some(Maybe.some(list)) }],
      (list: number[]) => Maybe.some(new Set([list])),
    ];
    for (const wrap of wrappers) {
      const list = [1];
      const set = new HashSet<unknown>([wrap(list)]);
      const version = new PersistentSet<unknown>([wrap(list)]);
      list.push(2);
      for (const keys of [set, version]) {
        assertEquals([keys.has(wrap([1])), keys.has(wrap(list))], [
          true,
          false,
        ]);
        assertEquals([...keys], [wrap([1])]);
      }
    }
  });

  it("is handed out as a key in a form that cannot change the map", () => {
    const lists = new HashSet([Maybe.some([1])]);
    assert(Object.isFrozen([...lists][0]!.value));
    assertStrictEquals([...lists][0], [...lists][0]);

    const days = new HashSet([Maybe.some(new Date(0))]);
    [...days][0]!.unwrap().setTime(1);
    assert(days.has(Maybe.some(new Date(0))));

    const [first, second] = new HashSet([none, two]);
    assert(first === none && second === two);
  });

  it("is interned with its value", () => {
    const list = [1];
    const key = tuple(Maybe.some(list));
    list.push(2);
    assertStrictEquals(tuple(Maybe.some([1])), key);
    assertStrictEquals(key[0].value as unknown, tuple(1));
    assertStrictEquals(tuple(none)[0], none);
    assertThrows(() => tuple(Maybe.some(new Date(0))), TypeError, "getTime()");
  });

  it("is refused as a key if its value leads back to it", () => {
    const list: unknown[] = [];
    const cyclic = Maybe.some(list);
    list.push(cyclic);
    assertThrows(() => new HashSet([cyclic]), TypeError, "a cycle");
    assertThrows(() => tuple(cyclic), TypeError, "a cycle");
  });

  it("follows the rule of the key that it is in", () => {
    const equivalence = byValueWith(URLSearchParams, String);
    const query = () => Maybe.some(new URLSearchParams("q=1"));
    assert(new HashSet([query()], { equivalence }).has(query()));
    assertEquals(equalityTester(two, Maybe.some(3)), false);
  });

  it("goes to JSON as its value or null, and back", () => {
    const day = Maybe.some(new Date(0));
    assertEquals(throughJson([two, none, day]), [
      2,
      null,
      new Date(0).toJSON(),
    ]);
    assertEquals(Maybe.fromJSON<number>(2), two);
    const reviveValue = (json: unknown) => new Date(json as string);
    assertEquals(Maybe.fromJSON(throughJson(day), { reviveValue }), day);
    assert(Maybe.fromJSON(null, { reviveValue }).isNone());
    const misspelt = { revive: reviveValue } as never;
    assertThrows(() => Maybe.fromJSON(1, misspelt), TypeError, "reviveValue");
  });
});
