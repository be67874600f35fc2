import { assertEquals, assertMatch } from "@std/assert";
import { lacks } from "../_testing/permissions.ts";
import { readFlights } from "./flights_data.ts";

Deno.test("the demo counts routes as joined strings do", {
  ignore: lacks("run", "read"),
}, () => {
  const { code, stdout } = new Deno.Command(Deno.execPath(), {
    args: ["task", "demo"],
  }).outputSync();
  const output = new TextDecoder().decode(stdout).replaceAll(/(?<=\d),/g, "");
  const ends = readFlights().map((f) => [f.origin, f.destination]);
  const undirected = new Set(ends.map((pair) => pair.toSorted().join()));

  assertEquals(code, 0);
  assertMatch(output, /\[origin, destination\] +2977\n/);
  assertMatch(output, new RegExp(`by a set +${undirected.size}\n`));
});
