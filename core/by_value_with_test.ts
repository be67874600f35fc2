import { runInNewContext } from "node:vm";
import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { ObjectId } from "bson";
import { Decimal } from "decimal.js";
import { DateTime } from "luxon";
import { Colliding } from "../_testing/contracts/keys.ts";
import { lacks } from "../_testing/permissions.ts";
import * as keyed from "../mod.ts";

const { byValueWith, collect, equals, HashMap, HashSet } = keyed;

type Instant = { toMillis(): number };

const rule = byValueWith(ObjectId, (id) => id.toHexString())
  .with(Decimal, String)
  .with<Instant>(DateTime, (time) => time.toMillis())
  .with(URLSearchParams, String);
const options = { equivalence: rule };

const id = (n: number) => new ObjectId(String(n).padStart(24, "0"));
const order = (n: number) => ({ owner: [id(n)], price: new Decimal("1.50") });

/** Two spellings of one value, and then another value. */
const samples: Record<string, () => [object, object, object]> = {
  ObjectId: () => [id(1), id(1), id(2)],
  Decimal: () => [new Decimal("1.50"), new Decimal(1.5), new Decimal(2)],
  DateTime: () => [
    DateTime.fromISO("2026-03-01T01:00+01:00"),
    DateTime.utc(2026, 3, 1),
    DateTime.utc(2026, 3, 2),
  ],
  URLSearchParams: () => [
    new URLSearchParams("q=a+b"),
    new URLSearchParams({ q: "a b" }),
    new URLSearchParams("q=c"),
  ],
};

const places: ((part: object) => unknown)[] = [
  (part) => part,
  (part) => ["a", part],
  (part) => ({ part }),
  (part) => ({ deep: [{ part }] }),
  (part) => new Set([1, part]),
  (part) => new Map([[part, [part]]]),
  (part) => new HashSet([[part]]),
  (part) => collect({ part }),
];

