// Interned tuples and records, against the packages that make such keys today.
//
// Every timed run starts by letting the event loop turn, as a server's would:
// reading a weak reference costs most the first time in a turn. What a race
// makes stays alive until it ends, so no contender pays for another's finalisers.

import { tuple as immutableTuple } from "immutable-tuple";
import keyalesce from "keyalesce";
import { bytesInUse, collectGarbage, turn } from "../../_testing/gc.ts";
import { record, tuple } from "../../vo/intern.ts";
import { type Contender, race } from "../_harness.ts";
import { STRIDE } from "../_workload.ts";

type Make = (x: number, y: number) => unknown;

const SIZE = 50_000;
const DROPPED = 300_000;
const KEYALESCE = "keyalesce";
const IMMUTABLE = "immutable-tuple";

const ours: Make = (x, y) => tuple(x, y);
const peers: Record<string, Make> = {
  [KEYALESCE]: (x, y) => keyalesce([x, y]),
  [IMMUTABLE]: (x, y) => immutableTuple(x, y),
};

let unused = 0;

/** Makes `count` pairs that nobody has made before. */
function batch(make: Make, count = SIZE): { x: number; values: unknown[] } {
  const x = unused += 1000;
  const values = [];
  for (let i = 0; i < count; i++) values.push(make(x + i % 250, i / 250 | 0));
  return { x, values };
}

function making(make: Make): Contender {
  const kept: unknown[][] = [];
  return () => async () => {
    await turn();
    kept.push(batch(make).values);
    return kept.at(-1)!.length;
  };
}

function finding(make: Make): Contender {
  const { x, values } = batch(make);
  return () => async () => {
    await turn();
    let found = 0;
    for (let n = 0; n < SIZE; n++) {
      const i = n * STRIDE % SIZE;
      if (make(x + i % 250, i / 250 | 0) === values[i]) found++;
    }
    return found;
  };
}

async function compare(
  name: string,
  work: (make: Make) => Contender,
  [make, others]: [Make, Record<string, Make>],
  targets: Record<string, number> = {},
): Promise<void> {
  await race({
    name,
    ours: work(make),
    peers: Object.fromEntries(
      Object.entries(others).map(([peer, make]) => [peer, work(make)]),
    ),
    targets,
    rounds: 7,
  });
  await collectGarbage();
}

async function reportMemory(name: string, make: Make, limit?: number) {
  await collectGarbage();
  const before = bytesInUse();
  (() => void batch(make, DROPPED))();
  await collectGarbage(5);
  const left = (bytesInUse() - before) / 1e6;
  const verdict = limit &&
    `, target under ${limit} MB ${left < limit ? "met" : "MISSED"}`;
  console.log(
    `300,000 dropped, ${name}: ${left.toFixed(1)} MB left${verdict ?? ""}`,
  );
}

class Owner {}

await reportMemory("tuple(int, int)", ours, 3);
await reportMemory("record({x, y: [int]})", (x, y) => record({ x, y: [y] }), 3);
await reportMemory("tuple(instance, int)", (_, y) => tuple(new Owner(), y), 3);
for (const [peer, make] of Object.entries(peers)) {
  await reportMemory(peer, make);
}

await compare("existing tuple", finding, [ours, peers], { [KEYALESCE]: 3 });
await compare("existing record", finding, [(x, y) => record({ x, y }), {
  [`${KEYALESCE}, flattened`]: (x, y) => keyalesce(["x", x, "y", y]),
}]);
await compare("new tuple", making, [ours, peers], { [KEYALESCE]: 2 });
