// Programs on the rows of a table.

import { flatRollup, mean } from "d3-array";
import type { Flight } from "../../examples/flights_data.ts";
import { collect } from "../../mod.ts";
import { JOINED, JSON_TEXT, type Program } from "./program.ts";

const total = (means: number[]) => means.reduce((a, b) => a + b).toFixed(3);

/** The mean delay of each route. */
export const groupAndMean: Program = (data) => {
  const flights = data.flights(10);
  return {
    ours: () =>
      total(
        collect(flights)
          .groupBy((flight) => [flight.origin, flight.destination])
          .map((route) => route.avg("delay")!)
          .toArray(),
      ),
    peers: {
      [JOINED]: () =>
        total(Array.from(
          Map.groupBy(flights, (f) => `${f.origin},${f.destination}`).values(),
          (route) => route.reduce((sum, f) => sum + f.delay, 0) / route.length,
        )),
      "d3 flatRollup": () =>
        total(
          flatRollup(
            flights,
            (route: Flight[]) => mean(route, (flight: Flight) => flight.delay),
            (flight: Flight) => flight.origin,
            (flight: Flight) => flight.destination,
          ).map((row: number[]) => row[2]),
        ),
    },
  };
};

/** Drops the repeats from a file that was read `times` over. */
function uniqueRows(file: string, times: number): Program {
  return (data) => {
    const rows = data.rows<object>(file, times);
    return {
      ours: () => collect(rows).unique().size,
      peers: {
        [JSON_TEXT]() {
          const seen = new Set<string>();
          return rows.filter((row) => {
            const text = JSON.stringify(row);
            return !seen.has(text) && seen.add(text);
          }).length;
        },
      },
    };
  };
}

export const uniqueFlights: Program = uniqueRows("flights-20k.json", 3);
export const uniqueMovies: Program = uniqueRows("movies.json", 5);
