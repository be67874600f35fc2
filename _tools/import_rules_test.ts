import { assertEquals } from "@std/assert";
import { largeCircles, otherProducts, violations } from "./import_rules.ts";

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

Deno.test("the import check allows a proxy only where one is meant", () => {
  const text = "const p = new Proxy({}, {});";
  assertEquals(violations("cache/_memoize/shared_promise.ts", text), []);
  assertEquals(violations("weak/x.ts", text), ["weak/x.ts uses new Proxy"]);
});

Deno.test("the import check reports a large circle once, types included", () => {
  const texts = new Map([
    ["mod.ts", 'export * from "./map/a.ts";'],
    ["map/a.ts", 'import { b } from "./b.ts";\nimport "../core/leaf.ts";'],
    ["map/b.ts", 'export { c } from "../set/c.ts";'],
    ["set/c.ts", 'import type {\n  A,\n} from "../map/a.ts";'],
    ["core/leaf.ts", '/*\nimport "../mod.ts";\n*/'],
  ]);
  assertEquals(largeCircles(texts, 2), [
    "3 files import one another: map/a.ts, map/b.ts, set/c.ts",
  ]);
  assertEquals(largeCircles(texts, 3), []);
});

Deno.test("the import check reports an entry point that loads another product", () => {
  const files = [
    "core/_table/table.ts",
    "core/_tree/tree.ts",
    "kv/store.ts",
  ];
  assertEquals(otherProducts("hash-map", files), [
    "/hash-map loads tree code: core/_tree/tree.ts",
    "/hash-map loads KV code: kv/store.ts",
  ]);
  assertEquals(otherProducts("sorted-set", ["core/_tree/tree.ts"]), []);
});

Deno.test("the import check keeps rows inside the table, and protected members inside their class", () => {
  const text = 'import { Row } from "../core/_table/row.ts";\nmap["_table"]();';
  assertEquals(violations("map/x.ts", text), [
    "map/x.ts looks inside the table: ../core/_table/row.ts",
    'map/x.ts goes round protected with ["_table"]',
  ]);
});
