import {
  assert,
  assertEquals,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { turn } from "../../_testing/gc.ts";
import { isCollected } from "../../_testing/weak/lifetime.ts";
import {
  collect,
  HashMap,
  HashSet,
  lazy,
  LruCache,
  PersistentMap,
  PersistentSet,
  SortedMap,
  SortedSet,
} from "../../mod.ts";
import { memoize } from "../memoize.ts";

/** Counts to three, and logs what it does. It throws at the end of its first run if asked. */
function counter(log: unknown[], failsOnce = false) {
  return function* (_: unknown): Generator<number, string> {
    try {
      for (const n of [1, 2, 3]) {
        log.push(n);
        yield n;
      }
      if (failsOnce && log.length === 3) throw new Error("no");
      return "end";
    } finally {
      log.push("closed");
    }
  };
}

function asAsync(generate: ReturnType<typeof counter>) {
  return async function* (argument: unknown): AsyncGenerator<number, string> {
    await turn();
    return yield* generate(argument);
  };
}

for (const argument of [1, [1]]) {
  describe(`A memoized generator of ${Deno.inspect(argument)}`, () => {
    for (const isAsync of [false, true]) {
      const kind = isAsync ? "async" : "sync";
      const make = (log: unknown[], failsOnce?: boolean, ttl?: number) => {
        const generate = counter(log, failsOnce);
        return memoize(isAsync ? asAsync(generate) : generate, { ttl });
      };

      it(`gives every caller all of its values from one run (${kind})`, async () => {
        const log: unknown[] = [];
        const count = make(log);
        const readers = [count(argument), count(argument)];
        assertEquals(log, []);
        const all = await Promise.all(readers.map((r) => Array.fromAsync(r)));
        assertEquals(all, [[1, 2, 3], [1, 2, 3]]);
        const late = count(argument);
        for (const n of [1, 2, 3]) assertEquals((await late.next()).value, n);
        assertEquals(await late.next(), { done: true, value: "end" });
        assertEquals(log, [1, 2, 3, "closed"]);
      });

      it(`closes when it is dropped and its last reader stops (${kind})`, async () => {
        const log: unknown[] = [];
        const count = make(log);
        for await (const _ of count(argument)) break;
        await turn();
        const reader = count(argument);
        count.clear();
        await turn();
        await reader.next();
        assertEquals([(await reader.next()).value, log], [2, [1, 2]]);
        await reader.return("");
        await turn();
        assertEquals(log, [1, 2, "closed"]);
      });

      it(`closes though a reader stopped before its first value (${kind})`, async () => {
        for (const stop of ["return", "throw"] as const) {
          const log: unknown[] = [];
          const count = make(log);
          for await (const _ of count(argument)) break;
          await Promise.allSettled([
            Promise.try(() => count(argument)[stop]("")),
          ]);
          count.clear();
          await turn();
          assertEquals(log, [1, "closed"]);
        }
      });

      it(`can be read though it expires at once (${kind})`, async () => {
        const reader = make([], false, 0)(argument);
        await turn();
        assertEquals(await Array.fromAsync(reader), [1, 2, 3]);
      });

      it(`fails for each reader, and then runs again (${kind})`, async () => {
        const count = make([], true);
        for (const reader of [count(argument), count(argument)]) {
          const seen: number[] = [];
          const read = async () => {
            for await (const n of reader) seen.push(n);
          };
          await assertRejects(read, Error, "no");
          assertEquals([seen, count.size], [[1, 2, 3], 0]);
        }
        assertEquals(await Array.fromAsync(count(argument)), [1, 2, 3]);
      });
    }
  });
}

/** Gives 1, and inherits nothing of the language's iterators. */
function bareIterator(): { next(): IteratorResult<number> } {
  const source = [1].values();
  return { next: () => source.next() };
}

describe("memoize() on iterators", () => {
  it("replays a built-in iterator, and leaves a class of the user's alone", () => {
    const sources = [
      () => [1].values(),
      () => new Set([1]).values(),
      () => [0].values().map((n) => n + 1),
      () => new URLSearchParams("a=1").values(),
      () => new Headers({ a: "1" }).values(),
      () => "1".matchAll(/1/g),
      () => Iterator.from(bareIterator()),
      () => ({
        ...bareIterator(),
        [Symbol.iterator]() {
          return this;
        },
      }),
    ];
    for (const source of sources) {
      const read = memoize<() => Iterable<unknown>>(source);
      assertEquals([...read(), ...read()].map(Number), [1, 1]);
    }
    class Pages extends Iterator<number> {
      next = bareIterator().next;
    }
    const pages = new Pages();
    assertStrictEquals(memoize(() => pages)(), pages);
    const rows = { ...bareIterator(), [Symbol.iterator]() {}, close() {} };
    assertStrictEquals(memoize(() => rows)(), rows);
    const cursor = { next: () => ({ done: true }), close() {} };
    assertStrictEquals(memoize(() => cursor)(), cursor);
  });

  it("replays the iterator of a stream", async () => {
    const read = memoize(() => ReadableStream.from([1]).values());
    assertEquals(
      [await Array.fromAsync(read()), await Array.fromAsync(read())],
      [[1], [1]],
    );
  });

  it("runs an async generator again once it has stalled, and not if it is only unread", async () => {
    let time = 0;
    let runs = 0;
    const read = memoize(async function* () {
      const run = ++runs;
      yield run;
      if (run === 1) await new Promise(() => {});
    }, { now: () => time });
    const stuck = read();
    await stuck.next();
    time = 60_000;
    assertEquals((await read().next()).value, 1);
    stuck.next();
    await turn();
    time += 30_001;
    assertEquals(await Array.fromAsync(read()), [2]);
  });

  it("replays the iterators of the package's collections", () => {
    const entries: [number, number][] = [[1, 1]];
    const collections = [
      new HashMap(entries),
      new SortedMap(entries),
      new PersistentMap(entries),
      new LruCache({ maxSize: 1 }).set(1, 1),
      new HashSet([1]),
      new SortedSet([1]),
      new PersistentSet([1]),
    ];
    const sources: (() => Iterable<unknown>)[] = [
      ...collections.map((each) => () => each.values()),
      () => collect([1])[Symbol.iterator](),
      () => lazy([1])[Symbol.iterator](),
    ];
    for (const source of sources) {
      const read = memoize(source);
      assertEquals([...read(), ...read()], [1, 1]);
    }
  });

  it("lets a generator read its own earlier values", () => {
    const powers = memoize(function* (): Generator<number> {
      yield 1;
      for (const n of powers()) yield 2 * n;
    });
    assertEquals(powers().take(4).toArray(), [1, 2, 4, 8]);
  });

  it("passes on what the first reader sends, and not what a reader throws", () => {
    const ask = memoize(function* (): Generator<string, string, string> {
      return yield "name?";
    });
    const [quitter, reader] = [ask(), ask()];
    quitter.next();
    assertThrows(() => quitter.throw(new Error("stop")), Error, "stop");
    reader.next();
    assertEquals(reader.next("tea").value, "tea");
  });

  it("does not keep an argument alive", async () => {
    const twice = memoize(function* (item: object) {
      yield* [item, item];
    });
    assert(await isCollected(() => twice(new (class {})()).next().value!));
  });
});
