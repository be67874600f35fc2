// Summaries and joins on a pair of columns, against d3-array, Arquero and code
// written by hand, on 200,000 rows.

import * as aq from "arquero";
import * as d3 from "d3-array";
import { collect } from "../../collection/mod.ts";
import { race } from "../_harness.ts";
import { Data } from "../programs/data.ts";
import { folder } from "../programs/folder.ts";

interface Route {
  origin: string;
  destination: string;
}

interface Flight extends Route {
  delay: number;
}

let state = 1;
const below = (limit: number) => (state = state * 48271 % 0x7fffffff) % limit;
const airports = Array.from({ length: 60 }, (_, i) => `A${100 + i}`);
const flights = Array.from({ length: 200_000 }, (): Flight => ({
  origin: airports[below(60)]!,
  destination: airports[below(60)]!,
  delay: below(240) - 40,
}));
// One route in ten has no fare.
const fares = airports
  .flatMap((origin) => airports.map((destination) => ({ origin, destination })))
  .filter(() => below(10))
  .map((route) => ({ ...route, fare: 50 + below(400) }));

const pair = ["origin", "destination"] as const;
const joined = (route: Route) => `${route.origin}|${route.destination}`;
const delayOf = (flight: Flight) => flight.delay;

// Arquero keeps columns, so it is timed from rows and from a table made before.
const flightTable = aq.from(flights);
const fareTable = aq.from(fares);

/** A checksum that does not depend on the order of the rows. */
function total<T>(rows: Iterable<T>, measure: (row: T) => number): number {
  let sum = 0;
  for (const row of rows) sum += Math.round(1000 * measure(row));
  return sum;
}

interface Summary {
  n: number;
  delay: number | undefined;
  worst: number | undefined;
}

const weigh = ({ n, delay, worst }: Summary) => n + delay! + worst!;

function rollUp(table: aq.ColumnTable): number {
  const summaries = table.groupby(...pair).rollup({
    n: aq.op.count(),
    delay: aq.op.sum("delay"),
    worst: aq.op.max("delay"),
  }).objects() as Summary[];
  // Its running mean rounds differently, which would change the checksum.
  return total(summaries, (s) => weigh({ ...s, delay: s.delay! / s.n }));
}

for (
  const [name, rows] of [["real flights", new Data(folder).flights(10)], [
    "random routes",
    flights,
  ]] as const
) {
  const table = aq.from(rows);
  await race({
    name: `summarizeBy, ${name}`,
    ours: () => () =>
      total(
        collect<Flight>(rows).summarizeBy(pair, {
          n: ["count"],
          delay: ["avg", "delay"],
          worst: ["max", "delay"],
        }),
        weigh,
      ),
    peers: {
      "d3 flatRollup": () => () =>
        total<[string, string, Summary]>(
          d3.flatRollup(
            rows,
            (group: Flight[]) => ({
              n: group.length,
              delay: d3.mean(group, delayOf),
              worst: d3.max(group, delayOf),
            }),
            (flight: Flight) => flight.origin,
            (flight: Flight) => flight.destination,
          ),
          ([, , summary]) => weigh(summary),
        ),
      "Arquero, from rows": () => () => rollUp(aq.from(rows)),
      "Arquero, from its table": () => () => rollUp(table),
    },
    targets: { "d3 flatRollup": 2 },
  });
}

type Fare = typeof fares[number];
const cost = ([flight, { fare }]: [Flight, Fare]) => flight.delay + fare;

function joinByHand(): [Flight, Fare][] {
  const faresByRoute = Map.groupBy(fares, joined);
  const pairs: [Flight, Fare][] = [];
  for (const flight of flights) {
    const matches = faresByRoute.get(joined(flight));
    if (matches) { for (const fare of matches) pairs.push([flight, fare]); }
  }
  return pairs;
}

function joinTables(left: aq.ColumnTable, right: aq.ColumnTable): number {
  const table = left.join(right, [[...pair], [...pair]]);
  const column = (name: string) => table.array(name) as number[];
  return total(column("delay"), Number) + total(column("fare"), Number);
}

await race({
  name: "innerJoin on a pair",
  ours: () => () =>
    total(collect(flights).innerJoin(fares, { on: pair }), cost),
  peers: {
    "Map of joined strings": () => () => total(joinByHand(), cost),
    "Arquero, from rows": () => () =>
      joinTables(aq.from(flights), aq.from(fares)),
    "Arquero, from its tables": () => () => joinTables(flightTable, fareTable),
  },
  targets: { "Map of joined strings": 1.2 },
});

await race({
  name: "antiJoin on a pair",
  ours: () => () =>
    total(collect(flights).antiJoin(fares, { on: pair }), delayOf),
  peers: {
    "Set of joined strings": () => () => {
      const priced = new Set(fares.map(joined));
      return total(flights.filter((f) => !priced.has(joined(f))), delayOf);
    },
    "Arquero, from its tables": () => () =>
      total(
        flightTable.antijoin(fareTable, [[...pair], [...pair]]).array(
          "delay",
        ) as number[],
        Number,
      ),
  },
});

await race({
  name: "stddev",
  ours: () => () => total([collect(flights).stddev("delay")], Number),
  peers: {
    "d3 deviation": () => () => total([d3.deviation(flights, delayOf)], Number),
  },
});

const { success, stdout } = await new Deno.Command(Deno.execPath(), {
  args: [
    "run",
    "--v8-flags=--max-old-space-size=256",
    import.meta.resolve("./_summary_memory.ts"),
  ],
  stderr: "inherit",
}).output();
console.log(
  "lazy summarizeBy, 256 MB heap".padEnd(36),
  new TextDecoder().decode(stdout).trim(),
  `target ${success ? "met" : "MISSED"}`,
);
