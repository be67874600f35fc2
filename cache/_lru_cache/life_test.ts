import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { freshKey } from "../../_testing/contracts/keys.ts";
import { fakeClock } from "../../_testing/fake_clock.ts";
import { seeded } from "../../_testing/property.ts";
import { equals } from "../../core/equals.ts";
import { LruCache } from "../lru_cache.ts";

/** Lets every promise callback that is due run, without the wait of a timer. */
async function settled(): Promise<void> {
  for (let i = 0; i < 20; i++) await undefined;
}

interface Limits {
  maxSize: number;
  maxWeight: number;
  ttl: number;
  staleFor: number;
  staleOnErrorFor: number;
  retryDelay: number;
  loadTimeout: number | undefined;
}

type Matcher = (value: number, id: number) => boolean;
type Ttl = number | ((value: number) => number);

interface Entry {
  value: number;
  until: number;
  retryAt?: number;
}

interface Caller {
  name: number;
  ttl: Ttl;
  /** Whether it came after a `deleteWhere` that the load must still pass. */
  isLate: boolean;
}

interface Run {
  id: number;
  ttl: Ttl;
  startedAt: number;
  deadline: number;
  isRefresh: boolean;
  isAborted: boolean;
  /** Whether nothing that it does can matter any more. */
  isOver: boolean;
  hasSucceeded: boolean;
  /** The list in `current` that it was added to. */
  family: Run[];
  callers: Caller[];
  deletions: Matcher[];
}

/** The times are in units that make 30 seconds a few steps. */
const UNIT = 5000;

const weigh = (value: number) => value % 7;

/** A `ttl` that depends on the value, and is sometimes no length of time. */
const ttlByValue = (value: number) => (value % 6 - 1) * UNIT;

/** Odd callers use `getOrLoadEntry`, and even ones `getOrLoad`. */
const wantsEntry = (name: number) => name % 2 === 1;

/** An `LruCache` built on native maps, with scans. `log` has all that a user can see. */
class Model {
  time = 0;
  readonly entries = new Map<number, Entry>();
  /** For each key, its runs since the last write, oldest first. */
  readonly current = new Map<number, Run[]>();
  readonly runs: Run[] = [];
  readonly log: string[] = [];

  constructor(readonly limits: Limits) {}

  get fresh() {
    return [...this.entries].filter(([, { until }]) => until > this.time);
  }

  get weight(): number {
    return this.entries.values().reduce((sum, e) => sum + weigh(e.value), 0);
  }

  get timers(): number {
    return this.runs.filter((run) => !run.isOver && run.deadline < Infinity)
      .length;
  }

  timeOut(): void {
    for (const run of this.runs) {
      if (run.isOver || run.deadline > this.time) continue;
      run.isAborted = true;
      this.fail(run, "TimeoutError");
    }
  }

  remove(id: number, reason: string): void {
    const entry = this.entries.get(id);
    if (entry) this.log.push(`${entry.value} ${reason}`);
    this.entries.delete(id);
    if (reason === "size" || reason === "expired") this.#dropRefresh(id);
  }

