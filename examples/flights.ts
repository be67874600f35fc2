// `deno task demo`: questions about real flights, each with the code that answers it.

import { collect, HashMap } from "@keyed/collections";
import { readFlights } from "./flights_data.ts";
import { worstRoutes } from "./flights_report.ts";
import { stepPrinter } from "./flights_steps.ts";

const show = stepPrinter(import.meta.url);

// The data: 20,000 flights within the United States, January to March 2001.
const flights = collect(readFlights());
show(flights.take(2).toArray());

// How many routes are there? An array is a key, and its order matters.
const routes = HashMap.countBy(flights, (f) => [f.origin, f.destination]);
show(routes.size);

// How often was one flown? Any equal array finds the entry.
show(routes.get(["LAX", "PHX"]));

// And if the direction does not matter? A set is a key too.
show(flights.countBy((f) => new Set([f.origin, f.destination])).size);

// Which airport had the busiest day? This key is an object.
const days = flights.countBy((f) => ({
  airport: f.origin,
  day: f.date.slice(0, 10),
}));
show(days.entries().maxBy(([, count]) => count));

// How late is each route, in minutes? One pass gives several statistics.
const delays = flights.summarizeBy(["origin", "destination"], {
  flights: ["count"],
  mean: ["avg", "delay"],
  worst: ["max", "delay"],
});
show(delays.get(["LAX", "PHX"]));

// Which busy routes are much later than their way back? Join on the reverse key.
const busy = delays.where("flights", ">=", 20)
  .map(({ mean }, [from, to]) => ({ from, to, late: mean! }));
const lopsided = busy.innerJoin(busy, {
  on: ["from", "to"],
  to: ["to", "from"],
})
  .map(([out, back]) => ({ ...out, lateBack: back.late }))
  .sortBy((trip) => trip.lateBack - trip.late);
show(lopsided.take(3).toArray());

// How many routes have no way back? A left join keeps what finds no partner.
const returns = routes.keys().map((route) => route.toReversed());
const trips = delays.keys().leftJoin(returns, { on: (route) => route });
show(trips.count(([, back]) => back === undefined));

// Which routes have the worst median delay? This report is in flights_report.ts.
show(worstRoutes(flights, { limit: 3 }));
