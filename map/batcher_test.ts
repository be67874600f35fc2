import {
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { unhashable } from "../_testing/contracts/keys.ts";
import { turn } from "../_testing/gc.ts";
import { seeded } from "../_testing/property.ts";
import { MissingKeyError } from "../core/mod.ts";
import { Batcher } from "./batcher.ts";

/** What each promise gives, or the message that it rejects with. */
function outcomes(...promises: Promise<unknown>[]): Promise<unknown[]> {
  return Promise.all(promises.map((p) => p.catch((error) => error.message)));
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
    }, { groupBy: (n) => n % 2, order: (a, b) => a - b });
    const loadAll = () => outcomes(...[1, 2, 4].map((n) => batcher.load(n)));
    assertEquals(await loadAll(), [1, "down", "down"]);
    assertEquals(await loadAll(), [1, 2, 4]);
    assertEquals(calls, [[2, 4], [1], [2, 4]]);
  });

  it("reads a map of results by value, and reports a missing one", async () => {
    const batcher = new Batcher((_: readonly number[][]) =>
      new Map([[[1], undefined]])
    );
    const [found, missing] = [batcher.load([1]), batcher.load([2])];
    await assertRejects(() => missing, MissingKeyError, "Cannot load [2]");
    assertEquals([await found, batcher.size], [undefined, 1]);
  });

  it("never hangs on a bad answer", async () => {
    const answers: [unknown, string][] = [
      [[1], "found 1, expected 2"],
      [Array(2), "gave no result"],
      [undefined, "an array or a map"],
      [new Set([1, 2]), "an array or a map"],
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

  it("caches until told to forget, or not at all", async () => {
    let calls = 0;
    const run = (batch: readonly string[]) => batch.map(() => ++calls);
    const cached = new Batcher(run);
    assertEquals([await cached.load("a"), await cached.load("a")], [1, 1]);
    assertStringIncludes(Deno.inspect(cached), 'Batcher(1) { "a" => Promise');
    cached.delete("a");
    const pending = cached.load("a");
    cached.clear();
    assertEquals([await pending, cached.size], [2, 0]);

    const fresh = new Batcher(run, { cache: false });
    assertEquals(await outcomes(fresh.load("a"), fresh.load("a")), [3, 3]);
    assertEquals([await fresh.load("a"), fresh.size], [4, 0]);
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
    assertThrows(() => new Batcher(null as never), TypeError, "a function");
  });
});