  #dropRefresh(id: number): void {
    const isAwaited = this.runs.some((run) =>
      run.family === this.current.get(id) && run.callers.length
    );
    if (isAwaited || !this.limits.staleFor) return;
    const newest = this.#newest(id);
    if (newest) newest.isAborted = newest.isOver = true;
    this.current.delete(id);
  }

  #newest(id: number): Run | undefined {
    const run = this.current.get(id)?.at(-1);
    return run?.isOver ? undefined : run;
  }

  expire(): void {
    const { staleFor, staleOnErrorFor } = this.limits;
    for (const [id, { until }] of this.entries) {
      const age = this.time - until;
      if (age >= staleFor && age >= staleOnErrorFor) this.remove(id, "expired");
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
    this.current.delete(id);
    this.#store(id, value, ttl);
  }

  #store(id: number, value: number, ttl: number): void {
    const { maxSize, maxWeight } = this.limits;
    this.remove(id, "replaced");
    if (weigh(value) > maxWeight) return;
    this.entries.set(id, { value, until: this.time + ttl });
    this.expire();
    while (this.entries.size > maxSize || this.weight > maxWeight) {
      this.remove(this.entries.keys().next().value!, "size");
    }
  }

  expireIn(id: number, ttl: number): void {
    this.current.delete(id);
    const entry = this.entries.get(id);
    if (!entry || entry.until <= this.time) return;
    entry.until = this.time + ttl;
    this.touch(id);
    this.expire();
  }

  deleteWhere(matches: Matcher): number {
    const ids = [...this.entries].filter(([id, e]) => matches(e.value, id));
    for (const [id] of ids) this.delete(id, "deleted");
    for (const run of [...this.current.values()].flat()) {
      run.deletions.push(matches);
    }
    return ids.length;
  }

  #answer(name: number, { value, until }: Entry, status?: string): void {
    status ??= until > this.time ? "hit" : "stale";
    const got = wantsEntry(name) ? [value, status, until] : value;
    this.log.push(`caller ${name} got ${got}`);
  }

  load(id: number, name: number, ttl: Ttl): void {
    const entry = this.entries.get(id);
    if (entry) this.touch(id);
    if (entry && this.time < Math.max(entry.until, entry.retryAt ?? 0)) {
      return this.#answer(name, entry);
    }
    const isRefresh = !!entry && this.time < entry.until + this.limits.staleFor;
    const newest = this.#newest(id);
    const patience = this.limits.loadTimeout ?? 30_000;
    const run = newest && this.time - newest.startedAt <= patience
      ? newest
      : this.#start(id, ttl, isRefresh);
    if (isRefresh) this.#answer(name, entry);
    else run.callers.push({ name, ttl, isLate: !!run.deletions.length });
  }

  #start(id: number, ttl: Ttl, isRefresh: boolean): Run {
    const family = this.current.get(id) ?? [];
    const run = {
      id,
      family,
      hasSucceeded: false,
      startedAt: this.time,
      ttl,
      deadline: this.time + (this.limits.loadTimeout ?? Infinity),
      isRefresh,
      isAborted: false,
      isOver: false,
      callers: [],
      deletions: [],
    };
    this.runs.push(run);
    family.push(run);
    this.current.set(id, family);
    return run;
  }

  /** Ends a run, and tells whether neither a write nor a newer run has won over it. */
  #end(run: Run): boolean {
    run.isOver = true;
    const { family } = run;
    if (this.current.get(run.id) !== family) return false;
    if (family.at(-1)!.hasSucceeded || family.every(({ isOver }) => isOver)) {
      this.current.delete(run.id);
    }
    return !family.slice(family.indexOf(run) + 1).some((r) => r.hasSucceeded);
  }

  abort(name: number): void {
    const run = this.runs.find((r) => r.callers.some((c) => c.name === name));
    if (!run) return;
    this.log.push(`caller ${name} failed: left`);
    run.callers = run.callers.filter((caller) => caller.name !== name);
    run.isAborted = !run.callers.length;
    if (run.isAborted) this.#end(run);
  }

  succeed(run: Run, value: number): void {
    if (run.isOver) return;
    const ttl = typeof run.ttl === "number" ? run.ttl : run.ttl(value);
    if (ttl < 0) return this.fail(run, "RangeError");
    const isDeleted = run.deletions.some((matches) => matches(value, run.id));
    run.hasSucceeded = true;
    if (this.#end(run) && !isDeleted) this.#store(run.id, value, ttl);
    for (const caller of run.callers.splice(0)) {
      if (caller.isLate && isDeleted) {
        this.load(run.id, caller.name, caller.ttl);
      } else {this.#answer(
          caller.name,
          { value, until: this.time + ttl },
          "miss",
        );}
    }
  }

  fail(run: Run, reason: string): void {
    if (run.isOver) return;
    const { retryDelay, staleOnErrorFor } = this.limits;
    const entry = this.entries.get(run.id);
    if (this.#end(run) && entry) entry.retryAt = this.time + retryDelay;
    const standsIn = entry && staleOnErrorFor > 0 &&
      this.time < entry.until + staleOnErrorFor;
    if (run.isRefresh || standsIn) this.log.push(`refresh: ${reason}`);
    for (const { name } of run.callers.splice(0)) {
      if (standsIn) this.#answer(name, entry);
      else this.log.push(`caller ${name} failed: ${reason}`);
    }
  }
}

