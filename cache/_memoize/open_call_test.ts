import { assertEquals, assertRejects, assertStrictEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { turn } from "../../_testing/gc.ts";
import { seeded } from "../../_testing/property.ts";
import { memoize } from "../memoize.ts";

interface Query {
  page: number;
}

function pageOf({ page }: Query): number {
  if (page < 0) throw new RangeError("no such page");
  return page;
}

async function fetchPage(query: Query): Promise<number> {
  await undefined;
  return pageOf(query);
}

function* rowsOf(query: Query): Generator<string> {
  for (let row = 0; row < 5; row++) yield `${pageOf(query)}.${row}`;
}

async function* fetchRows(query: Query): AsyncGenerator<string> {
  for (let row = 0; row < 5; row++) yield `${await fetchPage(query)}.${row}`;
}

const PAGE_1 = [...rowsOf({ page: 1 })];

for (const options of [{}, { key: ({ page }: Query) => page }]) {
  const how = options.key ? "with key" : "without key";

  describe(`A memoized promise whose arguments change, ${how}`, () => {
    it("is neither kept nor shared", async () => {
      for (const waits of [true, false]) {
        const load = memoize(fetchPage, options);
        const query = { page: 1 };
        const first = load(query);
        query.page = 2;
        if (waits) await first;
        assertEquals(await Promise.all([first, load({ page: 1 })]), [2, 1]);
        assertEquals(await load({ page: 1 }), 1);
      }
    });

    it("is run again for a caller who had already joined it", async () => {
      for (const page of [2, -1]) {
        const load = memoize(fetchPage, options);
        const query = { page: 1 };
        const promises = [load(query), load(query), load({ page: 1 })];
        query.page = page;
        assertEquals([await promises[2], load.size], [1, 1]);
      }
    });

    it("is kept if they change only afterwards", async () => {
      const load = memoize(fetchPage, options);
      const query = { page: 1 };
      const promise = load(query);
      await promise;
      query.page = 2;
      assertStrictEquals(load({ page: 1 }), promise);
    });

    it("never gives a wrong page to a caller who leaves its own query alone", async () => {
      const verbs = fc.constantFrom("call", "call", "change", "wait");
      await fc.assert(
        fc.asyncProperty(
          fc.array(fc.tuple(verbs, fc.nat(2)), { maxLength: 30, size: "max" }),
          async (steps) => {
            const load = memoize(fetchPage, options);
            const calls = [];
            for (const [verb, amount] of steps) {
              if (verb === "call") {
                const query = { page: amount };
                calls.push({ query, asked: amount, answer: load(query) });
              } else if (verb === "change" && amount < calls.length) {
                calls.at(-1 - amount)!.query.page++;
              } else {
                for (let i = 0; i < amount; i++) await undefined;
              }
            }
            for (const { query, asked, answer } of calls) {
              if (query.page === asked) assertEquals(await answer, asked);
            }
          },
        ),
        seeded(200),
      );
    });
  });

  for (const generate of [rowsOf, fetchRows]) {
    describe(`The memoized generator ${generate.name}, ${how}`, () => {
      const make = () =>
        memoize<(query: Query) => Generator | AsyncGenerator>(
          generate,
          options,
        );

      it("is neither kept nor shared once its arguments change", async () => {
        for (const rowsRead of [0, 1, 6]) {
          const rows = make();
          const query = { page: 1 };
          const first = rows(query);
          query.page = 2;
          for (let i = 0; i < rowsRead; i++) await first.next();
          if (rowsRead) query.page = 1;
          assertEquals(await Array.fromAsync(rows({ page: 1 })), PAGE_1);
        }
      });

      it("goes on with a run of its own for a caller who had joined it", async () => {
        for (const rowsRead of [0, 2, 3]) {
          const rows = make();
          const query = { page: 1 };
          rows(query);
          const joined = rows({ page: 1 });
          const seen = [];
          while (seen.length < rowsRead) seen.push((await joined.next()).value);
          query.page = 2;
          assertEquals([...seen, ...await Array.fromAsync(joined)], PAGE_1);
        }
      });

      it("gives the right rows to a second caller with a large query", async () => {
        const rows = make();
        const query = { page: 1, ids: Array(1000).fill(0) };
        rows(query);
        const second = rows({ ...query });
        const seen = [];
        while (seen.length < 3) seen.push((await second.next()).value);
        query.page = 2;
        assertEquals([...seen, ...await Array.fromAsync(second)], PAGE_1);
      });

      it("spares a caller who had joined it the error that they cause", async () => {
        const rows = make();
        const query = { page: 1 };
        const first = rows(query);
        const joined = rows({ page: 1 });
        query.page = -1;
        await assertRejects(async () => await first.next(), RangeError);
        assertEquals(await Array.fromAsync(joined), PAGE_1);
      });
    });
  }
}

describe("A memoized function that outlasts its call", () => {
  it("is kept if it changes its own arguments before it returns", async () => {
    let runs = 0;
    const load = memoize(async (ids: number[]) => {
      ids.sort();
      await turn();
      return ++runs;
    });
    assertEquals([await load([2, 1]), await load([2, 1])], [1, 1]);
  });

  it("is run again with the same this", async () => {
    const api = {
      firstPage: 10,
      load: memoize(async function (this: { firstPage: number }, query: Query) {
        return this.firstPage + await fetchPage(query);
      }),
    };
    const query = { page: 1 };
    const [, joined] = [api.load(query), api.load({ page: 1 })];
    query.page = 2;
    assertEquals(await joined, 11);
  });

  it("gives its own outcome if the arguments have become unreadable", async () => {
    const load = memoize(fetchPage);
    const query = { page: -1, self: {} };
    const promise = load(query);
    query.self = query;
    await assertRejects(() => promise, RangeError, "no such page");
  });

  it("does not read a long list again for each value that it yields", () => {
    let reads = 0;
    const list = Array.from({ length: 1000 }, (_, i) => i);
    Object.defineProperty(list, 0, { get: () => (reads++, 0) });
    const each = memoize(function* (list: number[]) {
      yield* list;
    });
    each(list).next();
    assertEquals([[...each(list)].length, reads < 60], [1000, true]);
  });

  it("shares a generator of many bytes only once it has ended", () => {
    let runs = 0;
    const bytes = new Uint8Array(1000);
    const each = memoize(function* (bytes: Uint8Array) {
      runs++;
      yield* bytes;
    });
    each(bytes).next();
    const lengths = [[...each(bytes)].length, [...each(bytes)].length];
    assertEquals([lengths, runs], [[1000, 1000], 2]);
  });
});
