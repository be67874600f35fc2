import { assertEquals, assertGreater, assertNotEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { lacks } from "../_testing/permissions.ts";
import { seed } from "./_values/mix.ts";
import { hash } from "./hash.ts";

const COUNT = 65_536;

const blocks = (n: number, zero: string, one: string) =>
  Array.from({ length: 16 }, (_, bit) => n >> bit & 1 ? one : zero).join("");

const families: Record<string, (n: number) => unknown> = {
  "strings that collide under times-31": (n) => blocks(n, "Ab", "BC"),
  "the same, inside arrays": (n) => [blocks(n, "Ab", "BC")],
  "strings that differ in high bits only": (n) =>
    blocks(n, "\u0000\u0000", "\u8000\u8000"),
  "long strings that differ in lone surrogates": (n) =>
    blocks(n, "\ud800   ", "\ud801   "),
  "long strings that differ in the middle": (n) =>
    `${n}`.padStart(50).padEnd(99),
  "integers that differ in high bits only": (n) => n << 16,
  "pairs with one sum": (n) => [n, -n],
  "pairs of twins": (n) => [n, n],
  "records with swapped values": (n) => ({ a: n & 255, b: n >> 8 }),
  "sets with one sum": (n) => new Set([n + 1, -n]),
  "lists of sets that are empty or hold 0": (n) =>
    Array.from({ length: 16 }, (_, bit) => new Set(n >> bit & 1 ? [0] : [])),
  "lists of maps that are empty or map 0 to 0": (n) =>
    Array.from(
      { length: 16 },
      (_, bit) => new Map(n >> bit & 1 ? [[0, 0]] : []),
    ),
  "big integers with the same low words": (n) => BigInt(n) << 128n,
  "fractions": (n) => n / 1024,
};

class Coded {
  constructor(readonly code: number) {}
  hashCode = () => this.code;
  equals = (other: Coded) => other.code === this.code;
}

/** Every string of up to three of these code units. */
function texts(...units: string[]): string[] {
  const longer = (
    all: string[],
  ) => ["", ...all.flatMap((text) => units.map((unit) => text + unit))];
  return longer(longer(longer([""])));
}

describe("hash()", () => {
  for (const [name, key] of Object.entries(families)) {
    it(`spreads ${name}`, () => {
      const buckets = new Set<number>();
      for (let n = 0; n < COUNT; n++) buckets.add(hash(key(n)) & COUNT - 1);
      // Random hashes fill 63% of as many buckets.
      assertGreater(buckets.size, COUNT / 2);
    });
  }

  // By chance, two of these share a hash in about one run of 200,000.
  it("takes in the type and every part of a value", () => {
    const [s, t] = [Symbol("s"), Symbol("s")];
    const values = [
      ...[null, undefined, false, true, 0, 1, 2, 3, 0n, 1n, -1n, NaN, Infinity],
      ...[0.5, -0.5, 1.5, 1 + 2 ** -52, 1 + 2 ** -51, 2 ** 32],
      ...texts("\0", "\u0001", "\u8000"),
      ...["0", "1", "abcd", "abce", "abdd", "accd", "bbcd"],
      ...[
        s,
        t,
        Symbol.for("s"),
        Symbol.for("t"),
        "Symbol(s)",
        () => 1,
        () => 1,
      ],
      ...[new Coded(0), new Coded(1), new Error(), new Error()],
      ...[[], [0], [[]], [[1], 2], [[1, 2]], [2, 1], [1, 2]],
      ...[{}, { a: 1 }, { a: 2 }, { b: 1 }, { a: 1, b: 2 }, { a: 2, b: 1 }],
      ...[{ [s]: 1 }, { [s]: 2 }, { [t]: 1 }, { a: 1, [s]: 1 }],
      ...[new Set(), new Set([1]), new Set([2]), new Set([1, 2]), new Map()],
      ...[new Map([[1, 1]]), new Map([[1, 2]]), new Map([[2, 1]])],
      ...[new Date(0), Uint8Array.of(0), Int8Array.of(0)],
    ];
    const byHash = Map.groupBy(values, (value) => hash(value));
    assertEquals([...byHash.values()].filter(({ length }) => length > 1), []);
  });

  it("takes in every character of long text, and nothing of earlier text", () => {
    for (const length of [63, 64, 65, 66, 67, 1024, 1025, 2050]) {
      for (const [a, b] of [["a", "b"], ["€", "₭"], ["😀", "😁"]] as const) {
        const text = (at: number, char: string) =>
          "€".repeat(at) + char + "-".repeat(length - at - 1);
        for (const at of [0, length >> 1, length - 2, length - 1]) {
          const first = hash(text(at, a));
          assertNotEquals(hash(text(at, b)), first);
          hash("€".repeat(3000));
          assertEquals(hash(text(at, a)), first);
        }
      }
    }
  });

  it("does not depend on the order of many properties", () => {
    const fields = Array.from({ length: 40 }, (_, n) => [`field${n}`, n]);
    const symbols = [[Symbol(), 1], [Symbol(), 2]];
    const all = [...fields, ...symbols];
    assertEquals(
      hash(Object.fromEntries(all)),
      hash(Object.fromEntries(all.toReversed())),
    );
  });

  it("leaves out what a library has added to Object.prototype", () => {
    const before = hash({ a: 1 });
    Object.assign(Object.prototype, { added: 1 });
    try {
      assertEquals(hash({ a: 1 }), before);
    } finally {
      Reflect.deleteProperty(Object.prototype, "added");
    }
  });
});

/** Words hashed by a fresh copy of the module, as in a new process. */
async function freshHashes(copy: string): Promise<number[]> {
  const { mix, seed } = await import(`./_values/mix.ts?${copy}`);
  seed();
  return [mix(0, 1), mix(0, 2)];
}

const ignore = lacks("read");

Deno.test("hashes differ between processes", { ignore }, async () => {
  assertNotEquals(await freshHashes("first"), await freshHashes("second"));
});

Deno.test(
  "long text is hashed where there is no TextEncoder",
  { ignore },
  async () => {
    const { foldText } = await import(`./_values/hash_text.ts?${"bare"}`);
    seed();
    const { TextEncoder } = globalThis;
    Object.assign(globalThis, { TextEncoder: undefined });
    try {
      const [a, b, c] = [..."aba"].map((end) =>
        foldText(0, end.padStart(2000))
      );
      assertEquals([a === b, a === c], [false, true]);
    } finally {
      Object.assign(globalThis, { TextEncoder });
    }
  },
);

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