const VERBS = [
  ...Array<string>(9).fill("load"),
  ...[
    "succeed",
    "succeed",
    "succeed",
    "fail",
    "fail",
    "fail",
    "abort",
    "abort",
  ],
  ...["wait", "wait", "set", "set", "get", "insert", "update", "update"],
  ...["expireIn", "delete", "deleteWhere", "clear", "clone"],
];

const nameOf = (error: unknown) => error instanceof Error ? error.name : error;

async function follow(
  limits: Limits,
  steps: [verb: string, id: number, amount: number][],
): Promise<void> {
  using clock = fakeClock({ toFake: ["setTimeout", "clearTimeout"] });
  const model = new Model(limits);
  const log: string[] = [];
  let isClone = false;
  const cache = new LruCache<unknown, number>({
    ...limits,
    weigh,
    now: () => model.time,
    onEvict: (value, _, why) => isClone || log.push(`${value} ${why}`),
    onRefreshError: (error) => log.push(`refresh: ${nameOf(error)}`),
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
    const time = (verb === "wait" ? amount : amount % 2) * UNIT;
    const refreshes = model.current.size;
    model.time += time;
    model.expire();
    // A refresh goes with its entry only once the cache has seen that expire.
    if (model.current.size < refreshes) assertState(cache);
    model.timeOut();
    clock.tick(time);
    await settled();
    const ttl = amount < 4 ? amount * UNIT : limits.ttl;
    const options = amount < 4 ? { ttl } : {};
    const known = model.fresh.find(([each]) => each === id)?.[1];
    if (verb === "load") {
      const name = callers.push(new AbortController()) - 1;
      const own = amount > 6 ? { ttl: ttlByValue } : options;
      const all = { ...own, signal: callers[name]!.signal };
      model.load(id, name, own.ttl ?? ttl);
      const answer = wantsEntry(name)
        ? cache.getOrLoadEntry(key, load, all)
          .then(({ value, status, expiresAt }) => [value, status, expiresAt])
        : cache.getOrLoad(key, load, all);
      answer.then((got) => `got ${got}`, (error) => `failed: ${nameOf(error)}`)
        .then((outcome) => log.push(`caller ${name} ${outcome}`));
    } else if (verb === "succeed" || verb === "fail") {
      const open = [...runs.keys()].filter((at) => !ended.has(at));
      if (!open.length) continue;
      const at = open.at(-1 - id % open.length)!;
      ended.add(at);
      if (verb === "fail") {
        model.fail(model.runs[at]!, "down");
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
    } else if (verb === "insert") {
      if (known) model.touch(id);
      else model.set(id, value, limits.ttl);
      assertEquals(cache.getOrInsert(key, value), known?.value ?? value);
    } else if (verb === "update") {
      const keepExpiry = value % 2 === 0;
      const keeps = known && (keepExpiry || options.ttl === undefined);
      model.set(id, value, keeps ? known.until - model.time : ttl);
      const change = (old: number | undefined) => {
        assertEquals(old, known?.value);
        return value;
      };
      assertEquals(
        cache.update(key, change, { ...options, keepExpiry }),
        value,
      );
    } else if (verb === "expireIn") {
      model.expireIn(id, ttl);
      assertEquals(cache.expireIn(key, ttl), !!known);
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
    assertEquals(clock.countTimers(), model.timers);
  }
}

describe("The life of an LruCache's entries", () => {
  it("follows a model through loads, writes, aborts and times in random order", async () => {
    const times = (...units: number[]) =>
      fc.constantFrom(...units.map((count) => count * UNIT));
    const limits = fc.record({
      maxSize: fc.constantFrom(1, 3, Infinity),
      maxWeight: fc.constantFrom(5, 12, Infinity),
      ttl: times(2, 6, Infinity),
      staleFor: times(0, 3, 7, Infinity),
      staleOnErrorFor: times(0, 5, 12, Infinity),
      retryDelay: times(0, 4, Infinity),
      loadTimeout: fc.option(times(3, 9, Infinity), {
        nil: undefined,
        freq: 2,
      }),
    }, { noNullPrototype: true });
    const step = fc.tuple(fc.constantFrom(...VERBS), fc.nat(3), fc.nat(8));
    const steps = fc.array(step, { maxLength: 120, size: "max" });
    await fc.assert(fc.asyncProperty(limits, steps, follow), seeded(300));
  });
});