describe("byValueWith()", () => {
  for (const [name, sample] of Object.entries(samples)) {
    it(`compares a ${name} at any depth`, () => {
      for (const place of places) {
        const [a, same, other] = sample().map(place);
        assert(rule.equals(a, same) && !rule.equals(a, other));
        assertEquals(rule.hash(a), rule.hash(same));
        const map = new HashMap([[a, 1], [other, 2], [same, 3]], options);
        assertEquals([map.size, map.get(a), map.get(other)], [2, 3, 2]);
        assert(!equals(a, same));
      }
    });

    it(`is not needed to learn how to sort a ${name}`, () => {
      const [a, , b] = sample();
      assertThrows(() => collect([a, b]).sort(), TypeError, "sortBy");
    });
  }

  it("never equates an instance with its text, or with another class", () => {
    const both = byValueWith(Decimal, String).with(URLSearchParams, () => "1");
    const values = [new Decimal(1), new URLSearchParams(), "1", ["1"], 1];
    assertEquals(new HashSet(values, { equivalence: both }).size, 5);
    for (const a of values) {
      for (const b of values) assertEquals(both.equals(a, b), a === b);
    }
  });

  it("copies the key, and keeps the instance as it is", () => {
    const key = order(1);
    const [owner] = key.owner;
    const set = new HashSet([key], options);
    key.owner[0] = id(2);
    assert(set.has(order(1)) && !set.has(key));
    const [stored] = set;
    assertStrictEquals(stored!.owner[0], owner);
    assert(Object.isFrozen(stored!.owner) && !Object.isFrozen(owner));
  });

  it("works in every class, and in what is derived from one", () => {
    const isOrder = (_: unknown): _ is object => true;
    const keys = [order(1), order(2), order(1)];
    const pairs = keys.map((key, i): [object, number] => [key, i]);
    const guards = { key: isOrder, value: keyed.isNumber };
    for (
      const made of [
        new HashMap(pairs, options),
        new keyed.LinkedHashMap(pairs, options),
        new keyed.IndexedMap(pairs, options),
        new keyed.BiMap(pairs, options),
        new keyed.MultiMap(pairs, options),
        new keyed.TypedMap(guards, pairs, options),
        new HashSet<object>(keys, options),
        new keyed.TypedSet(isOrder, keys, options),
      ]
    ) {
      for (const each of [made, made.clone()]) {
        assertEquals([...each.keys()].length, 2);
        assert(each.has(order(2)) && !each.has(order(3)));
      }
    }
    const recent = new keyed.LruCache({ maxSize: 2, ...options });
    assertEquals(recent.set(order(1), 1).get(order(1)), 1);
    const weak = new keyed.WeakValueMap([[order(1), keys]], options);
    assertStrictEquals(weak.get(order(1)), keys);
    assert(new HashSet([order(1)], options).isSubsetOf(new Set(keys)));
    assertEquals(collect(keys).unique(options).toArray(), keys.slice(0, 2));
  });

  it("works in an Interner", () => {
    const interner = new keyed.Interner(options);
    const first = interner.intern(order(1));
    assertStrictEquals(interner.intern(order(1)), first);
    assert(interner.intern(order(2)) !== first);
  });

  it("leaves the rule that it extends as it was", () => {
    const base = byValueWith(ObjectId, String);
    const wider = base.with(Decimal, String);
    assert(wider.equals(order(1), order(1)));
    assert(!base.equals(order(1), order(1)));
    assert(wider.with(ObjectId, () => 0).equals(order(1), order(2)));
  });

  it("compares what select returns by the same rule", () => {
    class Line {
      constructor(readonly price: Decimal) {}
    }
    const lines = rule.with(Line, ({ price }) => ({ price }));
    assert(lines.equals(new Line(new Decimal(1)), new Line(new Decimal(1))));
    const circular = byValueWith(Line, (line) => line);
    assertThrows(
      () => circular.hash(new Line(new Decimal(1))),
      TypeError,
      "cycle",
    );
  });

  it("uses the nearest named class for a subclass, and keeps the two apart", () => {
    class Account {
      constructor(readonly id: number, readonly tier = 0) {}
    }
    class Staff extends Account {}
    class Guest extends Account {}
    const accounts = byValueWith(Account, (account) => account.id)
      .with(Guest, (guest) => guest.tier);
    assert(accounts.equals(new Staff(1, 1), new Staff(1, 2)));
    assert(accounts.equals(new Guest(1, 1), new Guest(2, 1)));
    assert(!accounts.equals(new Staff(1), new Account(1)));
  });

  it("does not take the prototype of a subclass for an instance", () => {
    class Query extends URLSearchParams {}
    class Form extends URLSearchParams {}
    assertEquals(
      new HashSet([Query.prototype, Form.prototype], options).size,
      2,
    );
  });

  it("overrides a built-in's equality, and hashCode()", () => {
    const coarse = byValueWith(Date, (date) => date.getUTCFullYear())
      .with(Colliding, () => 0);
    const keys = [1, 2].map((n) => [new Date(n), new Colliding(n)]);
    assertEquals(new HashSet(keys, { equivalence: coarse }).size, 1);
    assert(coarse.equals({ at: new Date(1) }, { at: new Date(2) }));
  });

  it("compares an object without a prototype as data", () => {
    const bare = Object.assign(Object.create(null), order(1));
    assert(rule.equals(bare, order(1)) && !rule.equals(bare, order(2)));
  });

  it("keeps a named subclass of Date apart from Date", () => {
    class Deadline extends Date {}
    const deadlines = byValueWith(Deadline, () => 0);
    assert(deadlines.equals(new Deadline(1), new Deadline(2)));
    assert(!deadlines.equals(new Date(1), new Date(2)));
  });

  it("takes a class that only resembles Object", () => {
    const Namesake = { Object: class {} }.Object;
    class Rootless {}
    Object.setPrototypeOf(Rootless.prototype, null);
    for (const type of [Namesake, Rootless]) {
      assert(byValueWith(type, () => 0).equals(new type(), new type()));
    }
  });

  it("refuses what is not a class of instances, or not a function", () => {
    class Row extends Array {}
    const foreign = runInNewContext("[Object, Array]");
    for (
      const type of [
        null,
        "Date",
        () => 1,
        Object,
        Array,
        Row,
        ...foreign,
      ]
    ) {
      assertThrows(() => byValueWith(type, String), TypeError, "a class");
    }
    assertThrows(() => rule.with(URL, "href" as never), TypeError, "function");
  });
});

Deno.test("byValueWith() takes the Date of fake timers for the real one", {
  ignore: lacks("env"),
}, async () => {
  const { default: sinon } = await import("sinon");
  const before = new Date(1);
  const clock = sinon.useFakeTimers({ toFake: ["Date"] });
  const byYear = byValueWith(Date, (date) => date.getUTCFullYear());
  const during = new Date(2);
  clock.restore();
  const dates = [before, during, new Date(3)];
  assertEquals(new HashSet(dates, { equivalence: byYear }).size, 1);
});
