import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
  fail,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { containerContract } from "../_testing/contracts/container_contract.ts";
import { freshKey, unhashable } from "../_testing/contracts/keys.ts";
import { fakeClock } from "../_testing/fake_clock.ts";
import { seeded } from "../_testing/property.ts";
import { unstableKey } from "../_testing/weak/keys.ts";
import { isCollected } from "../_testing/weak/lifetime.ts";
import { byValueWith, DuplicateKeyError, equivalenceBy } from "../core/mod.ts";
import { HashSet } from "../set/hash_set.ts";
import { Duration } from "../vo/mod.ts";
import { LruCache, type LruCacheOptions } from "./lru_cache.ts";

/** The JSON of a cache with a `ttl`, as version 0.4 wrote it. Never change it. */
const PAIRS =
  '[[["EUR","USD"],1.08],[{"page":2,"tags":["new"]},[1,null]],[7,null],["token","f3a9"]]';

/** A cache with room for three entries, which holds "a", "b" and "c". */
function filled(options?: Partial<LruCacheOptions<unknown, unknown>>) {
  return new LruCache<unknown, unknown>({ maxSize: 3, ...options })
    .set("a", 1).set("b", 2).set("c", 3);
}

/** An `LruCache` built on a native `Map`, with scans. */
class Model {
  readonly entries = new Map<number, { value: number; until: number }>();
  readonly log: string[] = [];

  constructor(readonly maxSize: number) {}

  remove(id: number, reason: string): boolean {
    const entry = this.entries.get(id);
    if (entry) this.log.push(`${entry.value} ${reason}`);
    return this.entries.delete(id);
  }

  expire(): void {
    for (const [id, { until }] of this.entries) {
      if (until <= Date.now()) this.remove(id, "expired");
    }
  }

  get(id: number): number | undefined {
    const entry = this.entries.get(id);
    if (entry && this.entries.delete(id)) this.entries.set(id, entry);
    return entry?.value;
  }

  set(id: number, value: number, ttl: number): number {
    this.remove(id, "replaced");
    this.entries.set(id, { value, until: Date.now() + ttl });
    this.expire();
    if (this.entries.size > this.maxSize) {
      this.remove(this.entries.keys().next().value!, "size");
    }
    return value;
  }
}

