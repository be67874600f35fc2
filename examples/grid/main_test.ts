import { assertEquals } from "@std/assert";
import { PersistentMap } from "../../map/persistent_map.ts";
import { commit, type History, undo } from "./history.ts";
import { play, reload } from "./main.ts";
import { load, save } from "./saved_history.ts";

Deno.test("the grid draws only the cells that each step changes", () => {
  assertEquals(play(), [
    "paint a cell: draw [2,3] red",
    "paint it again: draw nothing",
    "paint a line: draw [2,2] blue, [2,3] blue, [2,4] blue",
    "undo: draw [2,2] white, [2,3] red, [2,4] white",
    "undo: draw [2,3] white",
    "redo: draw [2,3] red",
    "erase a cell: draw [0,0] empty",
    "redo: draw nothing",
  ]);
});

Deno.test("fifty saved undo steps are small beside the grid, and lead back to the start", () => {
  assertEquals(reload(), [
    "save: 1928 kB for the grid, and 3 kB for 50 undo steps",
    "reload and undo 50 steps: 0 cells are painted",
  ]);
});

Deno.test("a reloaded history has each version, in order", () => {
  const first = new PersistentMap([[[0, 0], "red"]]);
  const second = first.with([0, 1], "blue");
  const third = second.without([0, 0]).with([0, 1], "green");
  let history: History<typeof first> = { present: first };
  history = load(save(commit(commit(history, second), third)));
  for (const version of [third, second, first]) {
    assertEquals(history.present, version);
    history = undo(history);
  }
  assertEquals(history.past, undefined);
});
