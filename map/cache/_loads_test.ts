import {
  assert,
  assertEquals,
  assertRejects,
  assertStrictEquals,
  assertThrows,
  fail,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { getEventListeners } from "node:events";
import { freshKey, unhashable } from "../../_testing/contracts/keys.ts";
import { turn } from "../../_testing/gc.ts";
import { seeded } from "../../_testing/property.ts";
import { equals } from "../../core/equals.ts";
import { LruCache } from "./lru_cache.ts";

/** Lets every promise callback that is due run, without the wait of a timer. */
async function settled(): Promise<void> {
  for (let i = 0; i < 12; i++) await undefined;
}

interface Limits {
  maxSize: number;
  maxWeight: number;
  ttl: number;
  staleFor: number;
}

type Matcher = (value: number, id: number) => boolean;

interface Caller {
  name: number;
  ttl: number;
  /** Whether it came after a `deleteWhere` that the load must still pass. */
  isLate: boolean;
}

interface Run {
  id: number;
  ttl: number;
  isRefresh: boolean;
  isAborted: boolean;
  callers: Caller[];
  deletions: Matcher[];
}

const weigh = (value: number) => value % 7;

/** An `LruCache` built on native maps, with scans. `log` has all that a user can see. */
class Model {
  time = 0;
  readonly entries = new Map<number, { value: number; until: number }>();
  readonly current = new Map<number, Run>();
  readonly runs: Run[] = [];
  readonly log: string[] = [];

  constructor(readonly limits: Limits) {}

  get fresh() {
    return [...this.entries].filter(([, { until }]) => until > this.time);
  }

  get weight(): number {
    return this.entries.values().reduce((sum, e) => sum + weigh(e.value), 0);
  }

  remove(id: number, reason: string): void {
    const entry = this.entries.get(id);
    if (entry) this.log.push(`${entry.value} ${reason}`);
    this.entries.delete(id);
  }

  expire(): void {
    for (const [id, { until }] of this.entries) {
      if (until + this.limits.staleFor <= this.time) this.remove(id, "expired");
    }
  }

  touch(id: number): void {
    const entry = this.entries.get(id)!;
    this.entries.delete(id);
    this.entries.set(id, entry);
  }

  delete(id: number, reason: string): void {
    this.current.delete(id);
    this.remove(id, reason);
  }

  set(id: number, value: number, ttl: number): void {
    const { maxSize, maxWeight } = this.limits;
    this.delete(id, "replaced");
    if (weigh(value) > maxWeight) return;
    this.entries.set(id, { value, until: this.time + ttl });
    this.expire();
    while (this.entries.size > maxSize || this.weight > maxWeight) {
      this.remove(this.entries.keys().next().value!, "size");
    }
  }

  deleteWhere(matches: Matcher): number {
    const ids = [...this.entries].filter(([id, e]) => matches(e.value, id));
    for (const [id] of ids) this.delete(id, "deleted");
    for (const run of this.current.values()) run.deletions.push(matches);
    return ids.length;
  }

  load(id: number, name: number, ttl: number): void {
    const entry = this.entries.get(id);
    if (entry) {
      this.touch(id);
      this.log.push(`caller ${name} got ${entry.value}`);
      if (entry.until > this.time) return;
    }
    let run = this.current.get(id);
    if (!run) {
      const isRefresh = !!entry;
      run = {
        id,
        ttl,
        isRefresh,
        isAborted: false,
        callers: [],
        deletions: [],
      };
      this.runs.push(run);
      this.current.set(id, run);
    }
    if (!entry) run.callers.push({ name, ttl, isLate: !!run.deletions.length });
  }

  #forget(run: Run): boolean {
    return this.current.get(run.id) === run && this.current.delete(run.id);
  }

  abort(name: number): void {
    const run = this.runs.find((r) => r.callers.some((c) => c.name === name));
    if (!run) return;
    this.log.push(`caller ${name} failed: left`);
    run.callers = run.callers.filter((caller) => caller.name !== name);
    run.isAborted = !run.callers.length;
    if (run.isAborted) this.#forget(run);
  }

  succeed(run: Run, value: number): void {
    const isDeleted = run.deletions.some((matches) => matches(value, run.id));
    if (this.#forget(run) && !isDeleted) this.set(run.id, value, run.ttl);
    for (const { name, ttl, isLate } of run.callers.splice(0)) {
      if (isLate && isDeleted) this.load(run.id, name, ttl);
      else this.log.push(`caller ${name} got ${value}`);
    }
  }

  fail(run: Run): void {
    this.#forget(run);
    if (run.isRefresh && !run.isAborted) this.log.push("refresh: down");
    for (const { name } of run.callers.splice(0)) {
      this.log.push(`caller ${name} failed: down`);
    }
  }
}

const VERBS = [
  ...["load", "load", "load", "load", "load", "succeed", "succeed"],
  ...["succeed", "fail", "abort", "abort", "wait", "wait", "set", "get"],
  ...["delete", "deleteWhere", "clear", "clone"],
];

async function follow(
  limits: Limits,
  steps: [verb: string, id: number, amount: number][],
): Promise<void> {
  const model = new Model(limits);
  const log: string[] = [];
  let isClone = false;
  const cache = new LruCache<unknown, number>({
    ...limits,
    weigh,
    now: () => model.time,
    onEvict: (value, _, why) => isClone || log.push(`${value} ${why}`),
    onRefreshError: (error) => log.push(`refresh: ${error}`),
  });
  const runs: (PromiseWithResolvers<number> & { signal: AbortSignal })[] = [];
  const load = (_: unknown, { signal }: { signal: AbortSignal }) => {
    runs.push({ ...Promise.withResolvers<number>(), signal });
    return runs.at(-1)!.promise;
  };
  const ended = new Set<number>();
  const callers: AbortController[] = [];
  const assertState = (cache: LruCache<unknown, number>) => {
    assertEquals(
      [...cache].map(([key, value]) => [key, value, cache.expiresAt(key)]),
      model.fresh.map(([id, { value, until }]) => [freshKey(id), value, until]),
    );
    assertEquals([cache.size, cache.weight], [
      model.fresh.length,
      model.weight,
    ]);
  };

  for (const [value, [verb, id, amount]] of steps.entries()) {
    const key = freshKey(id);
    // The clock moves first, so that each method meets expired entries.
    model.time += verb === "wait" ? amount : amount % 2;
    model.expire();
    const ttl = amount < 4 ? amount : limits.ttl;
    const options = amount < 4 ? { ttl } : {};
    const known = model.fresh.find(([each]) => each === id)?.[1];
    if (verb === "load") {
      const name = callers.push(new AbortController()) - 1;
      model.load(id, name, ttl);
      cache.getOrLoad(key, load, { ...options, signal: callers[name]!.signal })
        .then((got) => `got ${got}`, (error) => `failed: ${error}`)
        .then((outcome) => log.push(`caller ${name} ${outcome}`));
    } else if (verb === "succeed" || verb === "fail") {
      const open = [...runs.keys()].filter((at) => !ended.has(at));
      if (!open.length) continue;
      const at = open[amount % open.length]!;
      ended.add(at);
      if (verb === "fail") {
        model.fail(model.runs[at]!);
        runs[at]!.reject("down");
      } else {
        model.succeed(model.runs[at]!, value);
        runs[at]!.resolve(value);
      }
    } else if (verb === "abort") {
      model.abort(callers.length - 1 - id);
      callers[callers.length - 1 - id]?.abort("left");
    } else if (verb === "set") {
      model.set(id, value, ttl);
      cache.set(key, value, options);
    } else if (verb === "get") {
      if (known) model.touch(id);
      assertEquals(
        [cache.has(key), cache.peek(key), cache.get(key)],
        [!!known, known?.value, known?.value],
      );
    } else if (verb === "delete") {
      model.delete(id, "deleted");
      assertEquals(cache.delete(key), !!known);
    } else if (verb === "deleteWhere") {
      assertEquals(
        cache.deleteWhere((v, k) => v % 5 === amount || equals(k, key)),
        model.deleteWhere((v, each) => v % 5 === amount || each === id),
      );
    } else if (verb === "clear" && amount < 3) {
      model.current.clear();
      for (const id of model.entries.keys()) model.remove(id, "cleared");
      cache.clear();
    } else if (verb === "clone") {
      isClone = true;
      assertState(cache.clone());
      isClone = false;
    }
    await settled();
    assertState(cache);
    assertEquals(log.splice(0).sort(), model.log.splice(0).sort());
    assertEquals(
      runs.map(({ signal }) => signal.aborted),
      model.runs.map(({ isAborted }) => isAborted),
    );
  }
}

const never = () => new Promise<never>(() => {});

describe("LruCache's loads", () => {
  it("follow a model through loads, writes, aborts and times in random order", async () => {
    const limits = fc.record({
      maxSize: fc.constantFrom(1, 3, Infinity),
      maxWeight: fc.constantFrom(5, 12, Infinity),
      ttl: fc.constantFrom(6, Infinity),
      staleFor: fc.constantFrom(0, 7, Infinity),
    }, { noNullPrototype: true });
    const step = fc.tuple(fc.constantFrom(...VERBS), fc.nat(3), fc.nat(8));
    const steps = fc.array(step, { maxLength: 120, size: "max" });
    await fc.assert(fc.asyncProperty(limits, steps, follow), seeded(150));
  });

  it("take a plain value, undefined and a throw", async () => {
    const cache = new LruCache<number, undefined>({ maxSize: 1 });
    const broken = () => JSON.parse("{");
    await assertRejects(() => cache.getOrLoad(1, broken), SyntaxError);
    await cache.getOrLoad(1, () => undefined);
    assertEquals(await cache.getOrLoad(1, broken), undefined);
  });

  it("store under the key as it was, whoever changes it", async () => {
    const cache = new LruCache<Date[], number>({ maxSize: 1 });
    const key = [new Date(1)];
    const loaded = cache.getOrLoad(key, ([date]) => date!.setTime(3));
    key[0]!.setTime(2);
    await loaded;
    assertEquals([...cache], [[[new Date(1)], 3]]);
  });

  it("lose to a write that the load itself makes, but not to a refused one", async () => {
    const cache = new LruCache<number, number>({ maxSize: 9, weigh: (n) => n });
    assertEquals(await cache.getOrLoad(1, () => (cache.set(1, 5), 6)), 6);
    const loaded = cache.getOrLoad(2, () => 7);
    assertThrows(() => cache.set(2, -1), RangeError);
    await loaded;
    assertEquals([...cache.values()], [5, 7]);
  });

  it("keep a caller without a signal when the others leave", async () => {
    const cache = new LruCache<number, boolean>({ maxSize: 1 });
    const load = (_: number, { signal }: { signal: AbortSignal }) =>
      turn().then(() => signal.aborted);
    const controller = new AbortController();
    const leaving = cache.getOrLoad(1, load, { signal: controller.signal });
    const staying = cache.getOrLoad(1, load);
    controller.abort(new Error("left"));
    await assertRejects(() => leaving, Error, "left");
    assertEquals(await staying, false);
  });

  it("start nothing for an aborted signal, and leave no listener", async () => {
    const cache = new LruCache<number, number>({ maxSize: 9 }).set(1, 1);
    for (const key of [1, 2]) {
      const options = { signal: AbortSignal.abort(new Error("left")) };
      const call = () => cache.getOrLoad(key, () => fail("ran"), options);
      await assertRejects(call, Error, "left");
    }
    const { signal } = new AbortController();
    const both = Promise.allSettled([
      cache.getOrLoad(3, () => 3, { signal }),
      cache.getOrLoad(4, () => Promise.reject("down"), { signal }),
    ]);
    assertEquals(getEventListeners(signal, "abort").length, 2);
    await both;
    assertEquals(getEventListeners(signal, "abort"), []);
  });

  it("never leave a failed refresh unhandled", async () => {
    const listeners = [undefined, () => fail("no"), () => Promise.reject("no")];
    for (const onRefreshError of listeners) {
      const options = {
        maxSize: 1,
        ttl: 0,
        staleFor: Infinity,
        onRefreshError,
      };
      const cache = new LruCache<number, number>(options).set(1, 1);
      for (const load of [() => fail("down"), () => Promise.reject("down")]) {
        assertEquals(await cache.getOrLoad(1, load), 1);
        await turn();
      }
    }
  });

  it("give up a refresh that hangs, once its waiting callers have left", async () => {
    let time = 0;
    const errors: unknown[] = [];
    const cache = new LruCache<number, number>({
      maxSize: 1,
      staleFor: 5,
      now: () => time,
      onRefreshError: (error) => errors.push(error),
    }).set(1, 1, { ttl: 0 });
    await cache.getOrLoad(
      1,
      (_, { signal }) => new Promise((_, reject) => signal.onabort = reject),
    );
    time = 5;
    const controller = new AbortController();
    const waiting = cache.getOrLoad(1, never, { signal: controller.signal });
    controller.abort(new Error("left"));
    await assertRejects(() => waiting, Error, "left");
    assertEquals([await cache.getOrLoad(1, () => 2), errors], [2, []]);
  });

  it("fail if the weight is refused", async () => {
    const errors: unknown[] = [];
    const cache = new LruCache<number[], number>({
      maxWeight: 9,
      weigh: (n) => n,
      staleFor: Infinity,
      onRefreshError: (error, key) => errors.push((error as Error).name, key),
    }).set([1], 1, { ttl: 0 });
    await assertRejects(() => cache.getOrLoad([2], () => NaN), RangeError);
    await cache.getOrLoad([1], () => NaN);
    await turn();
    assertEquals(errors, ["RangeError", [1]]);
    assertEquals(await cache.getOrLoad([1], never), 1);
  });

  it("store no value on which the predicate of deleteWhere throws", async () => {
    const cache = new LruCache<number, number>({ maxSize: 9 });
    const loaded = cache.getOrLoad(1, () => 1);
    assertStrictEquals(cache.deleteWhere(() => fail("no")), 0);
    assertEquals(await loaded, 1);
    assert(!cache.has(1));
  });

  it("reject bad arguments", async () => {
    const cache = new LruCache({ maxSize: 1 });
    const cases: [unknown, unknown, unknown, string][] = [
      [1, 5, undefined, "a function"],
      [1, never, { ttl: -1 }, "ttl"],
      [1, never, { timeout: 1 }, "timeout"],
      [1, never, { signal: new AbortController() }, "an AbortSignal"],
      [unhashable, never, undefined, "no hash"],
    ];
    for (const [key, load, options, message] of cases) {
      const loaded = cache.getOrLoad(key, load as never, options as never);
      await assertRejects(() => loaded, Error, message);
    }
  });
});
