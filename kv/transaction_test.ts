import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import * as fc from "fast-check";
import { z } from "zod";
import { fakeDate } from "../_testing/kv/clock.ts";
import { observed } from "../_testing/kv/network.ts";
import {
  commitsIn,
  delay,
  kvTest,
  openStore,
  rawEntries,
  receiptsIn,
  times,
} from "../_testing/kv/store.ts";
import { seeded } from "../_testing/property.ts";
import { KvConflictError } from "./conflict_error.ts";
import { KvMap } from "./kv_map.ts";
import type { KvTransactionView } from "./options.ts";

type View = KvTransactionView<unknown, unknown>;

kvTest<number, number>(
  "a transaction behaves as a Map does, or leaves no trace",
  (map) => {
    const steps = fc.array(fc.tuple(fc.nat(4), fc.nat(2), fc.nat(9)));
    let stored = new Map<number, number>();
    return fc.assert(
      fc.asyncProperty(steps, fc.boolean(), async (steps, fails) => {
        const model = new Map(stored);
        const outcome = await KvMap.transaction([map, map], async (views) => {
          for (const [action, key, n] of steps) {
            const view = views[n % 2]!;
            if (action === 0) assertEquals(await view.get(key), model.get(key));
            if (action === 1) assertEquals(await view.has(key), model.has(key));
            if (action === 2) {
              assertEquals(await view.delete(key), model.delete(key));
            }
            if (action === 3) {
              await view.set(key, model.set(key, n).get(key)!);
            }
            if (action < 4) continue;
            model.set(key, (model.get(key) ?? 0) + n);
            assertEquals(
              await view.update(key, (x = 0) => x + n),
              model.get(key),
            );
          }
          if (fails) throw "thrown";
          return "returned";
        }).catch((error) => error);
        assertEquals(outcome, fails ? "thrown" : "returned");
        if (!fails) stored = model;
        assertEquals(new Map(await Array.fromAsync(map)), stored);
      }),
      seeded(60),
    );
  },
);

kvTest(
  "a transaction writes to several maps in one commit",
  async (map, kv) => {
    const other = new KvMap(kv, { prefix: "other" });
    await KvMap.transaction([map, other], async ([a, b]) => {
      await a.set(1, "a");
      assertEquals(await b.get(1), undefined);
      await b.set(1, "b");
      assertEquals(await rawEntries(kv), []);
    });
    assertEquals([await map.get(1), await other.get(1)], ["a", "b"]);
    assertEquals(await commitsIn(kv), 1);
  },
);

kvTest("every key that a transaction reads is checked", async (map) => {
  const reads = [
    (view: View) => view.get("k"),
    (view: View) => view.has("k"),
    (view: View) => view.delete("k"),
    (view: View) => view.update("k", String),
  ];
  for (const read of reads) {
    for (const [present, writes] of [[0, 0], [0, 1], [1, 0], [1, 1]]) {
      await (present ? map.set("k", 0) : map.clear());
      let runs = 0;
      await KvMap.transaction([map], async ([view]) => {
        await read(view);
        if (writes) await view.set("other", 1);
        if (!runs++) await map.set("k", "rival");
      });
      assertEquals(runs, 2);
    }
  }
});

kvTest("a key that is only written is not checked", async (map) => {
  let runs = 0;
  await KvMap.transaction([map], async ([view]) => {
    await view.set("k", ++runs);
    await view.get("k");
    await map.set("k", "rival");
  });
  assertEquals(await map.get("k"), 1);
});

kvTest("a transaction gives up at the least maxAttempts", async (map, kv) => {
  for (const maxAttempts of [1, 2, 3]) {
    const hasty = new KvMap(kv, { prefix: "hasty", maxAttempts });
    let runs = 0;
    const run = () =>
      KvMap.transaction([map, hasty], async ([a, b]) => {
        await b.set(1, await a.get("k"));
        await map.set("k", ++runs);
      });
    const error = await assertRejects(
      run,
      KvConflictError,
      `is ${maxAttempts}`,
    );
    assertEquals([runs, error.key, await hasty.count()], [maxAttempts, "k", 0]);
  }
});

kvTest<string, number>(
  "a throw on reads from two moments is run again",
  async (map) => {
    await map.setAll([["a", 5], ["b", 5]]);
    let runs = 0;
    const total = await KvMap.transaction([map], async ([view]) => {
      const a = await view.get("a");
      if (!runs++) await map.setAll([["a", 4], ["b", 6]]);
      const total = a! + (await view.get("b"))!;
      if (total !== 10) throw new Error("The books do not balance");
      return total;
    });
    assertEquals([total, runs], [10, 2]);
  },
);

