// HashMap on every key shape, all in one process, against what people use today.

import { MutableHashMap, Option } from "effect";
import { fromJS, Map as ImmutableMap } from "immutable";
import { HashMap } from "../../map/hash_map.ts";
import { race } from "../_harness.ts";
import { type NumberMap, shapes, workload } from "../_workload.ts";

const { pair, record, nested, integer, string } = shapes;

function effect<K>(): NumberMap<K> {
  const map = MutableHashMap.empty<K, number>();
  return {
    set: (key, value) => MutableHashMap.set(map, key, value),
    get: (key) => Option.getOrUndefined(MutableHashMap.get(map, key)),
  };
}

class Point {
  constructor(readonly x: number, readonly y: number) {}
  hashCode(): number {
    return Math.imul(this.x, 0x9e3779b1) + this.y | 0;
  }
  equals(other: unknown): boolean {
    return other instanceof Point && other.x === this.x && other.y === this.y;
  }
}
const point = (i: number) => new Point(i % 1000, i / 1000 | 0);

class Entity {
  constructor(readonly id: number) {}
}
const entities = Array.from({ length: 200_000 }, (_, i) => new Entity(i));
const entity = (i: number) => entities[i]!;

// Parsing gives each its own characters, as a program's strings have.
const urls: string[] = JSON.parse(JSON.stringify(
  entities.map(({ id }) => `https://example.com/catalogue/items/${id}/reviews`),
));
const url = (i: number) => urls[i]!;

const ours = <K>(key: (i: number) => K) => workload(() => new HashMap(), key);
const native = <K>(key: (i: number) => K) => workload(() => new Map(), key);
const immutable = <K>(key: (i: number) => K) =>
  workload(() => ImmutableMap<K, number>().asMutable(), key);

const JSON_KEYS = "Map, JSON.stringify keys";
const JOINED = "Map, hand-joined keys";
const EFFECT = "Effect MutableHashMap";
const IMMUTABLE = "Immutable.js Map";

// The table's code has seen every shape before anything is timed.
for (const key of [pair, record, nested, integer, string, entity, point]) {
  (await ours<unknown>(key))()();
}

await race({
  name: "[int, int]",
  ours: await ours(pair),
  peers: {
    [JSON_KEYS]: await native((i) => JSON.stringify(pair(i))),
    [JOINED]: await native((i) => {
      const [x, y] = pair(i);
      return `${x},${y}`;
    }),
  },
  targets: { [JSON_KEYS]: 3 },
});
await race({
  name: "{string, int, string}",
  ours: await ours(record),
  peers: {
    [JSON_KEYS]: await native((i) => JSON.stringify(record(i))),
    [JOINED]: await native((i) => {
      const { origin, day, destination } = record(i);
      return `${origin},${day},${destination}`;
    }),
  },
  targets: { [JSON_KEYS]: 2 },
});
await race({
  name: "[string, {string, [int, int]}]",
  ours: await ours(nested),
  peers: { [JSON_KEYS]: await native((i) => JSON.stringify(nested(i))) },
  targets: { [JSON_KEYS]: 1.2 },
});
for (const [name, key] of Object.entries({ integer, string, url, entity })) {
  await race({
    name: `${name} keys`,
    ours: await ours<unknown>(key),
    peers: { "Map": await native<unknown>(key) },
    targets: { "Map": key === entity ? 0.6 : 0.67 },
  });
}
await race({
  name: "Hashable keys",
  ours: await ours(point),
  peers: { [IMMUTABLE]: await immutable(point) },
  rounds: 5,
});
for (
  const [name, key] of [["[int, int]", pair], [
    "{string, int, string}",
    record,
  ]] as const
) {
  await race({
    name,
    ours: await ours<unknown>(key),
    peers: {
      [EFFECT]: await workload<unknown>(effect, key),
      [IMMUTABLE]: await immutable((i) => fromJS(key(i))),
    },
    targets: { [EFFECT]: 5, [IMMUTABLE]: 10 },
    rounds: 3,
  });
}
