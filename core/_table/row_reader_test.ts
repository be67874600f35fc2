import { assertEquals, assertGreater } from "@std/assert";
import { KeyRule } from "../_values/key_rule.ts";
import { RecordShapes } from "./record_shapes.ts";
import { RowReader } from "./row_reader.ts";

const reader = new RowReader(new KeyRule(), new RecordShapes());

const COUNT = 16_384;
const bits = (n: number, zero: unknown, one: unknown) =>
  Array.from({ length: 14 }, (_, bit) => n >> bit & 1 ? one : zero);

const families: Record<string, (n: number) => object> = {
  "empty containers in any order": (n) => bits(n, [], {}),
  "containers and zeros in any order": (n) => bits(n, [], 0),
  "instances and zeros in any order": (n) => bits(n, Math, 0),
  "lists that hold only lists": (n) => bits(n, [[]], [[], []]),
  "numbers that differ in their top bit": (n) => bits(n, 0, 1 << 31),
  "records that differ only in a name": (n) => ({ [`name ${n}`]: 0 }),
  "zeros before and after a number": (n) =>
    Array(n % 128 + 128).fill(0).with(n >> 7, 1),
  "sets that are empty or hold 0": (n) => bits(n, new Set(), new Set([0])),
  "a grid": (n) => [n >> 7, n & 127],
  "evenly spaced dates": (n) => [0, new Date(n * 86_400_000)],
};

for (const [name, key] of Object.entries(families)) {
  Deno.test(`the hash of a row spreads ${name}`, () => {
    const buckets = new Set<number>();
    for (let n = 0; n < COUNT; n++) {
      const row = reader.read(key(n));
      buckets.add(row.hash & COUNT - 1);
      row.release();
    }
    // Random hashes fill 63% of as many buckets.
    assertGreater(buckets.size, COUNT / 2);
  });
}

Deno.test("a string goes to the native Map, unless V8 would hash it weakly", () => {
  const formsOf = (...keys: string[]) =>
    keys.map((key) => reader.read(key).shape.form);
  const safe = ["", "/1", ":1", "12345678901", "-".repeat(16_383)];
  assertEquals(formsOf(...safe), safe.map(() => "native"));
  assertEquals(formsOf("0", "9", "4294967294"), ["atom", "atom", "atom"]);
  assertEquals(formsOf("-".repeat(16_384)), ["atom"]);
});
