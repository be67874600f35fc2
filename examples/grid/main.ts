// A grid of 100,000 cells with undo and redo. After each step, a diff says which
// cells to draw again. Diffs also keep fifty undo steps through a save and a reload.
// Run it with `deno run examples/grid/main.ts`.

import { PersistentMap } from "../../map/persistent_map.ts";
import { commit, type History, redo, undo } from "./history.ts";
import { load, save } from "./saved_history.ts";

type Cell = [row: number, column: number];
type Grid = PersistentMap<Cell, string>;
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

const SAVED_STEPS = 50;

/** Paints a cell in each step, saves and reloads the history, and undoes every step. */
export function reload(): string[] {
  let history: History<Grid> = { present: blank };
  for (let row = 0; row < SAVED_STEPS; row++) {
    history = commit(history, history.present.with([row, row], "red"));
  }
  const text = save(history);
  const gridLength = JSON.stringify(history.present).length;
  const kilobytes = (length: number) => `${Math.round(length / 1000)} kB`;

  let loaded = load<Cell, string>(text);
  let undone = 0;
  for (; loaded.past; undone++) loaded = undo(loaded);
  return [
    `save: ${kilobytes(gridLength)} for the grid, and ${
      kilobytes(text.length - gridLength)
    } for ${SAVED_STEPS} undo steps`,
    `reload and undo ${undone} steps: ${
      blank.diff(loaded.present).length
    } cells are painted`,
  ];
}

if (import.meta.main) console.log([...play(), ...reload()].join("\n"));
