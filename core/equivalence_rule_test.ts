import { assertStrictEquals, assertThrows } from "@std/assert";
import { byValue, checkedRule } from "./equivalence.ts";

Deno.test("checkedRule() takes no rule for byValue, and refuses half of one", () => {
  assertStrictEquals(checkedRule(undefined), byValue);
  assertStrictEquals(checkedRule(null), byValue);
  for (const half of [{ hash: byValue.hash }, { equals: byValue.equals }]) {
    assertThrows(
      () => checkedRule(half as never),
      TypeError,
      "{ hash, equals }",
    );
  }
});
