// Deletes, iteration and many tiny maps, with pairs as keys.

import { HashMap } from "../../map/hash_map.ts";
import { race } from "../_harness.ts";
import { shapes, STRIDE } from "../_workload.ts";

const { pair } = shapes;
const SIZE = 100_000;
const JSON_KEYS = "Map, JSON.stringify keys";

const positions = Array.from({ length: SIZE }, (_, i) => i);
const ours = () => new HashMap(positions.map((i) => [pair(i), i]));
const theirs = () =>
  new Map(positions.map((i) => [JSON.stringify(pair(i)), i]));

await race({
  name: "delete all, scattered",
  ours() {
    const map = ours();
    return () =>
      positions.filter((i) => map.delete(pair(i * STRIDE % SIZE))).length;
  },
  peers: {
    [JSON_KEYS]() {
      const map = theirs();
      return () =>
        positions.filter((i) =>
          map.delete(JSON.stringify(pair(i * STRIDE % SIZE)))
        ).length;
    },
  },
});

for (const [name, passes] of [["first", 0], ["later", 1]] as const) {
  await race({
    name: `iterate entries, ${name} pass`,
    ours() {
      const map = ours();
      const run = () => {
        let sum = 0;
        for (const [key, value] of map) sum += key[0] + value;
        return sum;
      };
      if (passes) run();
      return run;
    },
    peers: {
      "Map, keys parsed back"() {
        const map = theirs();
        return () => {
          let sum = 0;
          for (const [key, value] of map) sum += JSON.parse(key)[0] + value;
          return sum;
        };
      },
      "Map, array keys by identity"() {
        const map = new Map(positions.map((i) => [pair(i), i]));
        return () => {
          let sum = 0;
          for (const [key, value] of map) sum += key[0] + value;
          return sum;
        };
      },
    },
  });
}

const [full, native] = [ours(), theirs()];
await race({
  name: "iterate values, 10 passes",
  ours: () => () => {
    let sum = 0;
    for (let i = 0; i < 10; i++) {
      for (const value of full.values()) sum += value;
    }
    return sum;
  },
  peers: {
    Map: () => () => {
      let sum = 0;
      for (let i = 0; i < 10; i++) {
        for (const value of native.values()) sum += value;
      }
      return sum;
    },
  },
});

await race({
  name: "100,000 maps of 3 entries",
  ours: () => () => {
    let sum = 0;
    for (let i = 0; i < SIZE; i++) {
      const map = new HashMap<number[], number>();
      for (let k = 0; k < 3; k++) map.set(pair(i + k), k);
      sum += map.get(pair(i + 1))!;
    }
    return sum;
  },
  peers: {
    [JSON_KEYS]: () => () => {
      let sum = 0;
      for (let i = 0; i < SIZE; i++) {
        const map = new Map<string, number>();
        for (let k = 0; k < 3; k++) map.set(JSON.stringify(pair(i + k)), k);
        sum += map.get(JSON.stringify(pair(i + 1)))!;
      }
      return sum;
    },
  },
});
