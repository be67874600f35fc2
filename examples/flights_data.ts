// 20,000 flights within the United States in early 2001, from the U.S. Bureau of
// Transportation Statistics, as published in the npm package `vega-datasets`.

// Importing the package makes Deno download it. It is named in full because the
// demo runs without `deno.json`.
// deno-lint-ignore no-import-prefix
import "npm:vega-datasets@3.3.1";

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
    import.meta.resolve("npm:vega-datasets@3.3.1"),
  );
  return JSON.parse(Deno.readTextFileSync(file));
}
