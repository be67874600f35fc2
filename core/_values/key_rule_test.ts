import { assertStrictEquals, assertThrows } from "@std/assert";
import { byValue } from "../equivalence.ts";
import { checkedEquivalence } from "./key_rule.ts";

Deno.test("checkedEquivalence() takes no rule for byValue, and refuses half of one", () => {
  assertStrictEquals(checkedEquivalence(undefined), byValue);
  assertStrictEquals(checkedEquivalence(null), byValue);
  for (const half of [{ hash: byValue.hash }, { equals: byValue.equals }]) {
    assertThrows(
      () => checkedEquivalence(half as never),
      TypeError,
      "{ hash, equals }",
    );
  }
});
