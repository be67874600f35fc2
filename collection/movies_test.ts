// Real data with gaps and mixed types, checked against d3-array.

import { assert, assertEquals } from "@std/assert";
import * as d3 from "d3-array";
import "vega-datasets";
import { gives, pairs, refuses } from "../_testing/collection/kinds.ts";
import { lacks } from "../_testing/permissions.ts";
import { HashMap } from "../map/mod.ts";

interface Movie {
  Title: string | number | null;
  Director: string | null;
  "Major Genre": string | null;
  "MPAA Rating": string | null;
  "IMDB Rating": number | null;
  "US Gross": number | null;
}

function withMovies(name: string, test: (movies: Movie[]) => Promise<void>) {
  Deno.test(name, { ignore: lacks("read") }, () => {
    const index = import.meta.resolve("vega-datasets");
    const file = new URL("../data/movies.json", index);
    return test(JSON.parse(Deno.readTextFileSync(file)));
  });
}

const rating = (movie: Movie) => movie["IMDB Rating"];
const genre = (movie: Movie) => movie["Major Genre"];
const audience = (movie: Movie) => movie["MPAA Rating"];

withMovies("summarizeBy() agrees with flatRollup()", async (movies) => {
  const summarize = (group: Movie[]) => {
    const rated = d3.count(group, rating);
    return {
      n: group.length,
      gross: d3.fsum(group, (movie: Movie) => movie["US Gross"]),
      mean: rated ? d3.fsum(group, rating) / rated : undefined,
      low: d3.min(group, rating),
      high: d3.max(group, rating),
      median: d3.median(group, rating)?.toFixed(9),
    };
  };
  const rows: unknown[][] = d3.flatRollup(movies, summarize, genre, audience);
  assert(rows.some(([a, b]) => a === null && b === null));
  await gives(
    movies,
    (c) =>
      c.summarizeBy(["Major Genre", "MPAA Rating"], {
        n: ["count"],
        gross: ["sum", "US Gross"],
        mean: ["avg", "IMDB Rating"],
        low: ["min", "IMDB Rating"],
        high: ["max", "IMDB Rating"],
        median: ["median", "IMDB Rating"],
      }).map((row) => ({ ...row, median: row.median?.toFixed(9) })).toMap(),
    new HashMap(rows.map(([a, b, summary]) => [[a, b], summary])),
  );
});

withMovies("countBy(), minBy() and maxBy() agree with d3", async (movies) => {
  const size = (group: Movie[]) => group.length;
  await gives(
    movies,
    (c) => c.countBy("Title", { missing: "?" }),
    pairs(...d3.rollups(movies, size, (movie: Movie) => movie.Title ?? "?")),
  );
  const [worst, best] = [d3.minIndex, d3.maxIndex]
    .map((find) => movies[find(movies, rating)]);
  await gives(movies, (c) => c.minBy("IMDB Rating"), worst);
  await gives(movies, (c) => c.maxBy("IMDB Rating"), best);
});

withMovies("innerJoin() agrees with a look-up in group()", async (movies) => {
  const byDirector = d3.group(movies, (movie: Movie) => movie.Director, genre);
  const expected = movies.flatMap((movie) =>
    movie.Director === null || genre(movie) === null
      ? []
      : byDirector.get(movie.Director).get(genre(movie))
        .map((other: Movie) => [movie.Title, other.Title])
  );
  await gives(
    movies,
    (c) =>
      c.innerJoin(movies, { on: ["Director", "Major Genre"] })
        .map(([a, b]) => [a.Title, b.Title]),
    expected,
  );
});

withMovies("a column of mixed types is refused, by row", async (movies) => {
  const numeric = movies.filter((movie) => typeof movie.Title === "number");
  assertEquals(numeric.length, 9);
  await refuses(
    [...numeric, ...movies],
    // @ts-expect-error: most titles are text
    (c) => c.sum("Title"),
    TypeError,
    'Cannot sum "Title" of the item at key 9: found "The Land Girls"',
  );
});
