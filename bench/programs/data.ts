// What the programs work on. All of it comes from parsing, as a program's own
// data does, and the text and rows are those of the npm package `vega-datasets`.

import { readFileSync } from "node:fs";
import type { Flight } from "../../examples/flights_data.ts";

/** The same numbers below `limit` on every run. */
export function dice(): (limit: number) => number {
  let state = 1;
  return (limit) => (state = state * 48271 % 0x7fffffff) % limit;
}

/** Reads the data from the folder of the package. */
export class Data {
  constructor(readonly folder: string) {}

  text(file: string): string {
    return readFileSync(`${this.folder}/${file}`, "utf8");
  }

  /** The rows of a JSON file, parsed `times` over. */
  rows<T>(file: string, times = 1): T[] {
    const text = this.text(`data/${file}`);
    return Array.from({ length: times }, () => JSON.parse(text) as T[]).flat();
  }

  flights(times: number): Flight[] {
    return this.rows("flights-20k.json", times);
  }

  /** The words of the package's descriptions of its data, and of its film titles. */
  words(times: number): string[] {
    const titles = this.rows<{ Title: unknown }>("movies.json");
    const prose = [
      ...this.text("datapackage.json").match(/(?<="description": ").*/g)!,
      ...titles.map((movie) => movie.Title),
    ].join(" ");
    return `${prose} `.repeat(times).toLowerCase().match(/[a-z']+/g)!;
  }

  uuids(count: number, below = dice()): string[] {
    return Array.from(
      { length: count },
      () =>
        "xxxxxxxx-xxxx-4xxx-axxx-xxxxxxxxxxxx"
          .replaceAll("x", () => below(16).toString(16)),
    );
  }

  /** `count` events, each between two of `parties` UUIDs, the first few most often. */
  events(count: number, parties: number): { user: string; item: string }[] {
    const below = dice();
    const ids = this.uuids(parties, below);
    const pick = () => ids[below(below(below(parties) + 1) + 1)];
    return JSON.parse(JSON.stringify(
      Array.from({ length: count }, () => ({ user: pick(), item: pick() })),
    ));
  }
}
