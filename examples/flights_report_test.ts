import { assertEquals } from "@std/assert";
import type { Flight } from "./flights_data.ts";
import { worstRoutes } from "./flights_report.ts";

function route(origin: string, destination: string, delays: number[]) {
  return delays.map((delay): Flight => (
    { date: "2001/01/01 06:00", delay, distance: 500, origin, destination }
  ));
}

const flights = [
  ...route("SEA", "ANC", [-5, 300, 0]),
  ...route("DTW", "LAS", [20, 20]),
  ...route("LAS", "DTW", [40, 10, 30, 0]),
  ...route("ORD", "BOS", [999]),
];

Deno.test("worstRoutes() ranks by median, then by the number of flights", () => {
  const report = worstRoutes(flights, { minFlights: 2 });

  assertEquals(report.map(({ origin }) => origin), ["LAS", "DTW", "SEA"]);
  assertEquals(report[0], {
    origin: "LAS",
    destination: "DTW",
    flights: 4,
    medianDelay: 20,
    worstDelay: 40,
    percentLate: 50,
  });
});

Deno.test("worstRoutes() keeps to its limits", () => {
  assertEquals(worstRoutes(flights), []);
  assertEquals(
    worstRoutes(flights, { minFlights: 1, limit: 1 }).map((r) => r.origin),
    ["ORD"],
  );
});
