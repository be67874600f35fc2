import {
  assert,
  assertEquals,
  assertNotStrictEquals,
  assertRejects,
  assertStrictEquals,
  assertThrows,
  fail,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Decimal } from "decimal.js";
import * as fc from "fast-check";
import { Buffer } from "node:buffer";
import { fakeClock } from "../_testing/fake_clock.ts";
import { collectGarbage, turn } from "../_testing/gc.ts";
import { seeded } from "../_testing/property.ts";
import { unstableKey } from "../_testing/weak/keys.ts";
import {
  beforeFinalizers,
  canSpawn,
  isCollected,
  runWithoutWeakRef,
} from "../_testing/weak/lifetime.ts";
import { byValueWith } from "../core/by_value_with.ts";
import { equals } from "../core/equals.ts";
import { byIdentity, equivalenceBy } from "../core/equivalence.ts";
import { HashSet } from "../set/hash_set.ts";
import { Duration, tuple } from "../vo/mod.ts";
import { memoize } from "./memoize.ts";

class Post {}

/** Returns a new array of its arguments on every real call. */
const echo = (...args: unknown[]) => args;

describe("memoize()", () => {
  it("runs once for equal arguments", () => {
    const [p, q] = [new Post(), new Post()];
    const call = memoize(echo);
    const pairs = () => [[], [undefined], [7], ["7"], [[7]], [NaN], [p], [q]];
    const results = pairs().map((args) => call(...args));
    assertEquals(new Set(results).size, results.length);
    pairs().forEach((args, i) => assertStrictEquals(call(...args), results[i]));
    assertStrictEquals(call({ p, q }), call({ p, q }));
    assertStrictEquals(call(new Set([p, q])), call(new Set([p, q])));
    assertStrictEquals(call(new Date(5), p, p), call(new Date(5), p, p));
    assertStrictEquals(call(Uint8Array.of(1)), call(Uint8Array.of(1)));
    assertNotStrictEquals(call(p, q), call(q, p));
  });

  it("tells apart equal arguments that the function could, unless key gives them", () => {
    const [p, q] = [new Post(), new Post()];
    const [a, b] = [Symbol("a"), Symbol("b")];
    const forms: (() => [unknown, unknown])[] = [
      () => [0, -0],
      () => [[{ at: 0 }], [{ at: -0 }]],
      () => [Float64Array.of(0), Float64Array.of(-0)],
      () => [{ day: 1, id: 2 }, { id: 2, day: 1 }],
      () => [[{ by: { p, q } }], [{ by: { q, p } }]],
      () => [{ [a]: 1, [b]: 2 }, { [b]: 2, [a]: 1 }],
      () => [new Set([p, [q]]), new Set([[q], p])],
      () => [new Map([[1, p], [2, q]]), new Map([[2, q], [1, p]])],
      () => [new HashSet([[1], [2]]), new HashSet([[2], [1]])],
      () => [Uint8Array.of(1), Buffer.of(1)],
      () => [[undefined], Array(1)],
    ];
    for (const make of forms) {
      const call = memoize(echo);
      const results = make().map((form) => call(form));
      assertNotStrictEquals(results[0], results[1]);
      make().forEach((form, i) => assertStrictEquals(call(form), results[i]));
      assertEquals([call.has(make()[0]), call.delete(make()[1])], [true, true]);
      assertEquals(call.size, 0);

      const byEquals = memoize(echo, { key: (...args) => args });
      assertStrictEquals(byEquals(make()[0]), byEquals(make()[1]));
      assertEquals([byEquals.delete(make()[1]), byEquals.size], [true, 0]);
    }
    const native = memoize(echo, { equivalence: byIdentity });
    assertNotStrictEquals(native(0), native(-0));
  });

  it("has a call exactly if its arguments are equal to those of one that was made", async () => {
    const lists = fc.array(
      fc.anything({
        maxDepth: 2,
        maxKeys: 2,
        key: fc.constantFrom("a", "b", "__proto__"),
        values: [
          fc.constantFrom<unknown>(0, -0, 1, "a", undefined, new Post()),
        ],
        withMap: true,
        withSet: true,
      }),
      { maxLength: 2 },
    );
    await fc.assert(
      fc.property(fc.array(lists, { minLength: 30 }), (calls) => {
        const exact = memoize(echo);
        const byEquals = memoize(echo, { key: (...args) => args });
        for (const [i, args] of calls.entries()) {
          const first = calls.findIndex((other) => equals(other, args));
          assertEquals(exact.has(...args), first < i);
          assertEquals(Deno.inspect(exact(...args)), Deno.inspect(args));
          assertEquals(
            Deno.inspect(byEquals(...args)),
            Deno.inspect(calls[first]),
          );
        }
      }),
      seeded(40),
    );
  });

  it("keeps apart a this, an instance and any number in the same place", () => {
    const post = new Post();
    const call = memoize(echo);
    const numbers = [0, 1, 2, 3].map((n) => -(2 ** 30) - n);
    for (const rest of [[], ["a"], ["a", "b", "c"]]) {
      const results = () => [
        call.call(post, ...rest),
        call(post, ...rest),
        ...numbers.map((n) => call(n, ...rest)),
      ];
      const first = results();
      assertEquals(new Set([...first, ...results()]).size, first.length);
      for (const n of numbers) assert(call.delete(n, ...rest));
      assertEquals([call.delete(post, ...rest), call.size], [true, 1]);
      assertEquals([call.delete(...rest), call.size], [true, 0]);
    }
  });

  it("compares a plain object by value as an argument, after it was this", () => {
    const call = memoize(echo);
    const point = { x: 1 };
    call.call(point);
    assertStrictEquals(call([point]), call([{ x: 1 }]));
  });

  it("is not misled by bytes that change", () => {
    const first = memoize((bytes: Uint8Array) => bytes[0]);
    const bytes = Uint8Array.of(1);
    first(bytes);
    bytes[0] = 2;
    assertEquals([first(bytes), first(Uint8Array.of(1)), first.size], [
      2,
      1,
      2,
    ]);
  });

  it("holds a value object until its result is evicted", async () => {
    const calls: ((call: typeof echo, span: Duration) => unknown)[] = [
      (call, span) => call(span),
      (call, span) => call(tuple(span)),
      (call, span) => call.call(span, 1),
    ];
    let lastHours = 100;
    const all = [{}, { equivalence: byIdentity }].flatMap((options) =>
      calls.map((use) => {
        let runs = 0;
        const call = memoize((..._: unknown[]) => [++runs], options);
        const hours = ++lastHours;
        return () => use(call, Duration.from(hours, "hours"));
      })
    );
    const byKey = memoize(() => [], {
      key: () => ({ at: Duration.from(2, "hours") }),
    });
    const results = [...all, byKey].map((use) => use());
    await collectGarbage();
    [...all, byKey].forEach((use, i) => assertStrictEquals(use(), results[i]));

    const small = memoize((_: unknown) => 0, { maxSize: 1 });
    assert(
      await isCollected(() => {
        const span = Duration.from(77, "hours");
        small(span);
        small(1);
        return span;
      }),
    );
    assertEquals(small.size, 1);
  });

  it("tells apart arguments whose hashes collide", () => {
    class Clash {
      constructor(readonly n: number) {}
      hashCode = () => 0;
      equals = (other: Clash) => other.n === this.n;
    }
    const numberOf = memoize((clash: Clash) => clash.n);
    assertEquals([1, 2, 1].map((n) => numberOf(new Clash(n))), [1, 2, 1]);
    assertEquals(numberOf.size, 2);
  });

  it("caches undefined, and keeps the name and length", () => {
    let runs = 0;
    const touch = memoize(function touch(_: number) {
      runs++;
    });
    touch(1);
    touch(1);
    assertEquals([runs, touch.name, touch.length], [1, "touch", 1]);
  });

  it("keeps a generic signature and a default parameter", () => {
    const pad = memoize(<T>(value: T, count = 2) =>
      Array<T>(count).fill(value)
    );
    const padded: string[] = pad("a");
    assertEquals(padded, ["a", "a"]);
  });

  it("is not misled by an argument that changes", () => {
    const last = memoize((list: number[]) => list.pop());
    assertEquals([last([1, 2]), last([1]), last([1, 2])], [2, 1, 2]);
  });

  it("compares this by identity", () => {
    const scale = memoize(function (this: { factor: number }, n: number) {
      return [n * this.factor];
    });
    const [a, b] = [{ factor: 2, scale }, { factor: 2, scale }];
    assertStrictEquals(a.scale(4), a.scale(4));
    assertNotStrictEquals(a.scale(4), b.scale(4));
    const self = memoize(function (this: string) {
      return this;
    });
    assertEquals([self.call("a"), self.call("b")], ["a", "b"]);
  });

  it("can call itself", () => {
    const paths: (at: [number, number]) => number = memoize(([x, y]) =>
      x && y ? paths([x - 1, y]) + paths([x, y - 1]) : 1
    );
    assertEquals(paths([20, 20]), 137846528820);

    let depth = 0;
    const again = memoize((): number => depth++ ? 1 : again() + 1);
    assertEquals([again(), again(), again.size], [2, 2, 1]);
  });

  it("agrees with a list of the calls used last", async () => {
    const [p, q] = [new Post(), new Post()];
    // Each is another form, and some are equal.
    const parts = fc.constantFrom<unknown>(
      ...[0, -0, "2", [0], [-0], p, q, { p, q }, { q, p }],
      ...[new Set([p, 1]), new Set([1, p])],
    );
    const steps = fc.array(
      fc.tuple(
        fc.constantFrom("call", "call", "call", "has", "delete", "wait"),
        fc.constantFrom<unknown>(undefined, undefined, 1, new Post()),
        fc.array(parts, { maxLength: 2 }),
      ),
      { size: "+2" },
    );
    const sizes = fc.integer({ min: 1, max: 12 });
    using clock = fakeClock();
    await fc.assert(
      fc.property(
        sizes,
        fc.constantFrom(3, Infinity),
        steps,
        (maxSize, ttl, steps) => {
          let runs = 0;
          const call = memoize((..._: unknown[]) => ++runs, { maxSize, ttl });
          let model: {
            self: unknown;
            args: unknown[];
            result: number;
            until: number;
          }[] = [];
          for (const [verb, self, args] of steps) {
            const matches = model.filter((entry) => equals(entry.args, args));
            if (verb === "wait") {
              clock.tick(1);
              model = model.filter(({ until }) => until > Date.now());
            } else if (verb === "has") {
              assertEquals(call.has(...args), matches.length > 0);
            } else if (verb === "delete") {
              assertEquals(call.delete(...args), matches.length > 0);
              model = model.filter((entry) => !matches.includes(entry));
            } else {
              const entry = matches.find((entry) =>
                entry.self === self &&
                entry.args.every((part, i) => Object.is(part, args[i]))
              ) ??
                { self, args, result: runs + 1, until: Date.now() + ttl };
              model = [...model.filter((other) => other !== entry), entry]
                .slice(-maxSize);
              assertEquals(call.apply(self, args), entry.result);
            }
            assertEquals(call.size, model.length);
          }
        },
      ),
      seeded(60),
    );
  });

  it("forgets a call that was made as a method", () => {
    const service = { find: memoize((id: number) => [id]) };
    const found = service.find(7);
    assertEquals([service.find.has(7), service.find.has(8)], [true, false]);
    assert(service.find.delete(7));
    assertNotStrictEquals(service.find(7), found);
    // @ts-expect-error The arguments are those of the function.
    assert(!service.find.has("7"));
  });

  it("lets a result expire when only Date is faked, and reads no clock without a ttl", () => {
    using clock = fakeClock({ toFake: ["Date"] });
    const call = memoize(echo, { ttl: Temporal.Duration.from({ seconds: 1 }) });
    const result = call(1);
    clock.tick(999);
    assertStrictEquals(call(1), result);
    clock.tick(1);
    assertNotStrictEquals(call(1), result);

    Date.now = () => fail("read the clock");
    const timeless = memoize(echo);
    assertStrictEquals(timeless(1), timeless(1));
  });

  it("copies arguments around the instances that its rule names", async () => {
    const equivalence = byValueWith(Decimal, String);
    const call = memoize(echo, { equivalence });
    const order = { prices: [new Decimal("1.50")] };
    const result = call(order);
    order.prices.pop();
    await collectGarbage(1);
    assertStrictEquals(call({ prices: [new Decimal("1.5")] }), result);
    assertNotStrictEquals(call({ prices: ["1.5"] }), result);
    assert(await isCollected(() => call(new Decimal(1), [new Post()])));
    assertEquals(call.size, 2);
  });

  it("refuses an argument that differs from its own copy, before it runs", () => {
    const call = memoize((_: unknown) => fail("ran"));
    assertThrows(() => call(unstableKey), TypeError, "its own copy");
    assertEquals(call.size, 0);
  });

  it("keeps 10,000 results unless told otherwise, and can be cleared", () => {
    const bounded = memoize(echo);
    const unbounded = memoize(echo, { maxSize: Infinity });
    for (let i = 0; i < 10_050; i++) assertEquals(bounded(i), unbounded(i));
    assertEquals([bounded.size, unbounded.size], [10_000, 10_050]);
    const result = unbounded(0);
    unbounded.clear();
    assertEquals(unbounded.size, 0);
    assertNotStrictEquals(unbounded(0), result);
  });

  it("takes an equivalence for the arguments", () => {
    const cyclic: unknown[] = [];
    cyclic.push(cyclic);
    assertThrows(() => memoize(echo)(cyclic), TypeError, "byIdentity");
    const native = memoize(echo, { equivalence: byIdentity });
    assertStrictEquals(native(cyclic, 1), native(cyclic, 1));
    assertNotStrictEquals(native([]), native([]));

    const equivalence = equivalenceBy((text: string) => text.toLowerCase());
    const first = memoize((text: string) => text, { equivalence });
    assertEquals([first("Ab"), first("aB")], ["Ab", "Ab"]);
  });

  it("refuses bad arguments", () => {
    assertThrows(() => memoize(7 as never), TypeError, "a function");
    assertThrows(() => memoize(echo, { maxSize: "1" as never }), TypeError);
    assertThrows(() => memoize(echo, { equivalence: {} as never }), TypeError);
    assertThrows(() => memoize(echo, { ttl: -1 }), RangeError, "ttl");
    assertThrows(() => memoize(echo, { ttl: "1s" as never }), TypeError, "ttl");
    for (const maxSize of [0, -1, 1.5, NaN]) {
      assertThrows(() => memoize(echo, { maxSize }), RangeError);
    }
  });

  it("does not cache a throw", () => {
    let runs = 0;
    const flaky = memoize(() => {
      if (!runs++) throw new Error("first");
      return runs;
    });
    assertThrows(flaky, Error, "first");
    assertEquals([flaky(), flaky()], [2, 2]);
  });

  it("shares a pending promise, and drops it if it rejects", async () => {
    let runs = 0;
    const load = memoize(async () => {
      await turn();
      if (!runs++) throw new Error("first");
      return runs;
    });
    assertStrictEquals(load(), load());
    await assertRejects(load, Error, "first");
    assertEquals([await load(), await load()], [2, 2]);
  });

  it("settles the right entry for a promise after it has shrunk", async () => {
    const settle: ((outcome: unknown) => void)[] = [];
    const load = memoize((id: number) => new Promise((r) => settle[id] = r));
    const promises = Array.from({ length: 200 }, (_, id) => load(id));
    for (let id = 0; id < 197; id++) load.delete(id);
    settle[0]!("gone");
    settle[197]!(Promise.reject(new Error("down")));
    settle[198]!("kept");
    await Promise.allSettled([promises[0], promises[197], promises[198]]);
    assertEquals([load.size, load.has(197)], [2, false]);
    assertStrictEquals(load(198), promises[198]);
    assertStrictEquals(load(199), promises[199]);
  });

  it("drops a thenable that rejects", async () => {
    const load = memoize((): PromiseLike<never> => {
      const promise = Promise.reject(new Error("no"));
      return { then: (resolve, reject) => promise.then(resolve, reject) };
    });
    await assertRejects(async () => await load(), Error, "no");
    assertEquals(load.size, 0);
  });

  it("keeps a newer result when an older promise rejects", async () => {
    let runs = 0;
    const load = memoize(() =>
      runs++ ? Promise.resolve("new") : Promise.reject(new Error("old"))
    );
    const old = load();
    load.clear();
    const fresh = load();
    await assertRejects(() => old, Error, "old");
    assertStrictEquals(load(), fresh);
  });

  it("drops a result when any of its objects goes, at any depth", async () => {
    const kept = new Post();
    const call = memoize(echo);
    const places: ((post: Post) => unknown[])[] = [
      (post) => call(post),
      (post) => call(kept, post),
      (post) => call({ all: [post], kept }),
      (post) => call({ [Symbol.iterator]: post }),
      (post) => call(new Map([[1, post]])),
      (post) => call(new HashSet([[post]])),
      (post) => call(() => post),
      (post) => call.call({ post }, 1),
    ];
    const survivor = call(kept);
    assert(await isCollected(() => places.map((place) => place(new Post()))));
    assertEquals(call.size, 1);
    assertStrictEquals(call(kept), survivor);
  });

  it("frees the result itself, even in a promise", async () => {
    const load = memoize((post: Post) => Promise.resolve({ post }));
    assert(await isCollected(() => load(new Post())));
    const native = memoize(echo, { equivalence: byIdentity });
    assert(await isCollected(() => native([])));
    assertEquals([load.size, native.size], [0, 0]);
  });

  it("keeps a result that only it holds while the arguments live", async () => {
    const [p, q] = [new Post(), new Post()];
    const call = memoize(echo);
    assert(!await isCollected(() => call(p, q)));
    assertEquals(call(p, q), [p, q]);
  });

  it("frees an evicted result while its argument lives", async () => {
    const post = new Post();
    const call = memoize(echo, { maxSize: 1 });
    assert(await isCollected(() => [call(post, 1), call(post, 2)][0]!));
    assertEquals(call(post, 2), [post, 2]);
  });

  it("goes with its results, while their arguments live", async () => {
    const post = new Post();
    assert(
      await isCollected(() => {
        const call: (post: Post) => object = memoize((post) => ({
          post,
          call,
        }));
        return call(post);
      }),
    );
    assert(post);
  });

  it("drops the right result for a collected argument after it has shrunk", async () => {
    const call = memoize(echo);
    const kept = new Post();
    assert(
      await isCollected(() => {
        for (let i = 0; i < 500; i++) call(i);
        const result = call(new Post());
        call(kept);
        for (let i = 0; i < 500; i++) call.delete(i);
        return result;
      }),
    );
    assertEquals([call.size, call.has(kept)], [1, true]);
  });

  it("is not upset by a finaliser that comes after eviction", async () => {
    const call = memoize(echo, { maxSize: 1 });
    await beforeFinalizers(() => call(new Post()), () => call(1));
    await collectGarbage(1);
    assertEquals(call.size, 1);
  });
});

