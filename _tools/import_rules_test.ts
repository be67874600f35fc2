import { assertEquals } from "@std/assert";
import { violations } from "./import_rules.ts";

Deno.test("the import check reports what a folder may not use", () => {
  const text = `
/** Example: Deno.openKv() */
import { a } from "../core/a.ts";
import {
  b,
} from "../weak/b.ts";
export * from "node:fs";
import "npm:left-pad";
const c = Deno.env;
`;
  assertEquals(violations("map/x.ts", text), [
    "map/x.ts imports ../weak/b.ts",
    "map/x.ts imports node:fs",
    "map/x.ts imports npm:left-pad",
    "map/x.ts uses Deno.",
  ]);
});
