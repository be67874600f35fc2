import { assert, assertEquals, assertRejects } from "@std/assert";
import { Process, processTest } from "../_testing/kv/processes.ts";
import { delay, kvTest } from "../_testing/kv/store.ts";
import { KvConflictError } from "./kv_conflict_error.ts";
import { KvMap } from "./kv_map.ts";

/** The key that the workers increment. */
const COUNTER = { day: new Date(0), page: "/" };

function times<T>(count: number, make: (i: number) => T): T[] {
  return Array.from({ length: count }, (_, i) => make(i));
}

function worker(job: string, file: string, count: number): Process {
  const script = import.meta.resolve("../_testing/kv/worker.ts");
  const flags = ["--no-config", "--unstable-kv", "-RW"];
  return new Process(["run", ...flags, script, job, file, String(count)]);
}

kvTest("updates made together take turns, across maps", async (map, kv) => {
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
    () => map.update(["k"], () => map.set(["k"], ++attempts)),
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

Deno.test("an error other than a conflict is not retried", async () => {
  const kv = await Deno.openKv(":memory:");
  let calls = 0;
  const closing = () => {
    calls++;
    kv.close();
  };
  const map = new KvMap(kv, { prefix: "m" });
  await assertRejects(() => map.update("k", closing), Deno.errors.BadResource);
  assertEquals(calls, 1);
});

processTest("4 processes lose none of 2,000 increments", async (file) => {
  using kv = await Deno.openKv(file);
  await using a = worker("increment", file, 500);
  await using b = worker("increment", file, 500);
  await using c = worker("increment", file, 500);
  await using d = worker("increment", file, 500);
  const workers = [a, b, c, d];
  for (const each of workers) assertEquals(await each.line(), "ready");
  await Promise.all(workers.map((each) => each.endInput()));
  const totals = await Promise.all(workers.map((each) => each.lines()));

  assertEquals(
    totals.flat().map(Number).sort((x, y) => x - y),
    times(2000, (i) => i + 1),
  );
  const map = new KvMap(kv, { prefix: "m" });
  assertEquals(await map.get(COUNTER), 2000);
  assertEquals(await map.count({ startsWith: ["single"] }), 2000);
  assertEquals(await map.count({ startsWith: ["bulk"] }), 2000);
});

processTest("killing a writer loses no acknowledged write", async (file) => {
  const BULK = 50;
  const rounds: number[] = [];
  for (const pause of [0, 3, 11]) {
    await using writer = worker("write", file, BULK);
    for (let i = 0; i < 10; i++) rounds.push(Number(await writer.line()));
    await delay(pause);
    await writer.kill();
    rounds.push(...(await writer.lines()).map(Number));
  }

  using kv = await Deno.openKv(file);
  const map = new KvMap<unknown, number>(kv, { prefix: "m" });
  const last = (await map.get(COUNTER))!;
  assert(last >= rounds.at(-1)!);
  assertEquals(new Set(rounds).size, rounds.length);
  assertEquals(await map.getMany(rounds.map((n) => ["single", n])), rounds);
  for (let round = 1; round <= last; round++) {
    const count = await map.count({ startsWith: ["bulk", round] });
    // A bulk write that was cut off is either whole or absent.
    assert(count === BULK || count === 0 && !rounds.includes(round));
  }
});
