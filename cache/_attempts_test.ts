import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { fakeClock } from "../_testing/fake_clock.ts";
import { seeded } from "../_testing/property.ts";
import { Batcher, LruCache, memoize } from "./mod.ts";

type Upstream = () => Promise<number>;

/** One key of a cache. */
interface Subject {
  ask(): Promise<number>;
  forget(): void;
}

interface Options {
  now?: () => number;
  ttl?: number;
}

class Account {}

function memoized(argument: unknown) {
  return (upstream: Upstream, options: Options): Subject => {
    const call = memoize((_: unknown) => upstream(), options);
    return { ask: () => call(argument), forget: () => call.delete(argument) };
  };
}

const SUBJECTS: Record<string, (up: Upstream, options: Options) => Subject> = {
  "LruCache": (upstream, options) => {
    const cache = new LruCache<string, number>({ maxSize: 9, ...options });
    return {
      ask: () => cache.getOrLoad("key", upstream),
      forget: () => cache.delete("key"),
    };
  },
  "Batcher": (upstream, options) => {
    const batcher = new Batcher(async () => [await upstream()], {
      cache: true,
      schedule: queueMicrotask,
      ...options,
    });
    return {
      ask: () => batcher.load("key"),
      forget: () => batcher.delete("key"),
    };
  },
  "memoize() of a string": memoized("key"),
  "memoize() of an object": memoized({ account: new Account() }),
};

/** Lets every promise callback that is due run, without the wait of a timer. */
async function settled(): Promise<void> {
  for (let i = 0; i < 20; i++) await undefined;
}

interface Run {
  startedAt: number;
  callers: number[];
  isOver: boolean;
  isForgotten: boolean;
}

/** A run gives its own number as its value. */
class Model {
  time = 0;
  readonly runs: Run[] = [];
  /** What each caller has got so far. */
  readonly outcomes: unknown[] = [];
  #stored: number | undefined;

  ask(): void {
    const caller = this.outcomes.push(this.#stored) - 1;
    if (this.#stored !== undefined) return;
    const run = this.runs.at(-1);
    const isLive = run && !run.isOver && !run.isForgotten;
    if (isLive && this.time - run.startedAt <= 30_000) {
      run.callers.push(caller);
    } else {
      this.runs.push({
        startedAt: this.time,
        callers: [caller],
        isOver: false,
        isForgotten: false,
      });
    }
  }

  end(number: number, outcome: number | "down"): void {
    const run = this.runs[number]!;
    run.isOver = true;
    for (const caller of run.callers) this.outcomes[caller] = outcome;
    if (outcome === "down" || run.isForgotten) return;
    this.#stored = Math.max(this.#stored ?? 0, outcome);
  }

  forget(): void {
    this.#stored = undefined;
    for (const run of this.runs) run.isForgotten = true;
  }
}

for (const [name, make] of Object.entries(SUBJECTS)) {
  describe(`Slow work for ${name}`, () => {
    it("follows a model through stalls, failures and deletes", async () => {
      const verbs = fc.constantFrom(
        ...["ask", "ask", "ask", "ask", "wait", "wait", "wait"],
        ...["succeed", "fail", "forget"],
      );
      const steps = fc.array(fc.tuple(verbs, fc.nat(3)), {
        maxLength: 40,
        size: "max",
      });
      await fc.assert(
        fc.asyncProperty(steps, async (steps) => {
          const model = new Model();
          const runs: PromiseWithResolvers<number>[] = [];
          const outcomes: unknown[] = [];
          const subject = make(() => {
            runs.push(Promise.withResolvers());
            return runs.at(-1)!.promise;
          }, { now: () => model.time });
          for (const [verb, amount] of steps) {
            const open = [...runs.keys()].filter((i) => !model.runs[i]!.isOver);
            const run = open[amount % open.length];
            if (verb === "ask") {
              const caller = outcomes.push(undefined) - 1;
              const note = (outcome: unknown) => outcomes[caller] = outcome;
              model.ask();
              subject.ask().then(note, note);
            } else if (verb === "wait") {
              model.time += [1, 15_000, 30_000, 30_001][amount]!;
            } else if (verb === "forget") {
              model.forget();
              subject.forget();
            } else if (run !== undefined) {
              model.end(run, verb === "fail" ? "down" : run);
              if (verb === "fail") runs[run]!.reject("down");
              else runs[run]!.resolve(run);
            }
            await settled();
            assertEquals(outcomes, model.outcomes);
            assertEquals(runs.length, model.runs.length);
          }
        }),
        seeded(150),
      );
    });

    it("is cached although it always takes 40 seconds", async () => {
      using clock = fakeClock();
      let runs = 0;
      const subject = make(() => {
        const run = ++runs;
        return new Promise((resolve) => setTimeout(resolve, 40_000, run));
      }, { ttl: 3_600_000 });
      const answers = [];
      for (let i = 0; i < 8; i++) {
        answers.push(subject.ask());
        await clock.tickAsync(11_000);
      }
      assertEquals(await Promise.all(answers), [1, 1, 1, 2, 1, 1, 1, 2]);
    });
  });
}

describe("The ttl of a memoized promise that has stalled", () => {
  it("still counts from when the function returned it", async () => {
    for (
      const [endsAt, expected] of [[40_000, [0, 2]], [50_000, [1, 1]]] as const
    ) {
      let time = 0;
      const runs: PromiseWithResolvers<number>[] = [];
      const call = memoize(() => {
        runs.push(Promise.withResolvers());
        return runs.at(-1)!.promise;
      }, { ttl: 50_000, now: () => time });
      const promises = [call()];
      time = 31_000;
      promises.push(call());
      time = endsAt;
      runs[0]!.resolve(0);
      await promises[0];
      const first = call();
      time = 50_000;
      const second = call();
      promises.push(second);
      assertEquals([promises.indexOf(first), promises.indexOf(second)], [
        ...expected,
      ]);
    }
  });
});
