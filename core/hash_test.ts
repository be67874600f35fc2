import { assertEquals, assertGreater, assertNotEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { lacks } from "../_testing/permissions.ts";
import { hash } from "./hash.ts";

const COUNT = 65_536;

const blocks = (n: number, zero: string, one: string) =>
  Array.from({ length: 16 }, (_, bit) => n >> bit & 1 ? one : zero).join("");

const families: Record<string, (n: number) => unknown> = {
  "strings that collide under times-31": (n) => blocks(n, "Ab", "BC"),
  "the same, inside arrays": (n) => [blocks(n, "Ab", "BC")],
  "strings that differ in high bits only": (n) =>
    blocks(n, "\u0000\u0000", "\u8000\u8000"),
  "integers that differ in high bits only": (n) => n << 16,
  "pairs with one sum": (n) => [n, -n],
  "pairs of twins": (n) => [n, n],
  "records with swapped values": (n) => ({ a: n & 255, b: n >> 8 }),
  "sets with one sum": (n) => new Set([n + 1, -n]),
  "big integers with the same low words": (n) => BigInt(n) << 128n,
  "fractions": (n) => n / 1024,
};

describe("hash()", () => {
  for (const [name, key] of Object.entries(families)) {
    it(`spreads ${name}`, () => {
      const buckets = new Set<number>();
      for (let n = 0; n < COUNT; n++) buckets.add(hash(key(n)) & COUNT - 1);
      // Random hashes fill 63% of as many buckets. Tabulation can fall a little short.
      assertGreater(buckets.size, COUNT / 2);
    });
  }
});

/** Words hashed by a fresh copy of the module, as in a new process. */
async function freshHashes(copy: string): Promise<number[]> {
  const { mix, seed } = await import(`./_mix.ts?${copy}`);
  seed();
  return [mix(0, 1), mix(0, 2)];
}

const ignore = lacks("read");

Deno.test("hashes differ between processes", { ignore }, async () => {
  assertNotEquals(await freshHashes("first"), await freshHashes("second"));
});

Deno.test("hashes are seeded where crypto refuses", { ignore }, async () => {
  let asked = 0;
  crypto.getRandomValues = () => {
    asked++;
    throw new Error("Disallowed in global scope");
  };
  try {
    assertNotEquals(await freshHashes("third"), await freshHashes("fourth"));
    assertEquals(asked, 2);
  } finally {
    Reflect.deleteProperty(crypto, "getRandomValues");
  }
});
