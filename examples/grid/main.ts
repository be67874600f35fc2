// A grid of 100,000 cells with undo and redo. After each step, a diff says which
// cells to draw again. Run it with `deno run examples/grid/main.ts`.

import { PersistentMap } from "../../map/persistent_map.ts";
import { commit, type History, redo, undo } from "./history.ts";

type Grid = PersistentMap<[row: number, column: number], string>;
type Step = (history: History<Grid>) => History<Grid>;

const blank: Grid = new PersistentMap<[number, number], string>().edit(
  (draft) => {
    for (let row = 0; row < 400; row++) {
      for (let column = 0; column < 250; column++) {
        draft.set([row, column], "white");
      }
    }
  },
);

const change = (next: (grid: Grid) => Grid): Step => (history) =>
  commit(history, next(history.present));

const steps: [string, Step][] = [
  ["paint a cell", change((grid) => grid.with([2, 3], "red"))],
  ["paint it again", change((grid) => grid.with([2, 3], "red"))],
  [
    "paint a line",
    change((grid) =>
      grid.edit((draft) => {
        for (const column of [2, 3, 4]) draft.set([2, column], "blue");
      })
    ),
  ],
  ["undo", undo],
  ["undo", undo],
  ["redo", redo],
  ["erase a cell", change((grid) => grid.without([0, 0]))],
  ["redo", redo],
];

/** Takes the steps, and returns a line for each that says what to draw. */
export function play(): string[] {
  let history: History<Grid> = { present: blank };
  return steps.map(([name, step]) => {
    const drawn = history.present;
    history = step(history);
    const cells = drawn.diff(history.present)
      .map(({ key, after }) => `[${key}] ${after ?? "empty"}`);
    return `${name}: draw ${cells.join(", ") || "nothing"}`;
  });
}

if (import.meta.main) console.log(play().join("\n"));
