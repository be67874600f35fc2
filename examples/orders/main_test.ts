import { assertEquals } from "@std/assert";
import { run } from "./main.ts";

Deno.test("the shop stores a good order, and lists a bad one's issues", async () => {
  assertEquals(await run(), [
    "201 A-1: 3 days for 76.50 EUR",
    "  read back as the same instance: true",
    "400",
    "  coupon: unknown field, expected only id, customer, period, lines, note",
    "  customer: expected a string",
    "  period: expected a range that ends after it starts",
    "  lines.0.perDay: expected a currency of three letters",
    "  lines.1.perDay.cents: expected an integer",
  ]);
});