describe("memoize()'s options", () => {
  it("compares what key gives, in has and delete too", () => {
    let runs = 0;
    const double = memoize((n: number) => (runs++, 2 * n), { key: (n) => n });
    assertEquals([[7, 7, 7].map(double), runs], [[14, 14, 14], 1]);

    const rename = memoize((user: { id: number; name: string }) => user.name, {
      key: ({ id }) => ["user", id],
    });
    const [old, renamed] = [{ id: 1, name: "old" }, { id: 1, name: "new" }];
    assertEquals([rename(old), rename(renamed)], ["old", "old"]);
    assertEquals([rename.has(renamed), rename.delete(renamed)], [true, true]);
    assertEquals(rename(renamed), "new");
  });

  it("applies the equivalence to the key, and still tells each this apart", () => {
    const find = memoize((user: { email: string }) => [user.email], {
      key: (user) => user.email,
      equivalence: equivalenceBy((email: string) => email.toLowerCase()),
    });
    assertStrictEquals(find({ email: "A" }), find({ email: "a" }));
    assertEquals(find.call(new Post(), { email: "a" }), ["a"]);
    // @ts-expect-error The key's parameters are those of the function.
    memoize((n: number) => n, { key: (text: string) => text });
    function label(this: { id: number }): string {
      return `Row ${this.id}`;
    }
    memoize(label, {
      // @ts-expect-error The key gets no `this`.
      key(this: { id: number }) {
        return this.id;
      },
    });
  });

  it("reads the clock that it is given", () => {
    let time = 0;
    const call = memoize(echo, { ttl: 5, now: () => time });
    const result = call([1]);
    time = 4;
    assertStrictEquals(call([1]), result);
    time = 5;
    assertEquals(call.size, 0);
    time = NaN;
    assertThrows(() => call([1]), RangeError, "option now");
    assertEquals(call.size, 0);
  });

  it("refuses a wrong key or clock, and an unknown option", () => {
    for (const name of ["key", "now", "max"]) {
      assertThrows(() => memoize(echo, { [name]: 1 }), TypeError, name);
    }
  });
});

