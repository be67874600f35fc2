import { assertEquals } from "@std/assert";
import { Entity } from "../../_testing/contracts/keys.ts";
import { show } from "./show.ts";

Deno.test("show() gives a short line for any value", () => {
  const cyclic: unknown[] = [];
  cyclic.push(cyclic);
  const pictures: [unknown, string][] = [
    [["7", 7, 7n, null, Symbol("s")], '["7", 7, 7n, null, Symbol(s)]'],
    [
      { at: new Entity(1), run: Math.abs },
      "{at: Entity {id: 1}, run: function abs}",
    ],
    [new Date(0), "Date 1970-01-01T00:00:00.000Z"],
    ["x".repeat(61), `"${"x".repeat(60)}…"`],
    [Array(1e6).fill(0), "[0, 0, 0, 0, 0, 0, …]"],
    [new Uint8Array(1e8), "Uint8Array {…}"],
    [1n << 1_000_000n, "a huge bigint"],
    [cyclic, "[[[…]]]"],
    [{
      get broken() {
        return JSON.parse("{");
      },
    }, "an object"],
  ];
  for (const [value, picture] of pictures) assertEquals(show(value), picture);
});
