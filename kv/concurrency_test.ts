import { assertEquals, assertRejects } from "@std/assert";
import { AsyncLocalStorage } from "node:async_hooks";
import { observed } from "../_testing/kv/network.ts";
import { delay, kvTest, openStore, times } from "../_testing/kv/store.ts";
import { isInteger } from "../core/predicates.ts";
import { KvConflictError } from "./conflict_error.ts";
import { GuardError, KvMap } from "./kv_map.ts";

kvTest("updates made together run once each, across maps", async (map, kv) => {
  let calls = 0;
  const totals = await Promise.all(
    times(
      300,
      () =>
        new KvMap<string, number>(kv, { prefix: "m" }).update("n", (n = 0) => {
          calls++;
          return n + 1;
        }),
    ),
  );
  assertEquals(totals, times(300, (i) => i + 1));
  assertEquals([await map.get("n"), calls], [300, 300]);
});

kvTest("update runs again after another writer", async (map) => {
  const seen: unknown[] = [];
  const result = await map.update("k", async (value) => {
    if (seen.push(value) < 3) await map.set("k", seen.length);
    return `after ${value}`;
  });
  assertEquals(seen, [undefined, 1, 2]);
  assertEquals([result, await map.get("k")], ["after 2", "after 2"]);
});

kvTest("update gives up after maxAttempts", async (_, kv) => {
  const map = new KvMap(kv, { prefix: "m", maxAttempts: 3 });
  let attempts = 0;
  const error = await assertRejects(
    () => map.update(["k"], () => map.set(["k"], ++attempts).then(() => 0)),
    KvConflictError,
    'Cannot change ["k"] in KvMap: another writer came first on every attempt (maxAttempts is 3)',
  );
  assertEquals([error.name, error.key], ["KvConflictError", ["k"]]);
  assertEquals(await map.get(["k"]), 3);
});

kvTest("a callback that throws writes and blocks nothing", async (map) => {
  const fail = () => Promise.reject(new URIError());
  await assertRejects(() => map.getOrInsertComputed("k", fail), URIError);
  const [, next] = await Promise.all([
    assertRejects(() => map.update("k", fail), URIError),
    map.update("k", (value) => [value]),
  ]);
  assertEquals(next, [undefined]);
});

kvTest("a callback can wait for an update of its own key", async (map) => {
  const result = await map.update(
    "k",
    async (value) => value ?? `${await map.update("k", () => "inner")}?`,
  );
  assertEquals(result, "inner");
});

kvTest("getOrInsertComputed computes once for all callers", async (map) => {
  let calls = 0;
  const compute = () => delay(5).then(() => ++calls);
  assertEquals(
    await Promise.all(times(20, () => map.getOrInsertComputed("k", compute))),
    times(20, () => 1),
  );
});

kvTest("getOrInsertComputed yields to another writer", async (map) => {
  const compute = () => map.set("k", "theirs").then(() => "mine");
  assertEquals(await map.getOrInsertComputed("k", compute), "theirs");
  assertEquals(await map.get("k"), "theirs");
});

kvTest("getOrInsertComputed does not compute again to retry", async (map) => {
  let calls = 0;
  const compute = async () => {
    await map.set("k", "expired", { expireIn: 0 });
    return ++calls;
  };
  assertEquals(await map.getOrInsertComputed("k", compute), 1);
});

kvTest("delete tells one caller that it removed the key", async (map) => {
  await map.set("ticket", undefined);
  const answers = await Promise.all(times(20, () => map.delete("ticket")));
  assertEquals(answers.filter(Boolean).length, 1);
});

kvTest("an error other than a conflict is not retried", async (_, kv) => {
  let [calls, commits] = [0, 0];
  const broken = observed(kv, {
    commit: () => Promise.reject(new URIError(`commit ${++commits}`)),
  });
  const map = new KvMap(broken, { prefix: "m" });
  await Promise.all(times(
    2,
    () => assertRejects(() => map.update("k", () => ++calls), URIError, "1"),
  ));
  assertEquals([calls, commits, await map.has("k")], [2, 1, false]);
});