describe("memoize() on a recursion", () => {
  it("solves each case of a tour of 15 cities once", () => {
    let runs = 0;
    const tour: (at: number, seen: number) => number = memoize((at, seen) => {
      if (++runs > 200_000) fail("solved cases again");
      let best = seen === 2 ** 15 - 1 ? at : Infinity;
      for (let next = 1; next < 15; next++) {
        if (seen >> next & 1) continue;
        const rest = tour(next, seen | 1 << next);
        best = Math.min(best, Math.abs(next - at) + rest);
      }
      return best;
    });
    assertEquals([tour(0, 1), tour(0, 1), runs], [28, 28, 114_689]);
  });

  it("is back within its size after a return or a throw", async () => {
    let failure!: Promise<unknown>;
    const fan = memoize((n: number | number[]): unknown => {
      if (n === -3) return Promise.reject(new Error("late"));
      if (n !== -1 && n !== -2) return n;
      for (let i = 0; i < 25_000; i++) fan(i % 9 ? i : [i]);
      assert(fan.size >= 25_000);
      if (n === -2) throw new Error("no");
      failure = fan(-3) as Promise<unknown>;
    });
    assertThrows(() => fan(-2), Error, "no");
    assertEquals(fan.size, 10_000);
    fan(-1);
    assertEquals([fan.size, fan.has(-3), fan.has(1)], [10_000, true, false]);
    await assertRejects(() => failure, Error, "late");
    assertEquals([fan.has(-3), fan.delete([24_993])], [false, true]);
    fan.clear();
    assertEquals(fan.size, 0);
  });

  it("is bounded again after the stack overflows", () => {
    const dive = memoize((n: number): number => n < 0 ? dive(n - 1) : n);
    assertThrows(() => dive(-1), RangeError);
    for (let i = 0; i < 10_010; i++) dive(i);
    assertEquals(dive.size, 10_000);
  });

  it("keeps to a size that was given", () => {
    const sum = memoize((n: number): number => {
      const total = n && n + sum(n - 1);
      assert(sum.size <= 3);
      return total;
    }, { maxSize: 3 });
    assertEquals(sum(10), 55);
  });
});

Deno.test({
  name:
    "memoize() says that it needs WeakRef, and the other caches work without",
  ignore: !canSpawn,
  async fn() {
    const output = await runWithoutWeakRef(`
      const caches = await import("${import.meta.resolve("./mod.ts")}");
      try { caches.memoize(Math.abs); } catch (error) { console.log(error.message); }
      console.log(new caches.LruCache({ maxSize: 1 }).set([1], "kept").get([1]));
      console.log(await new caches.Batcher((all) => all).load("loaded"));
    `);
    assertEquals(output.split("\n").map((line) => line.split(" or ")[0]), [
      "Cannot use memoize: this runtime lacks WeakRef",
      "kept",
      "loaded",
    ]);
  },
});
