import {
  assert,
  assertEquals,
  assertInstanceOf,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import * as fc from "fast-check";
import {
  data,
  number,
  similarData,
  text,
  twinOf,
} from "../_testing/kv/arbitraries.ts";
import { ENTRIES, ITEMS } from "../_testing/kv/format_1_vectors.ts";
import { processTest } from "../_testing/kv/processes.ts";
import { fromHex, item, toHex } from "../_testing/kv/reference_encoder.ts";
import { released } from "../_testing/kv/release_0_1.ts";
import { kvTest, rawEntries } from "../_testing/kv/store.ts";
import { seeded } from "../_testing/property.ts";
import { equals } from "../core/equals.ts";
import { HashMap } from "../map/hash_map.ts";
import { KvMap } from "./kv_map.ts";

const KEY_HEADER = "4b01";
const VALUE_HEADER = "0121fff0";
const NULL_KEY = ["m", fromHex(`${KEY_HEADER} 11`)];

/** The bytes that are stored when `value` is set under itself in an empty map. */
async function bytesOf(
  value: unknown,
  map: KvMap<unknown, unknown>,
  kv: Deno.Kv,
): Promise<string[]> {
  await map.clear();
  await map.set(value, value);
  const [entry] = await rawEntries(kv);
  return [toHex(entry!.key[1] as Uint8Array), toHex(entry!.value)];
}

kvTest("format 1 is written as the vectors say", async (map, kv) => {
  for (const [value, inKey, inValue = inKey] of ITEMS) {
    assertEquals(
      await bytesOf(value, map, kv),
      [KEY_HEADER + inKey, VALUE_HEADER + inValue],
    );
  }
});

kvTest("format 1 is read as the vectors say", async (map, kv) => {
  for (const [value, inKey, inValue = inKey] of ITEMS) {
    const at = ["m", fromHex(KEY_HEADER + inKey)];
    await kv.set(at, fromHex(VALUE_HEADER + inValue));
    const entries = await Array.fromAsync(map);
    assert(equals(entries, [[value, value]]), inKey);
    assertEquals(toHex(item(await map.get(value), false)), inValue);
    await kv.delete(at);
  }
});

kvTest("format 1 entries are read, and keep their expiry", async (_, kv) => {
  for (const { prefix, key, value, expiresAt, ...stored } of ENTRIES) {
    const at = [...prefix, fromHex(stored.storedKey)];
    const bytes = fromHex(stored.storedValue);
    await kv.set(at, bytes);
    const map = new KvMap(kv, { prefix });
    const live = expiresAt > Date.now();
    assertEquals(await Array.fromAsync(map), live ? [[key, value]] : []);
    if (!live) continue;
    await map.update(key, (same) => same);
    assertEquals(toHex((await kv.get<Uint8Array>(at)).value!), toHex(bytes));
  }
});

processTest("a database that version 0.1.0 wrote opens whole", async (file) => {
  const original = "../_testing/kv/release_0_1.sqlite3";
  await Deno.copyFile(new URL(original, import.meta.url), file);
  using kv = await Deno.openKv(file);
  const stored = async () =>
    (await rawEntries(kv)).map((x) => [x.key, x.value]);
  const before = await stored();
  for (const [prefix, entries] of released(HashMap)) {
    const map = new KvMap(kv, { prefix });
    const expected = entries.map(([key, value, expiresAt = Infinity]) => (
      { key, value, expiresAt }
    ));
    assert(equals(await Array.fromAsync(map.backup()), expected));
    for (const [key, value] of entries) {
      assert(equals(await map.update(key, (same) => same), value));
    }
  }
  assertEquals([await stored(), before.length], [before, 25]);
});

kvTest(
  "any data is written as specified, and comes back",
  (map, kv) =>
    fc.assert(
      fc.asyncProperty(data, async (value) => {
        assertEquals(await bytesOf(value, map, kv), [
          KEY_HEADER + toHex(item(value, true)),
          VALUE_HEADER + toHex(item(value, false)),
        ]);
        const [entry] = await Array.fromAsync(map);
        assert(equals(entry, [value, value]));
        assertEquals(item(entry![1], false), item(value, false));
        assert(await map.has(entry![0]));
        assert(await map.has(twinOf(value)));
      }),
      seeded(500),
    ),
);

kvTest(
  "two keys share an entry exactly when they are equal",
  (map) =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.oneof(similarData, data), { maxLength: 40, size: "max" }),
        async (keys) => {
          await map.clear();
          await map.setAll(keys.map((key, i) => [key, i]));
          assertEquals(
            await map.getMany(keys),
            keys.map((key) =>
              keys.findLastIndex((other) => equals(key, other))
            ),
          );
        },
      ),
      seeded(100),
    ),
);

