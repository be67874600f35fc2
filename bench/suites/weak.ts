// The weak collections, against the package `weakref` and the native `WeakMap`.
//
// Every timed run starts by letting the event loop turn, as a server's would:
// reading a weak reference costs most the first time in a turn.

import * as weakref from "weakref";
import { turn } from "../../_testing/gc.ts";
import { IterableWeakMap } from "../../weak/iterable_weak_map.ts";
import { WeakValueMap } from "../../weak/weak_value_map.ts";
import { type Contender, race } from "../_harness.ts";
import { type NumberMap, STRIDE } from "../_workload.ts";

interface Subject extends NumberMap<object>, Iterable<[object, number]> {
  delete(key: object): boolean;
}

const SIZE = 50_000;
const keys = Array.from({ length: SIZE }, (_, id) => ({ id }));
const names = keys.map(({ id }) => `user:${id}`);

function timed<T>(prepare: () => T, run: (subject: T) => unknown): Contender {
  return () => {
    const subject = prepare();
    return async () => {
      await turn();
      return run(subject);
    };
  };
}

function fill<T extends NumberMap<object>>(map: T): T {
  // From 1, because `weakref` does not delete an entry whose value is falsy.
  for (const key of keys) map.set(key, key.id + 1);
  return map;
}

function read(map: NumberMap<object>, times = 10): number {
  let sum = 0;
  for (let n = 0; n < times * SIZE; n++) {
    sum += map.get(keys[n * STRIDE % SIZE]!)!;
  }
  return sum;
}

const works: Record<string, (create: () => Subject) => Contender> = {
  set: (create) => timed(create, (map) => fill(map).get(keys[7]!)),
  "fill, then get": (create) =>
    timed(() => create, (create) => read(fill(create()), 1)),
  "get x10": (create) => timed(() => fill(create()), read),
  iterate: (create) =>
    timed(() => fill(create()), (map) => {
      let sum = 0;
      for (const [, value] of map) sum += value;
      return sum;
    }),
  delete: (create) =>
    timed(
      () => fill(create()),
      (map) => keys.filter((k) => map.delete(k)).length,
    ),
};

for (const [name, work] of Object.entries(works)) {
  await race({
    name: `IterableWeakMap ${name}`,
    ours: work(() => new IterableWeakMap()),
    peers: {
      weakref: work(() => new weakref.IterableWeakMap()),
      ...name !== "iterate" &&
        { "WeakMap (not iterable)": work(() => new WeakMap() as never) },
    },
    targets: { weakref: 1 },
    rounds: 15,
  });
}

function setAndGet(
  map: Pick<Map<string, { id: number }>, "get" | "set">,
): number {
  for (const value of keys) map.set(names[value.id]!, value);
  return names.reduce((sum, name) => sum + map.get(name)!.id, 0);
}

await race({
  name: "WeakValueMap set and get",
  ours: timed(() => new WeakValueMap<string, { id: number }>(), setAndGet),
  peers: {
    weakref: timed(
      () => new weakref.WeakValueMap<string, { id: number }>(),
      setAndGet,
    ),
  },
  rounds: 15,
});
