import { assert, assertEquals, assertNotEquals } from "@std/assert";
import { inspect, isDeepStrictEqual } from "node:util";

/** Asserts that deep assertions tell two values apart, and how the first prints. */
export function assertVisible<T>(value: T, other: T, printed: string): void {
  assertNotEquals(value, other);
  assert(!isDeepStrictEqual(value, other));
  assertEquals(Deno.inspect(value), printed);
  assertEquals(inspect(value).replaceAll("'", '"'), printed);
}

/** What is left of a value after a trip through JSON text. */
export function throughJson(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value));
}
