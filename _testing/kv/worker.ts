// One of several processes on a database file: `worker.ts <job> <file> <count>`.

import { KvMap } from "../../map/kv_map.ts";

const [job, file, count] = Deno.args;
using kv = await Deno.openKv(file);
const map = new KvMap<unknown, number>(kv, { prefix: "m" });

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

if (job === "increment") {
  // Every process starts when its input ends, so that they all overlap.
  console.log("ready");
  await new Response(Deno.stdin.readable).text();
  const rounds = Array.from({ length: Number(count) }, () => round(1));
  console.log((await Promise.all(rounds)).join("\n"));
} else {
  // This goes on until it is killed. Each line acknowledges a round.
  for (;;) console.log(String(await round(Number(count))));
}
