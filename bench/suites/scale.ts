// Time and memory as a map of pairs grows to 10 million entries.

import { bytesInUse } from "../../_testing/gc.ts";
import { HashMap } from "../../map/hash_map.ts";
import { race } from "../_harness.ts";
import { type NumberMap, shapes, workload } from "../_workload.ts";

const { pair } = shapes;
const text = (i: number) => JSON.stringify(pair(i));

/** The bytes an entry takes, key included, when filled and once its keys were read. */
function bytesPerEntry<K>(
  map: NumberMap<K> & { keys(): Iterable<K> },
  key: (i: number) => K,
  size: number,
): string {
  const before = bytesInUse();
  const share = () => Math.round((bytesInUse() - before) / size);
  for (let i = 0; i < size; i++) map.set(key(i), i);
  const filled = share();
  for (const _ of map.keys());
  const read = share();
  if (map.get(key(1)) !== 1) throw new Error("The map lost an entry");
  return `${filled} B, ${read} B after keys()`;
}

for (const [size, rounds] of [[1e5, 9], [1e6, 3], [1e7, 1]] as const) {
  const name = `${size.toLocaleString("en-US")} pairs`;
  await race({
    name,
    ours: await workload(() => new HashMap(), pair, size),
    peers: {
      "Map, JSON.stringify keys": await workload(() => new Map(), text, size),
    },
    rounds,
    warmUps: size > 1e5 ? 0 : undefined,
  });
  console.log(
    `${name}, memory an entry: ours ${
      bytesPerEntry(new HashMap(), pair, size)
    };`,
    `Map ${bytesPerEntry(new Map(), text, size)}`,
  );
}