describe("LruCache", () => {
  containerContract(
    "LruCache",
    (word) => new LruCache({ maxSize: 5 }).set([1], word).set([2], 0),
  );

  it("iterates and deletes the right entries while it shrinks", () => {
    const large = () => {
      const cache = new LruCache<number[], number>({ maxSize: 1000 });
      for (let i = 0; i < 1000; i++) cache.set([i], i);
      return cache;
    };
    const cache = large();
    const seen = [];
    for (const value of cache.values()) {
      seen.push(value);
      if (value) continue;
      assertEquals(cache.deleteWhere((n) => n % 250 !== 0), 996);
      cache.delete([500]);
      cache.set([500], -1);
    }
    assertEquals([seen, [...cache.values()]], [[0, 250, 750], [
      0,
      250,
      750,
      -1,
    ]]);

    const other = large();
    const deleted = other.deleteWhere((n) => {
      if (n === 0) { for (let i = 1; i < 998; i++) other.delete([i]); }
      return n === 999;
    });
    assertEquals([deleted, [...other.values()]], [1, [0, 998]]);
  });

  it("follows a plain model through random operations and times", async () => {
    const verbs = fc.constantFrom(
      ...["set", "set", "set", "timed", "timed", "get", "get", "peek"] as const,
      ...["compute", "insert", "delete", "wait", "clone", "clear"] as const,
    );
    const steps = fc.array(fc.tuple(verbs, fc.nat(24), fc.nat(12)), {
      size: "+2",
    });
    const sizes = fc.constantFrom(1, 2, 7, Infinity);
    using clock = fakeClock();
    await fc.assert(
      fc.property(
        sizes,
        fc.constantFrom(9, Infinity),
        steps,
        (maxSize, ttl, steps) => {
          const log: string[] = [];
          const model = new Model(maxSize);
          let cache = new LruCache<unknown, number>({
            maxSize,
            ttl,
            onEvict: (value, _, reason) => log.push(`${value} ${reason}`),
          });
          steps.forEach(([verb, id, amount], value) => {
            const key = freshKey(id);
            // The clock moves before the step, so each method meets expired entries.
            if (verb === "wait") clock.setSystemTime(Date.now() + amount - 3);
            else if (verb !== "clone") clock.tick(amount % 2);
            model.expire();
            if (verb === "set") {
              cache.set(key, model.set(id, value, ttl));
            } else if (verb === "timed") {
              const own = amount === 12 ? Infinity : amount;
              cache.set(key, model.set(id, value, own), { ttl: own });
            } else if (verb === "get") {
              assertEquals(cache.get(key), model.get(id));
            } else if (verb === "peek") {
              assertEquals(cache.has(key), model.entries.has(id));
              assertEquals(cache.peek(key), model.entries.get(id)?.value);
            } else if (verb === "compute" || verb === "insert") {
              assertEquals(
                verb === "insert"
                  ? cache.getOrInsert(key, value)
                  : cache.getOrInsertComputed(key, () => value),
                model.get(id) ?? model.set(id, value, ttl),
              );
            } else if (verb === "delete") {
              assertEquals(cache.delete(key), model.remove(id, "deleted"));
            } else if (verb === "clone") {
              cache = cache.clone();
            } else if (verb === "clear" && amount < 3) {
              cache.clear();
              for (const id of model.entries.keys()) {
                model.remove(id, "cleared");
              }
            }
            assertEquals(cache.size, model.entries.size);
            assertEquals(log.splice(0).sort(), model.log.splice(0).sort());
          });
          assertEquals(
            [...cache],
            [...model.entries].map(([id, { value }]) => [freshKey(id), value]),
          );
        },
      ),
      seeded(60),
    );
  });

  it("expires with every kind of time, under fake timers or a fake Date alone", () => {
    const spans = [
      2000,
      Duration.from(2, "seconds"),
      Temporal.Duration.from("PT2S"),
    ];
    for (const options of [{}, { toFake: ["Date"] }]) {
      using clock = fakeClock(options);
      for (const ttl of spans) {
        const cache = filled({ ttl });
        assertEquals(clock.countTimers(), 0);
        clock.tick(1999);
        assertEquals(cache.set("b", 2).get("a"), 1);
        clock.tick(1);
        assertEquals(Deno.inspect(cache), 'LruCache(1) { "b" => 2 }');
        assertEquals(cache.toJSON(), [["b", 2, Date.now() + 1999]]);
        assertEquals([...cache.clone()], [["b", 2]]);
        assertEquals([...cache], [["b", 2]]);
      }
    }
  });

  it("does not expire as a key of another collection", () => {
    using clock = fakeClock();
    const set = new HashSet([
      filled({ ttl: 5, onEvict: () => fail("evicted") }),
    ]);
    clock.tick(10);
    assert(set.has(filled()));
  });

  it("iterates what it had, once, and skips what has gone by its turn", () => {
    using clock = fakeClock();
    const cache = filled({ maxSize: 9 }).set("d", 4, { ttl: 1 });
    const seen: unknown[] = [];
    cache.forEach(function (this: unknown, value, key, self) {
      assertStrictEquals(self, cache);
      seen.push([this, key, value]);
      cache.set(key, 0).set("c", 30).set("e", 5).delete("b");
      clock.tick(1);
    }, "t");
    assertEquals(seen, [["t", "a", 1], ["t", "c", 30]]);
    assertEquals(filled().values().drop(1).toArray(), [2, 3]);
  });

  it("tells a stored undefined from absence", () => {
    const cache = filled().set("a", undefined);
    assert(cache.has("a"));
    assertEquals(cache.getOrInsertComputed("a", () => 1), undefined);
  });

  it("keeps its keys safe from the caller, and from onEvict", () => {
    const evicted: unknown[] = [];
    const cache = filled({
      maxSize: 1,
      onEvict: (_, key) => evicted.push(key),
    });
    const key = [1];
    cache.getOrInsertComputed(key, () => key.push(2));
    assertEquals([...cache], [[[1], 2]]);
    cache.set("z", 0);
    assertEquals(evicted.at(-1), [1]);
    assert(Object.isFrozen(evicted.at(-1)));
    assertStrictEquals(cache.getOrInsertComputed(-0, (key) => key), 0);
  });

  it("takes a rule, and hands it on to a clone", () => {
    const anyCase = equivalenceBy((key) => String(key).toLowerCase());
    assertEquals(filled({ equivalence: anyCase }).clone().get("B"), 2);
    const equivalence = byValueWith(URLSearchParams, String);
    const cache = filled({ equivalence }).set([new URLSearchParams("q=1")], 4);
    assertEquals(cache.clone().get([new URLSearchParams("q=1")]), 4);
    assertStrictEquals(cache.equivalence, equivalence);
    const key = [1];
    assertStrictEquals(
      [...filled({ copyKeys: false }).set(key, 4).clone().keys()][2],
      key,
    );
  });

  it("evicts nothing for a write that fails", () => {
    const cache = filled({ onEvict: () => fail("evicted") });
    assertThrows(() => cache.set(unhashable, 0), Error, "no hash");
    assertThrows(() => cache.set(unstableKey, 0), TypeError, "its own copy");
    assertThrows(() => cache.set("a", 0, { ttl: NaN }), RangeError, "ttl");
    assertThrows(
      () => cache.set("a", 0, { tll: 1 } as never),
      TypeError,
      "tll",
    );
    assertThrows(() => cache.set("a", 0, 5 as never), TypeError, "{ ttl }");
    assertThrows(
      () => cache.getOrInsertComputed("d", () => JSON.parse("{")),
      SyntaxError,
    );
    assertThrows(
      () => cache.getOrInsertComputed("a", 1 as never),
      TypeError,
      "a function",
    );
    assertEquals([...cache], [...filled()]);
  });

  it("changes nothing for a weight or a time that is refused", () => {
    let time: unknown = 0;
    const cache = filled({
      weigh: (value) => value as number,
      now: () => time as number,
      onEvict: () => fail("evicted"),
    });
    for (const weight of [-1, NaN, Infinity]) {
      assertThrows(() => cache.set("a", weight), RangeError, "weigh");
    }
    assertThrows(() => cache.set("a", "1"), TypeError, "weigh");
    time = new Date();
    assertThrows(() => cache.set("a", 5, { ttl: 1 }), TypeError, "option now");
    assertEquals([[...cache], cache.weight], [[...filled()], 6]);
  });

  it("keeps no rounding error from fractional weights", () => {
    const cache = new LruCache({ maxWeight: 1, weigh: (n: number) => n });
    for (const n of [0.1, 0.2, 0.3, 0.7, 1]) cache.set(n, n);
    assertEquals([...cache.values()], [1]);
    cache.delete(1);
    assertEquals([cache.weight, filled().weight], [0, 0]);
  });

  it("deletes nothing if a predicate throws, and lets a predicate write", () => {
    const cache = filled();
    assertThrows(() => cache.deleteWhere((n) => n === 1 || fail("no")));
    assertThrows(() => cache.deleteWhere(1 as never), TypeError, "a function");
    assertEquals(cache.size, 3);
    const count = cache.deleteWhere((_, key) => {
      if (key === "b") cache.set("d", 4).set("e", 5).delete("c");
      return true;
    });
    assertEquals([count, [...cache.keys()]], [0, ["d", "e"]]);
  });

  it("deletes nothing for an async predicate", () => {
    const cache = filled();
    for (
      const answer of [() => Promise.resolve(false), () => Promise.reject()]
    ) {
      assertThrows(
        () => cache.deleteWhere(answer as never),
        TypeError,
        "async",
      );
    }
    assertEquals(cache.size, 3);
  });

  it("hashes a key once to read and write it", () => {
    let hashes = 0;
    const equivalence = {
      hash: (key: unknown) => (hashes++, String(key).length),
      equals: Object.is,
    };
    const cache = filled({ equivalence, ttl: 1e6 });
    const calls = [
      () => cache.getOrInsert("d", 4),
      () => cache.getOrInsertComputed("e", () => 5),
      () => cache.update("e", () => 6),
      () => cache.update("f", () => 7),
    ];
    for (const call of calls) {
      hashes = 0;
      call();
      assertEquals(hashes, 1);
    }
  });

  it("updates the right key, whatever the callback does", () => {
    const meddlers: ((cache: LruCache<unknown, unknown>) => unknown)[] = [
      (cache) => cache.delete([1]),
      (cache) => cache.clear(),
      (cache) => cache.set([1], 0, { ttl: 99 }),
      (cache) => cache.set("x", 0).set("y", 0).set("z", 0),
    ];
    for (const meddle of meddlers) {
      const cache = filled({ now: () => 0 }).set([1], 4, { ttl: 5 });
      const key = [1];
      cache.update(key, (value) => {
        meddle(cache);
        key.push(2);
        return [value];
      });
      assertEquals([[...cache].at(-1), cache.expiresAt([1])], [[[1], [4]], 5]);
    }
  });

  it("weighs a computed value with the key as it was", () => {
    const weigh = (_: number, key: number[]) => key.length;
    const cache = new LruCache({ maxSize: 1, weigh });
    cache.getOrInsertComputed([1], (key) => key.push(2));
    assertEquals(cache.weight, 1);
  });

  it("carries no count into the next window, if one ends during an update", () => {
    let time = 0;
    const cache = filled({ ttl: 5, now: () => time });
    assertEquals(cache.update("b", (count) => (time = 5, count)), 2);
    assertEquals(cache.size, 0);
  });

  it("changes nothing for an update or an expiry that is refused", () => {
    const cache = filled({ weigh: (value) => value as number });
    const cases: [() => unknown, string][] = [
      [() => cache.update("a", () => fail("no")), "no"],
      [() => cache.update("a", () => -1), "weigh"],
      [() => cache.update("a", 1 as never), "a function"],
      [() => cache.update("a", () => 0, { ttl: -1 }), "ttl"],
      [
        () => cache.update("a", () => 0, { keepExpiry: 1 as never }),
        "keepExpiry",
      ],
      [() => cache.update("a", () => 0, { expireIn: 1 } as never), "expireIn"],
      [() => cache.expireIn("a", -1), "time of expiry"],
      [() => cache.expireIn("a", undefined as never), "time of expiry"],
    ];
    for (const [call, message] of cases) assertThrows(call, Error, message);
    assertEquals([...cache], [...filled()]);
  });

  it("skips an entry that turns stale during a loop, and prints none", () => {
    let time = 0;
    const cache = filled({ ttl: 1, staleFor: 9, now: () => time });
    assertEquals(cache.keys().map((key) => (time++, key)).toArray(), ["a"]);
    assertEquals([Deno.inspect(cache), cache.toJSON()], ["LruCache(0) {}", []]);
  });

  it("does not report a value that is set again", () => {
    const cache = filled({ onEvict: () => fail("evicted") }).set("a", 1);
    assertEquals([...cache.keys()], ["b", "c", "a"]);
  });

  it("stays whole, and reports every value, if onEvict throws", () => {
    const cache = filled({
      onEvict(_, key) {
        throw new Error(`no ${key}`);
      },
    });
    assertThrows(() => cache.set("d", 4), Error, "no a");
    assertEquals([...cache.keys()], ["b", "c", "d"]);
    const { errors } = assertThrows(() => cache.clear(), AggregateError);
    assertEquals(errors.map(({ message }) => message), [
      "no b",
      "no c",
      "no d",
    ]);
    assertEquals([...cache.set("e", 5)], [["e", 5]]);
  });

  it("stays whole if onEvict writes to it", () => {
    const log: unknown[] = [];
    const cache: LruCache<unknown, unknown> = filled({
      onEvict(value, key, reason) {
        log.push([key, reason, cache.has(key)]);
        if (key === "a") cache.set("old a", value).delete("d");
      },
    });
    cache.set("d", 4);
    assertEquals(log, [["a", "size", false], ["b", "size", false], [
      "d",
      "deleted",
      false,
    ]]);
    assertEquals([...cache], [["c", 3], ["old a", 1]]);
  });

  it("stops an onEvict that never ends", () => {
    const cache: LruCache<unknown, unknown> = filled({
      onEvict: (value, key) => cache.set(key, value),
    });
    assertThrows(() => cache.set("d", 4), RangeError, "onEvict");
    assertEquals([cache.size, [...cache].length], [3, 3]);
  });

  it("keeps nothing of an entry that has gone", async () => {
    const cache = filled({ ttl: 1e9, onEvict() {} });
    assert(
      await isCollected(() => {
        const value = new (class Part {})();
        cache.set([value], value, { ttl: 1e8 }).set(1, 1).set(2, 2).set(3, 3);
        return value;
      }),
    );
    assertEquals(cache.size, 3);
  });

  it("comes back from its JSON form, in the order of use", () => {
    const cache = filled().set([1], 4).set("b", 5);
    const text = JSON.stringify(cache);
    assertEquals(text, '[["c",3],[[1],4],["b",5]]');
    const options = { maxSize: 2, reviveValue: String };
    assertEquals([...LruCache.fromJSON(JSON.parse(text), options)], [
      [[1], "4"],
      ["b", "5"],
    ]);
    assertThrows(
      () => LruCache.fromJSON([[1, 2], [1, 3]], options),
      DuplicateKeyError,
    );
    assertThrows(() => cache.set(NaN, 0).toJSON(), TypeError, "be lost");
  });

  it("keeps each entry's expiry through JSON", () => {
    let time = 0;
    const options = { maxSize: 9, ttl: 60_000, now: () => time };
    const text = JSON.stringify(
      new LruCache(options).set("token", 1, { ttl: 1000 }).set("page", 2)
        .set("logo", 3, { ttl: Infinity }),
    );
    assertEquals(text, '[["token",1,1000],["page",2,60000],["logo",3,null]]');
    const expiries = (now: number) => {
      time = now;
      const cache = LruCache.fromJSON(JSON.parse(text), options);
      return [...cache.keys()].map((key) => cache.expiresAt(key));
    };
    assertEquals(expiries(999), [1000, 60_000, Infinity]);
    assertEquals(expiries(1000), [60_000, Infinity]);
    for (const entry of [[1], [1, 2, "soon"], [1, 2, 3, 4], "ab"]) {
      assertThrows(
        () => LruCache.fromJSON([entry], options),
        TypeError,
        "entry 0",
      );
    }
  });

  it("opens the pairs that version 0.4 wrote, and starts a life for each", () => {
    const options = { maxSize: 9, ttl: 50, now: () => 1000 };
    const cache = LruCache.fromJSON(JSON.parse(PAIRS), options);
    assertEquals([...cache], [
      [["EUR", "USD"], 1.08],
      [{ page: 2, tags: ["new"] }, [1, null]],
      [7, null],
      ["token", "f3a9"],
    ]);
    assertEquals(cache.expiresAt("token"), 1050);
  });

  it("names the option that is wrong", () => {
    const cases: [unknown, ErrorConstructor, string][] = [
      [undefined, TypeError, "maxSize"],
      [100, TypeError, "maxSize"],
      [{ ttl: 5 }, TypeError, "maxSize"],
      [{ maxSize: 0 }, RangeError, "maxSize"],
      [{ maxSize: 1.5 }, RangeError, "maxSize"],
      [{ max: 5 }, TypeError, '"max"'],
      [{ maxSize: 1, ttl: -1 }, RangeError, "ttl"],
      [{ maxSize: 1, ttl: "5m" }, TypeError, "ttl"],
      [{ maxSize: 1, staleFor: -1 }, RangeError, "staleFor"],
      [{ maxSize: 1, staleOnErrorFor: "1h" }, TypeError, "staleOnErrorFor"],
      [{ maxSize: 1, retryDelay: NaN }, RangeError, "retryDelay"],
      [{ maxSize: 1, loadTimeout: 0 }, RangeError, "loadTimeout"],
      [{ maxSize: 1, now: 5 }, TypeError, "now"],
      [{ maxSize: 1, onRefreshError: 1 }, TypeError, "onRefreshError"],
      [{ maxWeight: 1 }, TypeError, "weigh"],
      [{ maxWeight: 0, weigh: Number }, RangeError, "maxWeight"],
      [{ maxWeight: "1", weigh: Number }, TypeError, "maxWeight"],
      [{ weigh: Number }, TypeError, "maxSize"],
      [{ maxSize: 1, onEvict: 1 }, TypeError, "onEvict"],
      [{ maxSize: 1, equivalence: {} }, TypeError, "equivalence"],
    ];
    for (const [options, type, name] of cases) {
      assertThrows(() => new LruCache(options as never), type, name);
      assertThrows(() => LruCache.fromJSON([], options as never), type, name);
    }
  });
});