kvTest(
  "a read that fails fails only the calls that it was for",
  async (_, kv) => {
    let reads = 0;
    const store = observed(kv, {
      get: (read) => ++reads === 1 ? Promise.reject(new URIError()) : read(),
    });
    const map = new KvMap(store, { prefix: "m" });
    const [, second] = await Promise.all([
      assertRejects(() => map.update("k", () => 1), URIError),
      map.update("k", () => 2),
    ]);
    assertEquals(second, 2);
  },
);

Deno.test("a database that is locked is tried again", async () => {
  using kv = await openStore();
  const locks = ["database is locked", "Error code 5: database is locked (5)"];
  const store = observed(kv, {
    commit: (send) =>
      locks.length ? Promise.reject(new Error(locks.pop())) : send(),
  });
  assertEquals(await new KvMap(store, { prefix: "m" }).update(1, () => 2), 2);
  locks.push("database is locked", "database is locked");
  const hasty = new KvMap(store, { prefix: "m", maxAttempts: 2 });
  await assertRejects(() => hasty.setAll([[1, 3]]), KvConflictError, "is 2");
  assertEquals(await hasty.get(1), 2);
});

kvTest(
  "calls that wait for one key share a read and a commit",
  async (_, kv) => {
    const trips: string[] = [];
    const store = observed(kv, {
      get: (read) => (trips.push("get"), read()),
      commit: (send) => (trips.push("commit"), send()),
    });
    const map = new KvMap<string, number[]>(store, { prefix: "m" });
    const append = (n: number) => map.update("k", (all = []) => [...all, n]);
    const answers = await Promise.allSettled([
      append(1),
      map.update("k", (all) => {
        all!.push(-1);
        throw "refused";
      }),
      append(2),
      map.delete("k"),
      map.delete("k"),
      append(3),
      map.expireIn("k", 60_000),
      append(4),
    ]);
    assertEquals(
      answers.map((each) => "value" in each ? each.value : each.reason),
      [[1], "refused", [1, 2], true, false, [3], true, [3, 4]],
    );
    assertEquals(trips, ["get", "commit"]);
    assertEquals(await map.get("k"), [3, 4]);
    assertEquals(Number.isFinite(await map.expiresAt("k")), true);
  },
);

kvTest(
  "after a conflict, every combined call decides again",
  async (map, kv) => {
    let rivals = 1;
    const store = observed(kv, {
      commit: async (send) => (rivals-- && await map.set("k", 10), send()),
    });
    const patient = new KvMap<string, number>(store, { prefix: "m" });
    const hasty = new KvMap(store, { prefix: "m", maxAttempts: 1 });
    const results = await Promise.all([
      patient.update("k", (n = 0) => n + 1),
      assertRejects(() => hasty.update("k", () => 99), KvConflictError),
      patient.update("k", (n) => n === 99 ? Promise.reject() : n! * 2),
    ]);
    assertEquals([results[0], results[2], await map.get("k")], [11, 22, 22]);
  },
);

kvTest(
  "a call is never answered from a read older than it",
  async (map, kv) => {
    let late: Promise<boolean> | undefined;
    const slow: KvMap<unknown, unknown> = new KvMap(
      observed(kv, {
        async get(read) {
          const entry = await read();
          if (!late) await map.set("k", 1);
          late ??= slow.delete("k");
          return entry;
        },
      }),
      { prefix: "m" },
    );
    assertEquals([await slow.delete("k"), await late], [false, true]);
  },
);

kvTest<string, number>(
  "a callback can wait for an earlier call",
  async (map) => {
    let calls = 0;
    const first = map.update("k", () => 1);
    const second = map.update("k", async (n) => (calls++, n! + await first));
    const third = map.update("k", (n) => n! * 10);
    assertEquals([await second, await third, calls], [2, 20, 1]);
  },
);

