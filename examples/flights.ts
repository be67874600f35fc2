// `deno task demo`: questions about real flights, answered with composite keys.

import { HashMap, HashSet } from "@keyed/collections";
import { readFlights } from "./flights_data.ts";
import { worstRoutes } from "./flights_report.ts";
import { printTable } from "./print_table.ts";

const flights = readFlights();

// An array as the key: the direction matters.
const routes = HashMap.countBy(flights, (f) => [f.origin, f.destination]);

// A set as the key: it does not.
const pairs = HashMap.countBy(
  flights,
  (f) => new Set([f.origin, f.destination]),
);

// An object as the key.
const days = HashMap.groupBy(flights, (f) => ({
  airport: f.origin,
  day: f.date.slice(0, 10),
}));

const returns = new HashSet(routes.keys().map((route) => route.toReversed()));

printTable("Flights within the United States, January to March 2001", [
  { what: "flights", count: flights.length },
  { what: "routes, by [origin, destination]", count: routes.size },
  { what: "routes in either direction, by a set", count: pairs.size },
  { what: "routes with no way back", count: routes.difference(returns).size },
  { what: "airport days, by { airport, day }", count: days.size },
]);

printTable(
  "The busiest routes, in either direction",
  [...pairs].sort(([, a], [, b]) => b - a).slice(0, 5).map((
    [[a, b], both],
  ) => ({
    between: `${a} and ${b}`,
    out: routes.get([a!, b!]) ?? 0,
    back: routes.get([b!, a!]) ?? 0,
    both,
  })),
);

printTable(
  "The airport days that lost the most time",
  Array.from(days, ([key, group]) => ({
    ...key,
    flights: group.length,
    "minutes late": group.reduce((sum, f) => sum + Math.max(f.delay, 0), 0),
  })).sort((a, b) => b["minutes late"] - a["minutes late"]).slice(0, 5),
);

printTable(
  "The routes with the worst median delay, of those flown 20 times or more",
  worstRoutes(flights, { limit: 5 }),
);
