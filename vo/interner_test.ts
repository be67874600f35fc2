import {
  assert,
  assertEquals,
  assertNotEquals,
  assertNotStrictEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Decimal } from "decimal.js";
import { collectGarbage } from "../_testing/gc.ts";
import { Money } from "../_testing/vo/money.ts";
import { isCollected } from "../_testing/weak/lifetime.ts";
import { byValueWith } from "../core/by_value_with.ts";
import { equivalenceBy } from "../core/equivalence.ts";
import { HashSet } from "../set/hash_set.ts";
import { intern, tuple } from "./intern.ts";
import { Interner } from "./interner.ts";

describe("Interner", () => {
  it("interns deeply, apart from every other pool", () => {
    const pool = new Interner();
    const own = pool.intern({ at: [1] });
    assertStrictEquals(pool.intern({ at: tuple(1) }), own);
    assertStrictEquals(pool.intern([1]), own.at);
    assertNotStrictEquals(new Interner().intern(own), own);
    assertNotStrictEquals(intern(own), own);
    assertStrictEquals(intern(own), intern({ at: [1] }));
    assert(Object.isFrozen(own.at));
  });

  it("refuses an unknown option", () => {
    const misspelt = { equals: Object.is } as never;
    assertThrows(() => new Interner(misspelt), TypeError, "equivalence");
  });

  it("keeps a value object as it is", () => {
    const fare = Money.of({ cents: 1, currency: "EUR" });
    assertStrictEquals(new Interner().intern([fare])[0], fare);
  });

  it("counts and lists the objects that it has returned", () => {
    const pool = new Interner();
    for (const value of [[[1]], "text", [2], [[1]]]) pool.intern(value);
    assertThrows(() => pool.intern([new Date()]), TypeError);
    assertEquals([pool.size, [...pool]], [2, [[[1]], [2]]]);
    assertEquals(Deno.inspect(pool), "Interner(2) { [ [ 1 ] ], [ 2 ] }");
    assertEquals(String(pool), "[object Interner]");
    assertNotEquals(pool, new Interner());
  });

  it("starts afresh after clear", () => {
    const pool = new Interner();
    const old = pool.intern([1]);
    pool.clear();
    assertEquals(pool.size, 0);
    assertNotStrictEquals(pool.intern([1]), old);
    assertStrictEquals(pool.intern(old), pool.intern([1]));
  });

  it("keeps the first object itself under another equivalence", () => {
    const pool = new Interner<Date>({ equivalence: equivalenceBy(Number) });
    const first = new Date(5);
    assertStrictEquals(pool.intern(first), first);
    assertStrictEquals(pool.intern(new Date(5)), first);
    assertNotStrictEquals(pool.intern(new Date(6)), first);
    assertThrows(() => pool.intern(5 as never), TypeError, "an object");
    assertThrows(() => new Interner({ equivalence: {} as never }), TypeError);
  });

  it("acts as by value under byValueWith, and pools the named instances", () => {
    const pool = new Interner({ equivalence: byValueWith(Decimal, String) });
    const price = new Decimal("1.50");
    const input = { prices: [price] };
    const own = pool.intern(input);
    assertStrictEquals(pool.intern({ prices: [new Decimal(1.5)] }), own);
    assertStrictEquals(pool.intern([new Decimal(1.5)]), own.prices);
    assertStrictEquals(pool.intern(new Decimal(1.5)), price);
    assertNotStrictEquals(pool.intern<unknown>(["1.5"]), own.prices);
    assertEquals(
      [own, own.prices, input, price].map(Object.isFrozen),
      [true, true, false, false],
    );
    assertEquals([pool.intern(5), pool.intern("a")], [5, "a"]);
    assertThrows(() => pool.intern([new Date()]), TypeError, "frozen");
    assertStrictEquals([...new HashSet([own])][0], own);
  });

  it("does not let a named instance make a key of a HashSet stale", () => {
    const pool = new Interner({ equivalence: byValueWith(Date, Number) });
    const date = new Date(5);
    const set = new HashSet<unknown>([pool.intern({ at: [date] })]);
    date.setTime(6);
    assertEquals([...set], [{ at: [new Date(5)] }]);
  });

  it("keeps one reading of a value that differs from its own copy", () => {
    const pool = new Interner();
    const shifting = {
      get owner() {
        return new WeakSet();
      },
    };
    const [first, second] = [pool.intern(shifting), pool.intern(shifting)];
    assertNotStrictEquals(first.owner, second.owner);
    assertStrictEquals(pool.intern({ owner: first.owner }), first);
  });

  it("shrinks to the one value that is kept", async () => {
    const pool = new Interner<number[]>();
    const kept =
      (() =>
        Array.from({ length: 100_000 }, (_, i) => pool.intern([i, i]))[9])();
    assertEquals(pool.size, 100_000);
    await collectGarbage();
    assertEquals(pool.size, 1);
    assertStrictEquals(pool.intern([9, 9]), kept);
  });

  it("can be collected while one of its values lives", async () => {
    let kept: unknown;
    assert(
      await isCollected(() => {
        const pool = new Interner();
        kept = pool.intern([1]);
        return pool;
      }),
    );
    assertEquals(kept, [1]);
  });
});
