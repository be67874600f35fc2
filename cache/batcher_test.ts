import {
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { ObjectId } from "bson";
import * as fc from "fast-check";
import { AsyncLocalStorage } from "node:async_hooks";
import { runInNewContext } from "node:vm";
import { unhashable } from "../_testing/contracts/keys.ts";
import { fakeClock } from "../_testing/fake_clock.ts";
import { turn } from "../_testing/gc.ts";
import { lacks } from "../_testing/permissions.ts";
import { seeded } from "../_testing/property.ts";
import { unstableKey } from "../_testing/weak/keys.ts";
import { collect, lazy } from "../collection/mod.ts";
import { byValueWith, MissingKeyError } from "../core/mod.ts";
import { MultiMap } from "../map/multi_map.ts";
import { Batcher } from "./batcher.ts";

const TIMERS = ["setTimeout", "clearTimeout", "setImmediate", "clearImmediate"];

/** What each promise gives, or the message that it rejects with. */
function outcomes(...promises: Promise<unknown>[]): Promise<unknown[]> {
  return Promise.all(promises.map((p) => p.catch((error) => error.message)));
}

/** A `run` that answers each request with itself, and records its batches. */
function echoing<K>(
  batches: unknown[] = [],
): (batch: readonly K[]) => readonly K[] {
  return (batch) => (batches.push(batch), batch);
}

describe("Batcher", () => {
  it("asks for each distinct request once, with its group, in the fewest calls", async () => {
    const requests = fc.array(fc.tuple(fc.nat(2), fc.nat(6)), {
      maxLength: 40,
    });
    await fc.assert(
      fc.asyncProperty(
        requests,
        fc.integer({ min: 1, max: 4 }),
        async (all, max) => {
          const calls: unknown[] = [];
          const batcher = new Batcher(
            (batch: readonly number[][], group: number[]) => {
              calls.push([group, batch.map(String)]);
              return batch.map(String);
            },
            {
              groupBy: (request) => request.slice(0, 1),
              order: ([a], [b]) => b! - a!,
              maxBatchSize: max,
            },
          );
          const results = await Promise.all(all.map((r) => batcher.load(r)));
          assertEquals(results, all.map(String));
          const expected = [];
          for (const group of [2, 1, 0]) {
            const due = [
              ...new Set(all.filter(([g]) => g === group).map(String)),
            ];
            while (due.length) expected.push([[group], due.splice(0, max)]);
          }
          assertEquals(calls, expected);
        },
      ),
      seeded(40),
    );
  });

  it("runs groups in turn when given an order, and together when not", async () => {
    for (
      const [order, expected] of [
        [(a: number, b: number) => a - b, "<1 1> <2 2>"],
        [undefined, "<2 <1 2> 1>"],
      ] as const
    ) {
      const log: string[] = [];
      const batcher = new Batcher(
        async (batch: readonly number[], group: number) => {
          log.push(`<${group}`);
          await turn();
          log.push(`${group}>`);
          return batch;
        },
        { groupBy: (n) => n, order },
      );
      await Promise.all([batcher.load(2), batcher.load(1)]);
      assertEquals(log.join(" "), expected);
    }
  });

  it("rejects only a failing group's callers, and tries them again", async () => {
    const calls: unknown[] = [];
    const batcher = new Batcher((batch: readonly number[]) => {
      if (calls.push(batch) === 1) throw new Error("down");
      return batch;
    }, { groupBy: (n) => n % 2, order: (a, b) => a - b, cache: true });
    const loadAll = () => outcomes(...[1, 2, 4].map((n) => batcher.load(n)));
    assertEquals(await loadAll(), [1, "down", "down"]);
    assertEquals(await loadAll(), [1, 2, 4]);
    assertEquals(calls, [[2, 4], [1], [2, 4]]);
  });

  it("reads a map of results by value, and reports a missing one", async () => {
    const batcher = new Batcher(
      (_: readonly number[][]) => new Map([[[1], undefined]]),
      { cache: true },
    );
    const [found, missing] = [batcher.load([1]), batcher.load([2])];
    await assertRejects(() => missing, MissingKeyError, "Cannot load [2]");
    assertEquals([await found, batcher.size], [undefined, 1]);
  });

  it("caches what the option missing gives for a request that is left out", async () => {
    const batches: unknown[] = [];
    const names = new Batcher(
      (batch: readonly number[]) => (batches.push(batch), new Map([[1, "a"]])),
      { missing: () => null, cache: true },
    );
    const found: (string | null)[] = await names.loadMany([1, 2]);
    assertEquals([found, await names.load(2)], [["a", null], null]);
    assertEquals(batches, [[1, 2]]);
  });

  it("fails one request alone if missing throws or rejects", async () => {
    const batcher = new Batcher((_: readonly number[]) => new Map([[4, 4]]), {
      cache: true,
      missing(n) {
        if (n === 1) throw new Error("thrown");
        return n === 2 ? Promise.reject(new Error("no")) : Promise.resolve(0);
      },
    });
    const all = await outcomes(...[1, 2, 3, 4].map((n) => batcher.load(n)));
    assertEquals([all, batcher.size], [["thrown", "no", 0, 4], 2]);
  });

  it("never hangs on a bad answer", async () => {
    const answers: [unknown, string][] = [
      [[1], "found 1, expected 2"],
      [Array(2), "gave no result"],
      [undefined, "an array or a map"],
      [new Set([1, 2]), "an array or a map"],
      [collect([1]), "found 1, expected 2"],
      [Object.assign(new Set([1, 2]), { get() {} }), "[request, result]"],
    ];
    for (const [answer, message] of answers) {
      const batcher = new Batcher(() => answer as []);
      for (const outcome of await outcomes(batcher.load(1), batcher.load(2))) {
        assertStringIncludes(outcome as string, message);
      }
    }
  });

  it("rejects, and keeps working, when a request or an option throws", async () => {
    const batcher = new Batcher((batch: readonly unknown[]) => batch, {
      groupBy: (request) => (request as string).length,
      order: () => JSON.parse("{"),
    });
    await assertRejects(() => batcher.load(unhashable), Error, "no hash");
    await assertRejects(() => batcher.load(null), TypeError);
    const both = [batcher.load("a"), batcher.load("bb")];
    await Promise.all(both.map((p) => assertRejects(() => p, SyntaxError)));
    assertEquals([batcher.size, await batcher.load("a")], [0, "a"]);
  });

  it("neither changes a request nor sees later changes to it", async () => {
    const batcher = new Batcher((batch: readonly number[][]) =>
      batch.map(String)
    );
    const request = [1];
    const result = batcher.load(request);
    request.push(2);
    assertEquals([await result, request], ["1", [1, 2]]);
  });

  it("refuses a call that reorders its requests", async () => {
    const batcher = new Batcher((batch) => (batch as number[]).sort());
    const both = [batcher.load(2), batcher.load(1)];
    await Promise.all(both.map((p) => assertRejects(() => p, TypeError)));
  });

  it("caches until told to forget", async () => {
    let calls = 0;
    const run = (batch: readonly string[]) => batch.map(() => ++calls);
    const cached = new Batcher(run, { cache: true });
    assertEquals([await cached.load("a"), await cached.load("a")], [1, 1]);
    assertStringIncludes(Deno.inspect(cached), 'Batcher(1) { "a" => Promise');
    cached.delete("a");
    const pending = cached.load("a");
    cached.clear();
    assertEquals([await pending, cached.size], [2, 0]);
  });

  it("keeps results only with cache, ttl or maxSize", async () => {
    const cases = [
      [{}, 2],
      [{ ttl: undefined, maxSize: undefined }, 2],
      [{ cache: false, ttl: 1e6 }, 2],
      [{ cache: true }, 1],
      [{ ttl: 1e6 }, 1],
      [{ maxSize: Infinity }, 1],
    ] as const;
    for (const [options, expected] of cases) {
      let calls = 0;
      const batcher = new Batcher((batch) => batch.map(() => ++calls), options);
      assertEquals(await batcher.loadMany(["a", "a"]), [1, 1]);
      assertEquals(await batcher.load("a"), expected);
      assertEquals(batcher.size, expected === 1 ? 1 : 0);
    }
  });

  it("merges a request only within its batch, if it keeps no results", async () => {
    let role = "admin";
    const roles = new Batcher(async (users: readonly string[]) => {
      const found = users.map(() => role);
      await turn();
      return found;
    }, { schedule: queueMicrotask });
    const before = roles.load("ann");
    await undefined;
    role = "guest";
    assertEquals(await outcomes(before, roles.load("ann")), ["admin", "guest"]);
    assertThrows(() => roles.prime("ann", "admin"), TypeError, "option cache");
  });

  it("rejects the one request whose result is an Error, and does not keep it", async () => {
    const results = [
      new RangeError("no"),
      Promise.resolve(new Error("no")),
      new DOMException("no"),
      runInNewContext("new Error('no')"),
      { message: "only data" },
    ];
    const batcher = new Batcher(
      (ids: readonly number[]) => ids.map((id) => results[id]),
      { cache: true },
    ).prime(5, new Error("primed"));
    const loads = [0, 1, 2, 3, 4].map((id) => batcher.load(id));
    assertEquals(await outcomes(...loads), [
      "no",
      "no",
      "no",
      "no",
      results[4],
    ]);
    assertEquals(batcher.size, 1);
  });

  it("lets a call load more", async () => {
    const sums: Batcher<number, number> = new Batcher((batch) =>
      Promise.all(batch.map(async (n) => n && n + await sums.load(n - 1)))
    );
    assertEquals(await sums.load(3), 6);
  });

  it("refuses nonsense options", () => {
    for (const maxBatchSize of [0, 1.5, NaN]) {
      assertThrows(() => new Batcher(() => [], { maxBatchSize }), RangeError);
    }
    assertThrows(
      () => new Batcher(() => [], { order: [] as never }),
      TypeError,
    );
    const text = { maxBatchSize: "2" as never };
    assertThrows(() => new Batcher(() => [], text), TypeError, "maxBatchSize");
    const wrong = [
      ["maxSize", 0],
      ["ttl", -1],
      ["schedule", 5],
      ["missing", 5],
      ["now", 5],
      ["cache", "yes"],
      ["cacheKeyFn", String],
    ] as const;
    for (const [name, value] of wrong) {
      assertThrows(() => new Batcher(() => [], { [name]: value }), Error, name);
    }
    assertThrows(() => new Batcher(null as never), TypeError, "a function");
  });
});

describe("Batcher's requests and answers", () => {
  it("never mixes up requests that differ from their own copies", async () => {
    const other = Object.defineProperties(
      {},
      Object.getOwnPropertyDescriptors(unstableKey),
    );
    const run = (batch: readonly object[]) =>
      batch.map((each) => each === other);
    const copying = new Batcher(run);
    await assertRejects(() => copying.load(other), TypeError, "its own copy");
    assertEquals(copying.size, 0);
    const sharing = new Batcher(run, { copyKeys: false });
    assertEquals(await sharing.loadMany([unstableKey, other]), [false, true]);
  });

  it("reads a Map by its own rule for keys, and tells undefined from absent", async () => {
    const answer = new Map<unknown, unknown>([["a", undefined], [["b"], 2]]);
    const run = (_: readonly unknown[]) => answer;
    const byValue = new Batcher(run, { missing: () => "none" });
    assertEquals(await byValue.loadMany(["a", "c"]), [undefined, "none"]);
    assertEquals(await byValue.loadMany(["c", ["b"]]), ["none", 2]);
    const anyCase = new Batcher((_: readonly string[]) => new Map([["a", 1]]), {
      equivalence: {
        hash: () => 0,
        equals: (a, b) => a.toLowerCase() === b.toLowerCase(),
      },
    });
    assertEquals(await anyCase.load("A"), 1);
  });

  it("reads a keyed collection by key, and a list by position", async () => {
    const rows = [{ id: 1, team: 7 }, { id: 0, team: 7 }];
    const eager = new Batcher((_: readonly number[]) =>
      collect(rows).keyBy("id")
    );
    const deferred = new Batcher((_: readonly number[]) =>
      Promise.resolve(lazy(rows).keyBy("id"))
    );
    for (const byId of [eager, deferred]) {
      const found: { id: number }[] = await byId.loadMany([0, 1]);
      assertEquals(found, [rows[1]!, rows[0]!]);
    }
    const listed = new Batcher((ids: readonly number[]) =>
      collect(ids).map(String)
    );
    assertEquals(await listed.loadMany([1, 0]), ["1", "0"]);
    const byTeam = new Batcher<number, readonly number[]>(() =>
      new MultiMap(rows.map(({ id, team }) => [team, id]))
    );
    const members: readonly number[] = await byTeam.load(7);
    assertEquals(members, [1, 0]);
  });

  it("leaves Error out of the type of a result", async () => {
    const userOf = (id: number) => id > 0 ? { id } : new Error("no such user");
    const listed = new Batcher((ids: readonly number[]) => ids.map(userOf));
    const mapped = new Batcher((ids: readonly number[]) =>
      Promise.resolve(new Map(ids.map((id) => [id, userOf(id)])))
    );
    const typed = new Batcher<number, { id: number }>((ids) => ids.map(userOf));
    const users: { id: number }[] = await Promise.all([
      listed.load(1),
      mapped.load(2),
      typed.load(3),
    ]);
    assertEquals(users, [{ id: 1 }, { id: 2 }, { id: 3 }]);
  });

  it("rejects the one caller whose promise rejects, and tries it again", async () => {
    for (const asMap of [false, true]) {
      const batches: unknown[] = [];
      const batcher = new Batcher((batch: readonly number[]) => {
        const isFirst = batches.push(batch) === 1;
        const results = batch.map((n) =>
          isFirst && n === 2
            ? Promise.reject(new Error("no"))
            : Promise.resolve(n)
        );
        return asMap ? new Map(batch.map((n, i) => [n, results[i]!])) : results;
      }, { cache: true });
      assertEquals(await outcomes(batcher.load(1), batcher.load(2)), [1, "no"]);
      const again: number[] = await batcher.loadMany([1, 2]);
      assertEquals([again, batches], [[1, 2], [[1, 2], [2]]]);
    }
  });

  it("compares requests, groups and answers by a rule that names a class", async () => {
    const id = (digit: string) => new ObjectId(digit.repeat(24));
    const sizes: number[] = [];
    const batcher = new Batcher((batch: readonly ObjectId[][]) => {
      sizes.push(batch.length);
      return new Map([[[id("a"), id("2")], 2], [[id("a"), id("1")], 1]]);
    }, {
      equivalence: byValueWith(ObjectId, String),
      groupBy: ([tenant]) => tenant,
    });
    const requests = ["1", "2", "1"].map((digit) => [id("a"), id(digit)]);
    const results = batcher.loadMany(requests);
    requests[0]!.pop();
    assertEquals([await results, sizes], [[1, 2, 1], [2]]);
  });

  it("loads many, from any iterable, and rejects if one does", async () => {
    const batcher = new Batcher((_: readonly number[]) => new Map([[1, "a"]]));
    assertEquals(await batcher.loadMany(new Set([1])), ["a"]);
    await assertRejects(() => batcher.loadMany([1, 2]), MissingKeyError);
    await assertRejects(
      () => batcher.loadMany("12" as never),
      TypeError,
      "an array",
    );
    function* failing() {
      yield 3;
      throw new Error("no more");
    }
    await assertRejects(() => batcher.loadMany(failing()), Error, "no more");
    await turn();
  });

  it("loads many where Promise.all takes only arrays", async () => {
    const { all } = Promise;
    Promise.all = (items: unknown) =>
      all.call(Promise, Array.isArray(items) ? items : []) as never;
    try {
      const batcher = new Batcher(echoing<number>());
      assertEquals(await batcher.loadMany(new Set([1, 2])), [1, 2]);
    } finally {
      Promise.all = all;
    }
  });

  it("compiles with two type arguments, and still checks an inferred group", async () => {
    const run = (batch: readonly number[], unit: string) =>
      batch.map((n) => n + unit);
    const groupBy = (n: number) => n < 1000 ? "m" : "km";
    const plain = (batch: readonly number[]) => batch.map(String);
    const batchers: Batcher<number, string, undefined>[] = [
      new Batcher<number, string>(run, { groupBy }),
      new Batcher<number, string>(run, {
        groupBy,
        order: (a: string, b: string) => a.localeCompare(b),
      }),
      new Batcher<number, string>(
        (batch, unit) => batch.map((n) => `${n}${unit}`),
        { groupBy: (n) => groupBy(n) },
      ),
      new Batcher<number, string>(plain),
    ];
    // @ts-expect-error `run` wants a string.
    new Batcher(run, { groupBy: () => 0 });
    assertEquals(await Promise.all(batchers.map((each) => each.load(5))), [
      "5m",
      "5m",
      "5m",
      "5",
    ]);
  });
});

describe("Batcher's cache", () => {
  it("agrees with a list of the results used last", async () => {
    const verbs = fc.constantFrom("load", "load", "prime", "delete", "wait");
    const steps = fc.array(fc.tuple(verbs, fc.nat(7)), {
      maxLength: 60,
      size: "max",
    });
    using clock = fakeClock({ toFake: ["Date"] });
    await fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 1, max: 6 }),
        steps,
        async (maxSize, steps) => {
          let step = 0;
          const batcher = new Batcher(
            (batch: readonly number[][]) => batch.map(() => step),
            { maxSize, ttl: 3, schedule: queueMicrotask },
          );
          let model: { id: number; result: number; until: number }[] = [];
          for (const [verb, id] of steps) {
            const known = model.find((entry) => entry.id === id);
            const others = model.filter((entry) => entry !== known);
            const fresh = { id, result: ++step, until: Date.now() + 3 };
            if (verb === "load") {
              assertEquals(await batcher.load([id]), (known ?? fresh).result);
              model = [...others, known ?? fresh];
            } else if (verb === "prime") {
              batcher.prime([id], step);
              if (!known) model.push(fresh);
            } else if (verb === "delete") {
              assertEquals(batcher.delete([id]), !!known);
              model = others;
            } else {
              clock.tick(1);
            }
            model = model.filter(({ until }) => until > Date.now()).slice(
              -maxSize,
            );
            assertEquals(batcher.size, model.length);
          }
        },
      ),
      seeded(40),
    );
  });

  it("merges awaited requests whatever its size and ttl", async () => {
    using clock = fakeClock({ toFake: ["Date"] });
    const batches: unknown[] = [];
    const batcher = new Batcher(echoing<number>(batches), {
      maxSize: 1,
      ttl: 5,
    });
    const first = batcher.loadMany([1, 2, 3]);
    clock.tick(100);
    await Promise.all([first, batcher.loadMany([1, 2, 3])]);
    clock.tick(4);
    assertEquals([batches, batcher.size], [[[1, 2, 3]], 1]);
  });

  it("reads the clock that it is given, and rejects if that fails", async () => {
    let time = 0;
    const batcher = new Batcher(echoing<number>(), { ttl: 5, now: () => time });
    await batcher.load(1);
    time = 4;
    assertEquals(batcher.size, 1);
    time = 5;
    assertEquals(batcher.size, 0);
    time = NaN;
    await assertRejects(() => batcher.load(1), RangeError, "option now");
    assertEquals(batcher.size, 0);
  });

  it("keeps a newer result when a forgotten call ends", async () => {
    for (const run of [echoing<number>(), () => JSON.parse("{")]) {
      const batcher = new Batcher<number, number>(run, { cache: true });
      const forgotten = batcher.load(1);
      batcher.delete(1);
      batcher.prime(1, 9);
      await outcomes(forgotten);
      assertEquals([await batcher.load(1), batcher.size], [9, 1]);
    }
  });

  it("is primed with a promise, but not over an awaited request", async () => {
    const batcher = new Batcher(echoing<number>(), { cache: true });
    const awaited = batcher.load(1);
    batcher.prime(1, 10).prime(2, Promise.resolve(20)).prime(
      3,
      Promise.reject(new Error("no")),
    );
    assertEquals([await awaited, ...await batcher.loadMany([2, 3])], [
      1,
      20,
      3,
    ]);
  });
});