for (const own of ["a", "z"]) {
  kvTest<unknown, number>(
    `transactions on one key run twice each, with keys of their own in "${own}"`,
    async (stock, kv) => {
      const orders = new KvMap(kv, { prefix: own, maxAttempts: 2 });
      let runs = 0;
      await Promise.all(
        times(60, (i) =>
          KvMap.transaction([orders, stock], async ([o, s]) => {
            runs++;
            if (!await o.has(i)) {
              await o.set(
                i,
                await s.update(1, (n = 0) => n + 1),
              );
            }
          })),
      );
      assertEquals([await stock.get(1), await orders.count()], [60, 60]);
      assert(runs < 120);
    },
  );
}

kvTest<number, number>(
  "transactions run at most three times on average, whichever keys they share",
  (map) => {
    const steps = fc.array(fc.tuple(fc.nat(7), fc.boolean()), {
      minLength: 1,
      maxLength: 4,
    });
    return fc.assert(
      fc.asyncProperty(
        fc.array(steps, { minLength: 30, maxLength: 40 }),
        async (all) => {
          await map.clear();
          let runs = 0;
          await Promise.all(
            all.map((steps) =>
              KvMap.transaction([map], async ([view]) => {
                runs++;
                for (const [key, writes] of steps) {
                  await (writes
                    ? view.update(key, (n = 0) => n + 1)
                    : view.get(key));
                }
              })
            ),
          );
          const total = (await Array.fromAsync(map.values())).reduce(
            (a, b) => a + b,
            0,
          );
          assertEquals(
            total,
            all.flat().filter(([, writes]) => writes).length,
          );
          assert(runs <= 3 * all.length, `${runs} runs`);
        },
      ),
      seeded(10),
    );
  },
);

kvTest<string, number>("a view's calls on one key can overlap", async (map) => {
  await KvMap.transaction([map], async ([view]) => {
    await Promise.all(
      times(5, () => view.update("a", async (n = 0) => await n + 1)),
    );
    const [, , last] = await Promise.all([
      view.update("b", () => 1),
      view.set("b", 2),
      view.get("b"),
    ]);
    assertEquals(last, 2);
    let runs = 0;
    const endless = () =>
      view.update("c", () => view.set("c", 1).then(() => ++runs));
    await assertRejects(endless, KvConflictError);
    assertEquals(runs, 1000);
  });
  assertEquals(await map.getMany(["a", "b"]), [5, 2]);
});

kvTest("a call that is not awaited still counts", async (map) => {
  await KvMap.transaction([map], ([view]) => {
    view.update("late", () => delay(5).then(() => 1));
  });
  assertEquals(await map.get("late"), 1);
  const run = () =>
    KvMap.transaction([map], ([view]) => {
      view.set("good", 1);
      view.set("bad", Symbol());
    });
  await assertRejects(run, TypeError, "Cannot store the value");
  assertEquals(await map.has("good"), false);
});

kvTest("guards, codecs and expiry apply in a transaction", async (_, kv) => {
  using clock = fakeDate();
  const map = new KvMap(kv, {
    prefix: "m",
    guard: z.string().transform(Number),
    codec: { encode: (n: number) => [n], decode: ([n]: [number]) => n },
    keyCodec: {
      encode: (url: URL) => url.host,
      decode: (host) => new URL(`x://${host}`),
    },
  });
  const [a, b] = [new URL("x://a"), new URL("x://b")];
  await map.set(b, "9", { expireIn: 60_000 });
  clock.tick(60_000);
  await KvMap.transaction([map], async ([view]) => {
    assertType<IsExact<typeof view, KvTransactionView<URL, number, string>>>(
      true,
    );
    assertEquals(await view.has(b), false);
    await view.set(a, "1", { expireIn: 90_000 });
    assertEquals(await view.update(a, (n) => `${n}2`), 12);
    await assertRejects(() => view.set(a, 3 as never), TypeError, "string");
  });
  assertEquals(
    await Array.fromAsync(new KvMap(kv, { prefix: "m" }).backup()),
    [{ key: "a", value: [12], expiresAt: Date.now() + 90_000 }],
  );
});

kvTest(
  "a transaction refuses wrong maps, and a view after the end",
  async (map, kv) => {
    using other = await openStore();
    const write = ([view]: View[]) => view!.set(1, 1);
    const stranger = new KvMap(other, { prefix: "m" });
    await assertRejects(
      () => KvMap.transaction([map, stranger], write),
      TypeError,
      "positions 0 and 1 are on different databases",
    );
    for (const maps of [map, [], [map, new Map()], [null]]) {
      const run = () => KvMap.transaction(maps as never, write);
      await assertRejects(run, TypeError, "an array of one or more KvMaps");
    }
    await assertRejects(
      () => KvMap.transaction([map], 1 as never),
      TypeError,
      "a function",
    );
    const [view] = await KvMap.transaction([map], (views) => views);
    await assertRejects(() => view.set(1, 1), TypeError, "has ended");
    await assertRejects(() => view.get(1), TypeError, "has ended");
    assertEquals(await rawEntries(kv), []);
  },
);

