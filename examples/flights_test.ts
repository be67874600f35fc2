import { assertEquals, assertMatch } from "@std/assert";
import { lacks } from "../_testing/permissions.ts";
import { readFlights } from "./flights_data.ts";

Deno.test("the demo prints calls beside the answers that joined strings give", {
  ignore: lacks("run", "read"),
}, () => {
  const { code, stdout } = new Deno.Command(Deno.execPath(), {
    args: ["task", "demo"],
    env: { NO_COLOR: "1" },
  }).outputSync();
  const output = new TextDecoder().decode(stdout);
  const ends = readFlights().map((f) => [f.origin, f.destination]);
  const directed = new Set(ends.map(String));
  const undirected = new Set(ends.map((pair) => pair.toSorted().join()));
  const returns = new Set(ends.map((pair) => pair.toReversed().join()));
  const oneWay = directed.difference(returns);

  assertEquals(code, 0);
  assertMatch(output, /^routes\.size\n {2}=> 2977$/m);
  assertMatch(output, new RegExp(`new Set.*\n  => ${undirected.size}\n`));
  assertMatch(output, new RegExp(`undefined\\)\n  => ${oneWay.size}\n`));
});
