import { assert, assertEquals } from "@std/assert";
import { loseEvery } from "../_testing/kv/network.ts";
import { processTest, release, startWorker } from "../_testing/kv/processes.ts";
import { delay, newRemoteDatabase, times } from "../_testing/kv/store.ts";
import { KvMap } from "./kv_map.ts";

/** The key that the workers increment. */
const COUNTER = { day: new Date(0), page: "/" };

processTest("4 processes lose none of 800 increments", async (file) => {
  using kv = await Deno.openKv(file);
  await using a = startWorker("increment", file, 200);
  await using b = startWorker("increment", file, 200);
  await using c = startWorker("increment", file, 200);
  await using d = startWorker("increment", file, 200);
  const workers = [a, b, c, d];
  await release(workers);
  const totals = await Promise.all(workers.map((each) => each.lines()));

  assertEquals(
    totals.flat().map(Number).sort((x, y) => x - y),
    times(800, (i) => i + 1),
  );
  const map = new KvMap(kv, { prefix: "m" });
  assertEquals(await map.get(COUNTER), 800);
  assertEquals(await map.count({ startsWith: ["single"] }), 800);
  assertEquals(await map.count({ startsWith: ["bulk"] }), 800);
});

processTest("killing a writer loses no acknowledged write", async (file) => {
  const BULK = 50;
  const rounds: number[] = [];
  for (const pause of [0, 3, 11]) {
    await using writer = startWorker("write", file, BULK);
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

processTest(
  "transfers keep their total through lost replies and a kill",
  async (file) => {
    const location = newRemoteDatabase() ?? file;
    using kv = await Deno.openKv(location);
    const accounts = new KvMap<number, number>(kv, { prefix: "accounts" });
    const log = new KvMap<string, [number, number]>(kv, { prefix: "log" });
    await accounts.setAll(times(4, (i) => [i, 100]));
    if (location !== file) await loseEvery(location, 7);

    await using a = startWorker("transfer", location, 20);
    await using b = startWorker("transfer", location, 20);
    await using victim = startWorker("transfer", location, Infinity);
    await release([a, b, victim]);
    const acknowledged = [];
    for (let i = 0; i < 8; i++) acknowledged.push((await victim.line())!);
    await victim.kill();
    const finished = [...await a.lines(), ...await b.lines()];
    acknowledged.push(...finished, ...await victim.lines());

    const transfers = new Map(await Array.fromAsync(log));
    assertEquals(finished.length, 40);
    assertEquals(acknowledged.filter((id) => !transfers.has(id)), []);
    assert(transfers.size <= acknowledged.length + 1);
    // A transfer that took effect twice would have moved more than the log says.
    const expected = times(4, () => 100);
    for (const [from, to] of transfers.values()) {
      expected[from]!--;
      expected[to]!++;
    }
    assertEquals(await Array.fromAsync(accounts.values()), expected);
  },
);
