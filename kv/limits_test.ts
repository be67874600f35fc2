import { assert, assertEquals, assertRejects } from "@std/assert";
import * as fc from "fast-check";
import { fromHex, item } from "../_testing/kv/reference_encoder.ts";
import { setting } from "../_testing/kv/setting.ts";
import { commitsIn, kvTest, rawEntries } from "../_testing/kv/store.ts";
import { seeded } from "../_testing/property.ts";
import { KvMap } from "./kv_map.ts";

const KEY_LIMIT = "over 2,048 bytes, the limit of a Deno KV key";
const VALUE_LIMIT = "over 65,536 bytes (64 KiB), the limit of a Deno KV value";

/** `count` entries whose keys and values are strings of these lengths. */
function entriesOf(
  count: number,
  keyLength: number,
  valueLength: number,
): [string, string][] {
  return Array.from({ length: count }, (_, i) => [
    String(i).padStart(keyLength, "0"),
    String(i).padStart(valueLength, "v"),
  ]);
}

// The default store of `@deno/kv` has no limit to compare with.
if (!setting("KV_TEST_DEFAULT_STORE")) {
  kvTest(
    "KvMap takes exactly the keys that Deno KV has room for",
    (_, kv) =>
      fc.assert(
        fc.asyncProperty(
          fc.array(fc.constantFrom<(string | number)[]>("é", "\0", 0), {
            minLength: 1,
            maxLength: 2,
          }),
          fc.constantFrom<unknown[]>(0, "€", "\0", new Uint8Array(2)),
          fc.integer({ min: 2005, max: 2035 }),
          async (prefix, part, length) => {
            const map = new KvMap(kv, { prefix });
            const key = ["k".repeat(length), part];
            const bytes = Uint8Array.of(
              ...fromHex("4b 01"),
              ...item(key, true),
            );
            const fits = await kv.delete([...prefix, bytes]).then(
              () => true,
              () => false,
            );
            if (!fits) {
              await assertRejects(() => map.set(key, 1), RangeError, KEY_LIMIT);
              return;
            }
            await map.set(key, 1);
            assertEquals(await Array.fromAsync(map.keys({ startsWith: key })), [
              key,
            ]);
            assertEquals(await Array.fromAsync(map.keys({ after: key })), []);
            assert(await map.delete(key));
          },
        ),
        seeded(300),
      ),
  );
}

kvTest("KvMap takes values up to 64 KiB", async (map, kv) => {
  const largest = "v".repeat(65_530);
  await map.set(1, largest);
  assertEquals((await rawEntries(kv))[0]!.value.length, 65_536);

  let doubling: unknown[] = [];
  for (let i = 0; i < 60; i++) doubling = [doubling, doubling];
  const oversized = [
    `${largest}v`,
    "€".repeat(22_000),
    "€".repeat(65_000),
    "\0".repeat(33_000),
    new Uint8Array(50_000_000),
    new Array(2 ** 31),
    1n << 600_000n,
    doubling,
  ];
  for (const value of oversized) {
    await assertRejects(() => map.set(1, value), RangeError, VALUE_LIMIT);
    await assertRejects(() => map.update(1, () => value), RangeError);
    await assertRejects(() => map.get(value), RangeError, KEY_LIMIT);
  }
  assertEquals(await map.get(1), largest);
});

kvTest("KvMap takes values nested 1,000 deep", async (map) => {
  const nest = (depth: number) =>
    JSON.parse(`${"[".repeat(depth)}1${"]".repeat(depth)}`);
  await map.set(1, nest(1000));
  assertEquals(JSON.stringify(await map.get(1)), JSON.stringify(nest(1000)));
  await assertRejects(() => map.set(1, nest(1001)), RangeError, "1,000 levels");
});

// In the store, a key of n characters takes n + 10 bytes, and a value n + 6.
const SPLITS = [
  ["1,000 entries", 1000, 4, 4],
  ["80 KiB of keys", 40, 2038, 4],
  ["800 KiB in all", 16, 90, 50_994],
] as const;

for (const [limit, count, keyLength, valueLength] of SPLITS) {
  kvTest(`KvMap.setAll is one commit up to ${limit}`, async (map, kv) => {
    await map.setAll(entriesOf(count, keyLength, valueLength));
    assertEquals(await commitsIn(kv), 1);

    const entries = entriesOf(count + 1, keyLength, valueLength);
    await map.setAll(entries);
    assertEquals(await commitsIn(kv), 2);
    assertEquals(await Array.fromAsync(map), entries);
  });
}

kvTest("KvMap's bulk calls take any number of keys", async (map, kv) => {
  for (const entries of [entriesOf(2345, 4, 4), entriesOf(620, 2038, 4), []]) {
    const keys = entries.map(([key]) => key);
    await map.setAll(entries.values());
    assertEquals(await map.count(), entries.length);
    assertEquals(
      await map.getMany(["absent", ...keys]),
      [undefined, ...entries.map(([, value]) => value)],
    );
    assertEquals(
      await Array.fromAsync(map.keys({ reverse: true })),
      keys.toReversed(),
    );
    await map.deleteAll(keys.slice(1));
    assertEquals(await Array.fromAsync(map), entries.slice(0, 1));
    await map.setAll(entries);
    await map.clear();
    assertEquals(await rawEntries(kv), []);
  }
});

kvTest("KvMap's bulk writes check everything first", async (map, kv) => {
  const entries = entriesOf(1500, 4, 4);
  await assertRejects(
    () => map.setAll([...entries, ["last", "v".repeat(70_000)]]),
    RangeError,
    `Cannot store the value at position 1500 in KvMap: it takes ${VALUE_LIMIT}`,
  );
  await assertRejects(
    () => map.setAll([...entries, [Symbol(), 1]]),
    TypeError,
    "at position 1500",
  );
  assertEquals(await rawEntries(kv), []);

  await map.setAll(entries);
  await assertRejects(
    () => map.deleteAll([...entries.map(([key]) => key), "k".repeat(3000)]),
    RangeError,
    KEY_LIMIT,
  );
  assertEquals(await map.count(), 1500);
});