kvTest("a stuck callback holds up the rest only for a while", async (_, kv) => {
  const map = new KvMap(kv, { prefix: "m", maxAttempts: 1 });
  const stuck = (key: string, next: () => Promise<unknown>) => {
    const calls: Promise<unknown>[] = [
      map.update(key, async () => (await calls[1], "slow")).catch((e) =>
        e.name
      ),
      next(),
    ];
    return Promise.all(calls);
  };
  assertEquals(
    await Promise.all([
      stuck("a", () => map.delete("a")),
      stuck("b", () => map.update("b", () => "quick")),
    ]),
    [["slow", false], ["KvConflictError", "quick"]],
  );
});

kvTest("a callback runs in the async context of its caller", async (map) => {
  const request = new AsyncLocalStorage<number>();
  const change = () => request.getStore();
  assertEquals(
    await Promise.all(
      times(3, (i) => request.run(i, () => map.update("k", change))),
    ),
    [0, 1, 2],
  );
});

kvTest(
  "every call behind a stuck one runs, and its attempts count once",
  async (_, kv) => {
    const map = new KvMap<string, number>(kv, { prefix: "m", maxAttempts: 3 });
    let runs = 0;
    const stuck: Promise<number> = map.update("k", async (n) => {
      await Promise.all(behind);
      // The same value again is still another writer's.
      if (++runs === 2) await map.set("k", n!);
      return runs;
    });
    const behind = times(3, () => map.update("k", (n = 0) => n + 1));
    assertEquals([await Promise.all(behind), await stuck], [[1, 2, 3], 3]);
  },
);

kvTest(
  "a key that cannot be decoded for a conflict still ends the call",
  async (map, kv) => {
    await map.set("k", 1);
    const busy = observed(kv, { commit: () => Promise.resolve({ ok: false }) });
    const keyCodec = { encode: String, decode: (): string => JSON.parse("") };
    const coded = new KvMap(busy, { prefix: "m", keyCodec, maxAttempts: 1 });
    await assertRejects(() => coded.delete("k"), TypeError, "keyCodec");
  },
);

kvTest("each caller of a shared compute gets its own copy", async (map, kv) => {
  const [a, b] = await Promise.all(
    [map, new KvMap(kv, { prefix: "m" })].map((each) =>
      each.getOrInsertComputed("k", () => [Math.random()])
    ),
  );
  assertEquals([a, a === b], [b, false]);
  await map.delete("k");
  assertEquals(await map.getOrInsertComputed("k", () => "anew"), "anew");
});

kvTest("a failed compute fails only its own caller", async (map) => {
  const ran: string[] = [];
  const ask = (token: string) =>
    map.getOrInsertComputed("k", async () => {
      ran.push(token);
      await delay(5);
      if (token.startsWith("bad")) throw `401 for ${token}`;
      return token;
    }).catch((error) => error);
  const tokens = ["bad 1", "bad 2", "good 1", "good 2", "bad 3"];
  assertEquals(
    await Promise.all(tokens.map(ask)),
    ["401 for bad 1", "401 for bad 2", "good 1", "good 1", "good 1"],
  );
  assertEquals(ran, ["bad 1", "bad 2", "good 1"]);
});

kvTest("a computed value that is refused is not shared", async (_, kv) => {
  const map = new KvMap(kv, { prefix: "m", guard: isInteger });
  let second;
  const refused = () => {
    second = map.getOrInsertComputed("k", () => 2);
    return delay(20).then(() => 0.5);
  };
  await assertRejects(() => map.getOrInsertComputed("k", refused), GuardError);
  assertEquals(await second, 2);
});

kvTest("update refuses undefined in place of a value", async (map) => {
  const forgetful = (row: unknown) => void (row as { n: number }).n++;
  await map.set("k", { n: 1 });
  const calls = [
    () => map.update("k", forgetful),
    () => map.update("k", () => Promise.resolve()),
    () => KvMap.transaction([map], ([view]) => view.update("k", forgetful)),
  ];
  for (const call of calls) {
    await assertRejects(call, TypeError, '"k" in KvMap: the callback gave');
  }
  assertEquals(await map.get("k"), { n: 1 });
  await map.set("k", undefined);
  assertEquals(await map.update("k", (same) => same), undefined);
});
