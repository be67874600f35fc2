// 20,000 flights within the United States in early 2001, from the U.S. Bureau of
// Transportation Statistics, as published in the npm package `vega-datasets`.

// Importing the package makes Deno download it.
import "vega-datasets";

/** One flight. The delay is in minutes, and the distance in miles. */
export interface Flight {
  date: string;
  delay: number;
  distance: number;
  origin: string;
  destination: string;
}

/** Reads the flights. */
export function readFlights(): Flight[] {
  const file = new URL(
    "../data/flights-20k.json",
    import.meta.resolve("vega-datasets"),
  );
  return JSON.parse(Deno.readTextFileSync(file));
}
