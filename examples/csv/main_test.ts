import { assertEquals, assertRejects } from "@std/assert";
import { fileURLToPath } from "node:url";
import { lacks } from "../../_testing/permissions.ts";
import { summarize } from "./main.ts";

const sales = fileURLToPath(new URL("sales.csv", import.meta.url));
const byShop = [sales, "--by", "shop", "--of", "total"];

Deno.test(
  "the command summarizes a file",
  { ignore: lacks("read") },
  async () => {
    assertEquals(await summarize(byShop), [
      {
        group: "Café Nord",
        rows: 2,
        sum: 1300,
        mean: 650,
        min: 99.5,
        max: 1200.5,
      },
      { group: "Ely", rows: 3, sum: 60, mean: 30, min: -20, max: 80 },
    ]);
    await assertRejects(
      () => summarize([...byShop, "--locale", "de"]),
      SyntaxError,
      "Line 2",
    );
    await assertRejects(
      () => summarize(byShop.with(0, "none.csv")),
      Error,
      "none.csv",
    );
  },
);

Deno.test("the command refuses wrong arguments", async () => {
  const cases: [string[], string][] = [
    [[sales], "Usage"],
    [[...byShop, "more.csv"], "Usage"],
    [[...byShop, "--totals", "yes"], "skip or data"],
    [[...byShop, "--by", "total"], "different columns"],
    [[...byShop, "--delimeter", ";"], "--delimeter"],
  ];
  for (const [args, message] of cases) {
    await assertRejects(() => summarize(args), Error, message);
  }
});
