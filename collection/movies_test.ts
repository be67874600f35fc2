// Real data with gaps and mixed types, checked against d3-array and Arquero.

import { assert, assertEquals } from "@std/assert";
import * as aq from "arquero";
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

function dataSet(name: string): string {
  const index = import.meta.resolve("vega-datasets");
  return Deno.readTextFileSync(new URL(`../data/${name}`, index));
}

function withMovies(name: string, test: (movies: Movie[]) => Promise<void>) {
  Deno.test(
    name,
    { ignore: lacks("read") },
    () => test(JSON.parse(dataSet("movies.json"))),
  );
}

const rating = (movie: Movie) => movie["IMDB Rating"];
const genre = (movie: Movie) => movie["Major Genre"];
const audience = (movie: Movie) => movie["MPAA Rating"];

withMovies("summarizeBy() agrees with flatRollup()", async (movies) => {
  const summarize = (group: Movie[]) => {
    return {
      n: group.length,
      gross: d3.fsum(group, (movie: Movie) => movie["US Gross"]),
      mean: d3.mean(group, rating)?.toPrecision(14),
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
      }).map((row) => ({
        ...row,
        mean: row.mean?.toPrecision(14),
        median: row.median?.toFixed(9),
      })).toMap(),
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

withMovies("deviations, quantiles and counts agree with d3", async (movies) => {
  const round = (n: number | undefined) => n?.toPrecision(11);
  const directors = (group: Movie[]) =>
    d3.union(group.flatMap((movie) => movie.Director ?? [])).size;
  const summarize = (group: Movie[]) => [
    d3.count(group, rating),
    directors(group),
    round(d3.deviation(group, rating)),
    round(d3.quantile(group, 0.9, rating)),
  ];
  const rows: unknown[][] = d3.flatRollup(movies, summarize, genre, audience);
  await gives(
    movies,
    (c) =>
      c.summarizeBy(["Major Genre", "MPAA Rating"], {
        rated: ["count", "IMDB Rating"],
        directors: ["countDistinct", "Director"],
        spread: ["stddev", "IMDB Rating"],
        high: ["quantile", "IMDB Rating", 0.9],
      }).map((s) => [s.rated, s.directors, round(s.spread), round(s.high)])
        .toMap(),
    new HashMap(rows.map(([a, b, summary]) => [[a, b], summary])),
  );
  await gives(movies, (c) => c.countDistinct("Director"), directors(movies));
  const gross = movies.map((movie) => movie["US Gross"]);
  const n = d3.count(gross);
  await gives(
    gross,
    async (c) => round(await c.stddev()),
    round(d3.deviation(gross)),
  );
  await gives(
    gross,
    async (c) => round(await c.stddev({ population: true })),
    round(Math.sqrt(d3.variance(gross) * (n - 1) / n)),
  );
});

type Row = Record<string, unknown>;

/** Checks which rows each join gives. Arquero has an order of its own. */
async function joinsAgree(left: Row[], right: Row[], on: string[], to = on) {
  const lefts = left.map((row, l): Row => ({ ...row, l }));
  const rights = right.map((row, r): Row => ({ ...row, r }));
  const [a, b] = [aq.from(lefts), aq.from(rights)];
  const keys: [string[], string[]] = [on, to];
  const expected = {
    innerJoin: a.join(b, keys),
    leftJoin: a.join_left(b, keys),
    fullJoin: a.join_full(b, keys),
    semiJoin: a.semijoin(b, keys),
    antiJoin: a.antijoin(b, keys),
  };
  const labels = (rows: Row[]) => rows.map(({ l, r }) => `${l} ${r}`).sort();
  const merged = (found: unknown): Row =>
    Array.isArray(found) ? { l: found[0]?.l, r: found[1]?.r } : found as Row;
  assertEquals(
    new Set(Object.values(expected).map((t) => t.numRows())).size > 3,
    true,
  );
  for (const [name, table] of Object.entries(expected)) {
    await gives(
      lefts,
      async (c) =>
        labels(
          await c[name as "fullJoin"](rights, { on, to }).map(merged).toArray(),
        ),
      labels(table.objects() as Row[]),
    );
  }
}

withMovies("joins on keys with gaps agree with Arquero", async (movies) => {
  const rows = movies as unknown as Row[];
  const [early, late] = [rows.slice(0, 1000), rows.slice(1000, 2000)];
  await joinsAgree(early, late, ["Director"]);
  await joinsAgree(early, late, ["Director", "Major Genre"]);
});

Deno.test("joins of flights and airports agree with Arquero", {
  ignore: lacks("read"),
}, async () => {
  const flights = JSON.parse(dataSet("flights-2k.json"));
  const airports = aq.fromCSV(dataSet("airports.csv"), { autoType: false });
  await joinsAgree(
    airports.objects() as Row[],
    flights.slice(0, 500).concat({ origin: "???" }),
    ["iata"],
    ["origin"],
  );
});