/** Reads `reads` keys, and then sets `writes` keys of `keySize` to text of `size`. */
function sized(
  map: KvMap<unknown, unknown>,
  [reads, writes, keySize = 0, size = 0]: number[],
): Promise<void> {
  return KvMap.transaction([map], async ([view]) => {
    const key = (i: number) => `${i}`.padEnd(keySize);
    await Promise.all(times(reads!, (i) => view.get(key(i))));
    await Promise.all(
      times(writes!, (i) => view.set(key(i), "v".repeat(size))),
    );
  });
}

kvTest(
  "a transaction past a limit says which, and writes nothing",
  async (map, kv) => {
    const cases: [number[], string][] = [
      [[101, 0], "reads 101 keys, and the limit is 100"],
      [[100, 1], "reads 100 keys, and the limit is 99"],
      [[0, 1000], "writes 1000 keys, and the limit is 999"],
      [[0, 40, 2038], "80 KiB"],
      [[0, 16, 90, 50_994], "800 KiB"],
      [[9, 16, 2000, 46_500], "800 KiB"],
    ];
    for (const [sizes, reason] of cases) {
      await assertRejects(() => sized(map, sizes), RangeError, reason);
    }
    assertEquals(await rawEntries(kv), []);
    for (const sizes of [[9, 999], [0, 39, 2038], [0, 16, 90, 50_980]]) {
      await sized(map, sizes);
    }
    assertEquals(await map.count(), 999 + 39 + 16);
  },
);

kvTest("a database's own limit on checks is named", async (map, kv) => {
  // Deno's local database takes these 99 reads, and the others do not.
  const error = await sized(map, [99, 1]).catch((error) => error);
  assertEquals(await map.count(), error ? 0 : 1);
  if (error) assertStringIncludes(error.message, "allows only 10 checks");

  const strict = new KvMap(
    observed(kv, {
      commit: (send, calls) =>
        calls.filter(([name]) => name === "check").length > 10
          ? Promise.reject(new TypeError("Too many checks (max 10)"))
          : send(),
    }),
    { prefix: "strict" },
  );
  await assertRejects(
    () => sized(strict, [10, 1]),
    RangeError,
    "(Too many checks). A self-hosted server allows only 10 checks",
  );
  await sized(strict, [9, 1]);
  await sized(strict, [10, 2]);
  assertEquals(await strict.count(), 2);
});

kvTest("a database's own limit on key bytes is named", async (_, kv) => {
  const commit = () =>
    Promise.reject(new TypeError("Total key size too large"));
  const strict = new KvMap(observed(kv, { commit }), { prefix: "m" });
  await assertRejects(
    () => sized(strict, [2, 1]),
    RangeError,
    "may count the keys that are read",
  );
});

kvTest("a transaction that only reads writes nothing", async (map, kv) => {
  assertEquals(await KvMap.transaction([map], ([view]) => view.has(1)), false);
  assertEquals(await receiptsIn(kv), []);
});

kvTest("a transaction passes on the right error", async (map, kv) => {
  const commit = () => Promise.reject(new EvalError());
  const broken = new KvMap(observed(kv, { commit }), { prefix: "m" });
  await assertRejects(() => sized(broken, [1, 1]), EvalError);

  // One read shows one moment, and a check that fails says nothing against two.
  for (const [target, keys] of [[map, [1]], [broken, [1, 2]]] as const) {
    let runs = 0;
    const run = () =>
      KvMap.transaction([target], async ([view]) => {
        for (const key of keys) await view.get(key);
        await map.set(1, ++runs);
        throw new URIError();
      });
    await assertRejects(run, URIError);
    assertEquals(runs, 1);
  }
});

kvTest(
  "a transaction can fill a commit, less 200 bytes for its receipt",
  async (map) => {
    // In the store, a key of n characters takes n + 10 bytes, and a value n + 6.
    const write = (sizes: (readonly number[])[]) =>
      KvMap.transaction(
        [map],
        ([view]) =>
          Promise.all(sizes.map(([key, value], i) =>
            view.set(`${i}`.padEnd(key! - 10), "v".repeat(value! - 6))
          )),
      );
    const keys = (last: number) => [...times(39, () => [2048, 6]), [last, 6]];
    const values = (
      last: number,
    ) => [...times(15, () => [100, 51_000]), [100, last]];
    await assertRejects(
      () => write(keys(1849)),
      RangeError,
      "80 KiB",
    );
    await assertRejects(() => write(values(50_801)), RangeError, "800 KiB");
    await write(keys(1848));
    await write(values(50_800));
    assertEquals(await map.count(), 56);
  },
);