kvTest("keys are listed in their natural order", async (map) => {
  const compare = <T>(a: T, b: T) => a < b ? -1 : a > b ? 1 : 0;
  const points = (string: string) =>
    [...string].map((x) => x.codePointAt(0)!.toString(16).padStart(6, "0"))
      .join("");
  const ascends = <T>(keys: fc.Arbitrary<T>, rank: (key: T) => unknown) =>
    fc.assert(
      fc.asyncProperty(fc.array(keys), async (keys) => {
        await map.clear();
        await map.setAll(keys.map((key) => [key, null]));
        const listed = await Array.fromAsync(map.keys(), (x) => rank(x as T));
        assertEquals(listed, [...new Set(keys.map(rank))].sort(compare));
      }),
      seeded(60),
    );
  await ascends(number.filter((x) => !Number.isNaN(x)), (x) => x);
  await ascends(fc.bigInt(), (x) => x);
  await ascends(fc.date({ noInvalidDate: true }), Number);
  await ascends(text, points);
  await ascends(
    fc.array(text, { maxLength: 3 }),
    (parts) => parts.map((part) => `${points(part)} `).join(""),
  );
});

kvTest("names that share a cache slot stay apart", async (map) => {
  const records = [{ Aa: 1, BB: 2 }, { BB: 3, Aa: 4 }, { Aa: 5 }, { Aa: 6 }];
  await map.set(1, records);
  assertEquals(await map.get(1), records);
});

kvTest("damaged entries are reported", async (map, kv) => {
  const name = (type: string) => toHex(item(type, false).slice(1));
  const cases: [unknown, string][] = [
    [{ raw: true }, "found {raw}, expected bytes"],
    [fromHex("02 21fff0 11"), "found format 2, expected format 1"],
    [fromHex("01 11 11"), "the tag 17 in place of a number"],
    ...[
      ["", "it ends too early"],
      ["30 61", "it ends too early"],
      ["11 11", "bytes left over"],
      ["7f", "the unknown tag 127"],
      ["21" + "ff".repeat(10), "a number is too long"],
      ["29 80 01", "the 2 bytes that it announces"],
      ["30 80 00", "not valid text"],
      ["30 01 03 00", "not valid text"],
      ["51 11 11 00", "a name is not a string"],
      ["50".repeat(5000), "nested too deeply"],
      [`41 ${name("Function")} 00`, 'has no type "Function"'],
      [`42 ${name("Array")} 00`, 'has no type "Array"'],
      [`41 ${name("URL")} 00`, "an invalid URL"],
      [`42 ${name("Int16Array")} 7ff0 01`, "an invalid Int16Array"],
    ].map(([hex, why]): [unknown, string] => [
      fromHex(VALUE_HEADER + hex),
      why!,
    ]),
  ];
  for (const [stored, reason] of cases) {
    await kv.set(NULL_KEY, stored);
    await assertRejects(() => map.get(null), TypeError, reason);
    await map.deleteAll([null]);
    assertEquals(await rawEntries(kv), []);
  }
});

kvTest("corrupted bytes give a value or the one error", (map, kv) =>
  fc.assert(
    fc.asyncProperty(
      data,
      fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 }),
      async (value, changes) => {
        const bytes = [...fromHex(VALUE_HEADER), ...item(value, false)];
        for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
        await kv.set(NULL_KEY, Uint8Array.from(bytes));
        await map.get(null).catch((error) => {
          assertInstanceOf(error, TypeError);
          assertStringIncludes(error.message, "Cannot read an entry of KvMap");
        });
      },
    ),
    seeded(500),
  ));
