// Runs every row of the tables in `docs/from_php/`.

import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import * as library from "../../mod.ts";
import { lacks } from "../permissions.ts";
import { pairs, plain } from "./kinds.ts";

const folder = new URL("../../docs/from_php/", import.meta.url);
const read = (page: string) => Deno.readTextFileSync(new URL(page, folder));

/** Evaluates `expression` after the overview's sample data, with the package in scope. */
function evaluate(expression: string): Promise<unknown> {
  const [, data] = read("README.md").match(/```js\nimport.*\n([^`]*)```/)!;
  return new Function(
    ...Object.keys(library),
    `${data}; return (async () => (${expression}))()`,
  )(...Object.values(library));
}

/** Turns objects and maps into pairs, as keyed collections are, so that order counts. */
function ordered(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(ordered);
  if (!library.isRecord(value) && !(value instanceof Map)) return value;
  const entries = value instanceof Map
    ? [...value]
    : value.pairs as [] ?? Object.entries(value);
  return pairs(...ordered(entries) as []);
}

async function check(call: string, result: string): Promise<void> {
  const code = (cell: string) => cell.match(/`(.+)`$/)![1]!;
  if (result.startsWith("throws")) {
    const error = await assertRejects(() => evaluate(code(call)), Error);
    return assertEquals(error.name, code(result));
  }
  assertEquals(
    ordered(await plain(evaluate(code(call)))),
    ordered(await evaluate(code(result))),
  );
}

Deno.test("docs/from_php", { ignore: lacks("read") }, async (t) => {
  const pages = [
    ...read("README.md").matchAll(/^\| \[.*\((\w+\.md)\) +\| (\d*)/gm),
  ];
  assertEquals(pages.length + 1, [...Deno.readDirSync(folder)].length);
  for (const [, page, count] of pages) {
    await t.step(page!, async () => {
      const rows = read(page!).split("\n").filter((line) => line[0] === "|")
        .slice(2).map((line) => line.split("|").map((cell) => cell.trim()));
      const names = new Set(rows.map(([, name]) => name));
      assert(names.size > 0 && names.size === rows.length, "a row repeats");
      if (count) assertEquals(rows.length, +count);
      for (const [, name, call, result, difference] of rows) {
        if (call === "none") assertMatch(difference!, /^PHP only/);
        else {
          await check(call!, result!).catch((cause) => {
            throw new Error(`The row ${name} is wrong: ${cause}`, { cause });
          });
        }
      }
    });
  }
});
