// The cases that run under both Vitest and Jest.

import assert from "node:assert";
import { once } from "node:events";
import { inspect, types } from "node:util";
import { Worker } from "node:worker_threads";
import * as keyed from "@keyed/collections";
import * as chai from "chai";
import { dequal } from "dequal";
import * as esToolkit from "es-toolkit";
import fastDeepEqual from "fast-deep-equal";
import lodash from "lodash";
import { collections } from "./collections.js";

const { collect, compare, equals, hash, HashMap, HashSet, tuple } = keyed;

/** Turns an assertion into a predicate. Any error but a failed assertion escapes. */
const passes = (assertion) => (a, b) => {
  try {
    assertion(a, b);
    return true;
  } catch (error) {
    if (error.name === "AssertionError" || error.matcherResult) return false;
    throw error;
  }
};

/** `timers` is the runner's own `vi` or `jest`. */
export function declareCases(runner) {
  for (const subject of collections) {
    runner.describe(subject.name, () => {
      assertionCases(runner, subject);
      cloneCases(runner, subject);
    });
  }
  runner.describe("fake timers", () => timerCases(runner));
  runner.describe("where a native one is expected", () => nativeCases(runner));
}

function assertionCases({ it, expect }, { full, differentPairs, isOpaque }) {
  const judges = {
    toEqual: passes((a, b) => expect(a).toEqual(b)),
    toStrictEqual: passes((a, b) => expect(a).toStrictEqual(b)),
    toMatchObject: passes((a, b) => expect({ it: a }).toMatchObject({ it: b })),
    toContainEqual: passes((a, b) => expect([a]).toContainEqual(b)),
    "assert.deepEqual": passes(assert.deepEqual),
    "assert.deepStrictEqual": passes(assert.deepStrictEqual),
    chai: passes(chai.assert.deepEqual),
    dequal,
    "fast-deep-equal": fastDeepEqual,
  };

  for (const [name, same] of Object.entries(judges)) {
    if (isOpaque) continue;
    it(`equals its like for ${name}`, () => {
      expect(same(full(), full())).toBe(true);
    });
  }

  const all = {
    ...judges,
    lodash: lodash.isEqual,
    "es-toolkit": esToolkit.isEqual,
  };
  for (const [name, same] of Object.entries(all)) {
    it(`differs from other contents for ${name}`, () => {
      const missed = differentPairs().filter(([a, b]) => same(a, b));
      expect(missed.map((pair) => inspect(pair, { depth: 5 }))).toEqual([]);
    });
  }

  it("is not empty when it is full", () => {
    expect(lodash.isEmpty(full())).toBe(false);
    chai.expect(full()).not.to.be.empty;
    for (const empty of [{}, [], new Map(), new Set()]) {
      for (const [name, same] of Object.entries(all)) {
        if (name === "toMatchObject") continue;
        expect([name, same(full(), empty)]).toEqual([name, false]);
      }
    }
  });
}

function cloneCases({ it, expect }, { full, isDeferred }) {
  async function expectKeptOrRefused(clone) {
    let copy;
    try {
      copy = await clone(full());
    } catch (error) {
      return expect(error.name).toBe("DataCloneError");
    }
    expect(inspect(copy, { depth: null })).toContain("fig");
  }

  it("keeps its contents in structuredClone, or throws", () =>
    expectKeptOrRefused(structuredClone));

  it("keeps its contents through a worker, or throws", () =>
    expectKeptOrRefused(echo));

  it("prints through a proxy", () => {
    const text = inspect(new Proxy(full(), {}), { depth: 6 });
    expect(text).toContain(full().constructor.name);
    if (!isDeferred && !full().isLoaded) expect(text).toContain("fig");
  });
}

/** What comes back from a worker that returns its message. */
async function echo(value) {
  const worker = new Worker(new URL("echo_worker.js", import.meta.url), {
    workerData: value,
  });
  return (await once(worker, "message"))[0];
}

function timerCases({ it, expect, afterEach, timers }) {
  afterEach(() => timers.useRealTimers());

  function expectOneKey(dates) {
    for (const a of dates) {
      for (const b of dates) {
        expect([equals(a, b), hash(a) === hash(b)]).toEqual([true, true]);
        expect(compare(a, b)).toBe(0);
        const map = new HashMap().set(a, 1).set(b, 2);
        expect([map.size, map.get(a)]).toEqual([1, 2]);
      }
      expect(() => tuple(a)).toThrow("Cannot intern Date");
      expect(collect([new Date(9), a]).sort().first().getTime()).toBe(5);
    }
  }

  it("leave equal dates equal, made before, during or after", () => {
    const before = new Date(5);
    timers.useFakeTimers();
    const during = new Date(5);
    expectOneKey([before, during, structuredClone(before)]);
    timers.useRealTimers();
    expectOneKey([before, during, new Date(5)]);
  });

  it("leave the dates of setSystemTime equal", () => {
    const before = new Date(5);
    // Without fake timers, Vitest puts another class in the place of `Date`.
    if (!timers.isFakeTimers) timers.useFakeTimers();
    timers.setSystemTime(5);
    const now = new Date();
    expectOneKey([before, now]);
    timers.useRealTimers();
    expectOneKey([before, now]);
  });

  it("leave a date key copied", () => {
    timers.useFakeTimers();
    const date = new Date(5);
    const set = new HashSet([[date]]);
    date.setTime(6);
    timers.useRealTimers();
    expect([set.has([new Date(5)]), set.has([date])]).toEqual([true, false]);
  });

  it("leave a subclass of Date an identity key", () => {
    timers.useFakeTimers();
    class Deadline extends Date {}
    expect(new HashSet([new Deadline(5), new Deadline(5)]).size).toBe(2);
  });
}

/** The rows of the table in `docs/interop.md`. */
function nativeCases({ it, expect }) {
  const pairs = [["a", 1], ["b", 2]];

  for (
    const [ours, Native] of [[new HashMap(pairs), Map], [
      new HashSet(pairs),
      Set,
    ]]
  ) {
    it(`a ${ours.constructor.name} is iterated, but not recognised`, () => {
      expect([...new Native(ours)]).toEqual(pairs);
      expect(Object.fromEntries(ours)).toEqual({ a: 1, b: 2 });
      expect(ours instanceof Native).toBe(false);
      expect(types.isMap(ours) || types.isSet(ours)).toBe(false);
      expect(() => Native.prototype.has.call(ours, "a")).toThrow("receiver");
      expect(() => new Proxy(ours, {}).has("a")).toThrow("private");
      expect([...structuredClone(ours)["[[Contents]]"]]).toEqual(pairs);
    });

    it(`a ${ours.constructor.name} is shared by cloneDeep`, () => {
      expect(lodash.cloneDeep({ ours }).ours).toBe(ours);
      expect(lodash.cloneDeep(ours)).toStrictEqual({});
      expect(esToolkit.cloneDeep({ ours }).ours).toBe(ours);
      expect(esToolkit.cloneDeep(ours)).toBe(ours);
    });
  }
}
