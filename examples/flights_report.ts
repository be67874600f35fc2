// A fluent report: the routes with the worst median delay.

import { collect } from "../collection/mod.ts";
import type { Flight } from "./flights_data.ts";

/** One line of the report. Delays are in minutes. */
export interface RouteDelay {
  origin: string;
  destination: string;
  flights: number;
  medianDelay: number;
  worstDelay: number;
  /** The share of the flights that were over 15 minutes late. */
  percentLate: number;
}

/**
 * The `limit` routes with the worst median delay, of those flown at least
 * `minFlights` times. Of routes that tie, the busier comes first.
 */
export function worstRoutes(
  flights: Iterable<Flight>,
  { minFlights = 20, limit = 10 } = {},
): RouteDelay[] {
  return collect(flights)
    .groupBy((flight) => [flight.origin, flight.destination])
    .filter((route) => route.size >= minFlights)
    .map((route, [origin, destination]) => ({
      origin,
      destination,
      flights: route.size,
      medianDelay: route.median("delay")!,
      worstDelay: route.max("delay")!,
      percentLate: route.percentage((f) => f.delay > 15, { precision: 0 })!,
    }))
    .sortBy([
      { by: "medianDelay", descending: true },
      { by: "flights", descending: true },
    ])
    .take(limit)
    .toArray();
}
