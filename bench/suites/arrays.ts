// `distinct` and its relatives, against es-toolkit's functions that take a
// comparison, and against a native Set of JSON texts.

import {
  differenceWith,
  intersectionWith,
  isEqual,
  unionWith,
  uniqWith,
} from "es-toolkit";
import {
  distinct,
  distinctBy,
  intersect,
  union,
  withoutAll,
} from "../../set/mod.ts";
import { type Contender, race } from "../_harness.ts";

type Stop = { line: string; stop: number; zone: number };
type Way = (a: Stop[], b: Stop[]) => Stop[];

const text = (value: unknown) => JSON.stringify(value);

function distinctText(list: Stop[], keyOf: (stop: Stop) => string): Stop[] {
  const seen = new Set<string>();
  return list.filter((stop) => {
    const key = keyOf(stop);
    return !seen.has(key) && seen.add(key);
  });
}

const functions: Record<string, { ours: Way; toolkit: Way; json: Way }> = {
  distinct: {
    ours: (a) => distinct(a),
    toolkit: (a) => uniqWith(a, isEqual),
    json: (a) => distinctText(a, text),
  },
  distinctBy: {
    ours: (a) => distinctBy(a, (x) => [x.line, x.stop]),
    toolkit: (a) =>
      uniqWith(a, (x, y) => isEqual([x.line, x.stop], [y.line, y.stop])),
    json: (a) => distinctText(a, (x) => text([x.line, x.stop])),
  },
  union: {
    ours: (a, b) => union(a, b),
    toolkit: (a, b) => unionWith(a, b, isEqual),
    json: (a, b) => distinctText(a.concat(b), text),
  },
  intersect: {
    ours: (a, b) => intersect(a, b),
    toolkit: (a, b) => uniqWith(intersectionWith(a, b, isEqual), isEqual),
    json(a, b) {
      const wanted = new Set(b.map(text));
      return a.filter((x) => wanted.delete(text(x)));
    },
  },
  withoutAll: {
    ours: (a, b) => withoutAll(a, b),
    toolkit: (a, b) => differenceWith(a, b, isEqual),
    json(a, b) {
      const unwanted = new Set(b.map(text));
      return a.filter((x) => !unwanted.has(text(x)));
    },
  },
};

/** Parsed records, of which a quarter are repeats. */
function stops(size: number, first: number): Stop[] {
  return JSON.parse(text(Array.from({ length: size }, (_, i) => {
    const id = first + i % (size * 3 / 4);
    return { line: `line ${id % 40}`, stop: id, zone: id % 6 };
  })));
}

for (const size of [12, 100, 1000, 100_000]) {
  const [a, b] = [stops(size, 0), stops(size, size / 2)];
  const repeated = (way: Way, count: number): Contender => () => () => {
    let length = 0;
    for (let i = 0; i < count; i++) length += way(a, b).length;
    return length;
  };
  for (const [name, { ours, toolkit, json }] of Object.entries(functions)) {
    const count = Math.ceil(20_000 / size);
    await race({
      name: `${name}, ${size} items`,
      ours: repeated(ours, count),
      peers: { "JSON keys": repeated(json, count) },
    });
    // es-toolkit compares every pair, which would take minutes on a longer list.
    if (size > 100) continue;
    await race({
      name: `${name}, ${size} items`,
      ours: repeated(ours, count),
      peers: { "es-toolkit": repeated(toolkit, count) },
      rounds: 3,
    });
  }
}
