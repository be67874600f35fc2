import { assertEquals } from "@std/assert";
import { KeyRule } from "../_values/key_rule.ts";
import { RecordShapes } from "./record_shapes.ts";
import { RowReader } from "./row_reader.ts";
import { Slots } from "./slots.ts";

Deno.test("slots count the shapes of the records that they append", () => {
  const [theirShapes, shapes] = [new RecordShapes(), new RecordShapes()];
  const [source, slots] = [new Slots(theirShapes), new Slots(shapes)];
  const row = new RowReader(new KeyRule(), theirShapes).read({ page: 1 });
  source.write(0, row, "first");
  slots.append(source, [0]);
  assertEquals([shapes.areInUse, slots.valueAt(0)], [true, "first"]);
  slots.erase(0);
  assertEquals([shapes.areInUse, theirShapes.areInUse], [false, true]);
});