describe("Batcher's schedule", () => {
  it("caches the answer to a request that waited while the cache shrank", async () => {
    const batcher = new Batcher((ids: readonly number[]) => ids.map(String), {
      ttl: 60_000,
    });
    for (let id = 0; id < 500; id++) batcher.prime(id, "primed");
    const waiting = batcher.load(500);
    for (let id = 0; id < 500; id++) batcher.delete(id);
    assertEquals(await waiting, "500");
    assertEquals([await batcher.load(500), batcher.size], ["500", 1]);
  });

  it("sends each level of dependent loads as one batch, with no timer", async () => {
    using _ = fakeClock();
    const batches: unknown[] = [];
    const batcher = new Batcher(echoing<number>(batches), {
      schedule: queueMicrotask,
    });
    await Promise.all(
      [1, 2].map(async (n) => batcher.load(10 * await batcher.load(n))),
    );
    assertEquals(batches, [[1, 2], [10, 20]]);
  });

  it("is called once a batch, and may flush twice, at once, or throw", async () => {
    const flushes: (() => void)[] = [];
    const batches: unknown[] = [];
    const manual = new Batcher(echoing<number>(batches), {
      cache: true,
      schedule: (flush) => flushes.push(flush),
    });
    const both = manual.loadMany([1, 2]);
    for (const flush of [...flushes, ...flushes]) flush();
    assertEquals([await both, await manual.load(1), flushes.length, batches], [
      [1, 2],
      1,
      1,
      [[1, 2]],
    ]);

    const eager = new Batcher(echoing<number>(), {
      schedule: (flush) => flush(),
    });
    assertEquals(await eager.loadMany([1, 2]), [1, 2]);

    const schedules = [queueMicrotask, () => JSON.parse("{")];
    const flaky = new Batcher(echoing<number>(), {
      schedule: (flush) => schedules.pop()!(flush),
    });
    await assertRejects(() => flaky.load(1), SyntaxError);
    assertEquals(await flaky.load(1), 1);
  });

  it("schedules again after clear(), in case the flush was lost", async () => {
    const schedules = [queueMicrotask, () => {}];
    const batcher = new Batcher(echoing<number>(), {
      schedule: (flush) => schedules.pop()!(flush),
    });
    const lost = batcher.load(1);
    batcher.clear();
    assertEquals([await batcher.load(2), await lost], [2, 1]);
  });

  it("waits for no timer, and gathers what promise callbacks ask for", async () => {
    using _ = fakeClock();
    const batches: unknown[] = [];
    const batcher = new Batcher(echoing<number>(batches));
    await Promise.all([1, 2, 3].map(async (n) => {
      for (let i = 1; i < 5 * n; i++) await undefined;
      return batcher.load(10 * await batcher.load(n));
    }));
    assertEquals(batches, [[1, 2, 3], [10, 20, 30]]);
  });

  it("uses a timer where there is no setImmediate", async () => {
    const original = Object.getOwnPropertyDescriptor(
      globalThis,
      "setImmediate",
    )!;
    using clock = fakeClock();
    const batcher = new Batcher(echoing<number>());
    Object.defineProperty(globalThis, "setImmediate", { value: undefined });
    try {
      const stranded = batcher.load(1);
      assertEquals(clock.countTimers(), 1);
      clock.reset();
      const both = Promise.all([stranded, batcher.load(2)]);
      assertEquals(await clock.finish(both), [1, 2]);
    } finally {
      Object.defineProperty(globalThis, "setImmediate", original);
    }
  });

  it("works again after a fake timer was discarded", async () => {
    for (const earlier of [[1], [1, 2, 3]]) {
      for (const later of [1, 9]) {
        const batcher = new Batcher(echoing<number>());
        const clock = fakeClock({ toFake: TIMERS });
        const stranded = batcher.loadMany(earlier);
        clock[Symbol.dispose]();
        assertEquals([await batcher.load(later), await stranded], [
          later,
          earlier,
        ]);
      }
    }
  });

  it("works again after the fake clock was reset, and leaves no timer", async () => {
    using clock = fakeClock({ toFake: TIMERS });
    const batcher = new Batcher(echoing<number>());
    const stranded = batcher.load(1);
    clock.reset();
    const later = batcher.loadMany([2, 3, 4]);
    await clock.tickAsync(0);
    assertEquals([await stranded, await later, clock.countTimers()], [1, [
      2,
      3,
      4,
    ], 0]);
  });

  it("runs a call in the async context of the batch's first load", async () => {
    const user = new AsyncLocalStorage<string>();
    for (const schedule of [undefined, queueMicrotask]) {
      const batcher = new Batcher(
        (batch: readonly string[]) => batch.map(() => user.getStore()),
        { schedule },
      );
      const seen = await Promise.all(
        ["first", "second", "third"].map((name) =>
          user.run(
            name,
            async () => `${await batcher.load(name)} ${user.getStore()}`,
          )
        ),
      );
      assertEquals(seen, ["first first", "first second", "first third"]);
    }
  });
});

Deno.test({
  name: "Batcher leaves a failure unhandled for each caller that ignores it",
  ignore: lacks("run", "read"),
  async fn() {
    const script = `
      const { Batcher } = await import("${
      import.meta.resolve("./batcher.ts")
    }");
      addEventListener("unhandledrejection", (event) => {
        event.preventDefault();
        console.log(event.reason);
      });
      const batcher = new Batcher((all) => all.map((n) => Promise.reject(n)), { cache: true });
      const ignored = (request) => batcher.load(request);
      const handled = (request) => batcher.load(request).catch(() => {});
      ignored("first"), handled("first");
      handled("second"), ignored("second");
      ignored("both"), ignored("both");
      handled("none"), handled("none");
      batcher.prime("primed", Promise.reject("primed"));`;
    const { stdout } = await new Deno.Command(Deno.execPath(), {
      args: ["eval", script],
    }).output();
    assertEquals(
      new TextDecoder().decode(stdout),
      "first\nsecond\nboth\nboth\n",
    );
  },
});
