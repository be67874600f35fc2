import { assertEquals } from "@std/assert";
import { play } from "./main.ts";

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
