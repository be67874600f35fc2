// One of several processes on a database: `worker.ts <job> <file or URL> <count>`.

import { KvMap } from "../../kv/kv_map.ts";
import { observed } from "./network.ts";

const [job, location, count] = Deno.args;
using kv = await Deno.openKv(location);
// On a busy machine, a process can be kept from the file's lock for a long time.
const maxAttempts = 10_000;
const map = new KvMap<unknown, number>(kv, { prefix: "m", maxAttempts });

/** Increments the counter, and records the new total in each kind of write. */
async function round(bulkSize: number): Promise<number> {
  const total = await map.update(
    { page: "/", day: new Date(0) },
    (total = 0) => total + 1,
  );
  await map.set(["single", total], total);
  await map.setAll(
    Array.from({ length: bulkSize }, (_, i) => [["bulk", total, i], total]),
  );
  return total;
}

/** Moves 1 between two of four accounts, and logs that under the id that it prints. */
async function transfer(rounds: number): Promise<void> {
  // A server loses replies by itself. On a file, every commit is sent twice.
  const store = location!.startsWith("http")
    ? kv
    : observed(kv, { commit: (send) => send().then(send) });
  const accounts = new KvMap<number, number>(store, {
    prefix: "accounts",
    maxAttempts,
  });
  const log = new KvMap<string, number[]>(store, {
    prefix: "log",
    maxAttempts,
  });
  for (let i = 0; i < rounds; i++) {
    const [id, from, to] = [crypto.randomUUID(), i % 3, i % 3 + 1];
    await KvMap.transaction([accounts, log], async ([a, l]) => {
      await a.set(from, (await a.get(from))! - 1);
      await a.update(to, (balance) => balance! + 1);
      await l.set(id, [from, to]);
    });
    console.log(id);
  }
}

/** Every process starts when its input ends. */
async function start(): Promise<void> {
  console.log("ready");
  await new Response(Deno.stdin.readable).text();
}

if (job === "increment") {
  await start();
  for (let left = Number(count); left > 0; left -= 4) {
    const rounds = Array.from({ length: Math.min(left, 4) }, () => round(1));
    console.log((await Promise.all(rounds)).join("\n"));
  }
} else if (job === "transfer") {
  await start();
  await transfer(Number(count));
} else {
  // This goes on until it is killed. Each line acknowledges a round.
  for (;;) console.log(String(await round(Number(count))));
}
