import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { seeded } from "../../_testing/property.ts";
import { byIdentity, byValue, equals } from "../../core/mod.ts";
import { KeyIndex } from "./key_index.ts";

// Integers up to 300 count as small only once enough keys have come or are expected.
const anyKey = fc.oneof(
  { arbitrary: fc.nat(300), weight: 8 },
  fc.constantFrom(-0, -1, 0.5, NaN, 2 ** 32, "1", "a", "", null, undefined, 1n),
  fc.string({ maxLength: 1 }),
  fc.array(fc.nat(1), { maxLength: 2 }),
);

Deno.test("keys of every kind are numbered as they first come", async () => {
  const rules = fc.constantFrom(byValue, byIdentity);
  const lists = fc.array(anyKey, { maxLength: 300, size: "max" });
  await fc.assert(
    fc.property(rules, lists, fc.nat(100), (rule, keys, expected) => {
      const index = new KeyIndex(rule, expected);
      const model: unknown[] = [];
      for (const key of keys) {
        const number = model.findIndex((known) => rule.equals(known, key));
        assertEquals(index.find(key), number);
        if (number < 0) model.push(key);
        assertEquals(index.add(key), number < 0 ? model.length - 1 : number);
      }
      assertEquals(equals(index.keys(), model), true);
      assertEquals(index.keys().some((key) => Object.is(key, -0)), false);
    }),
    seeded(),
  );
});
