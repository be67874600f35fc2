import { assert, assertEquals, assertRejects } from "@std/assert";
import * as fc from "fast-check";
import { z } from "zod";
import { data } from "../_testing/kv/arbitraries.ts";
import { fakeDate } from "../_testing/kv/clock.ts";
import { backups } from "../_testing/kv/release_0_4.ts";
import { kvTest, rawEntries } from "../_testing/kv/store.ts";
import { seeded } from "../_testing/property.ts";
import { type KvBackupEntry, KvMap } from "./kv_map.ts";

const MINUTE = 60_000;

const inCents = {
  encode: (euros: number) => Math.round(euros * 100),
  decode: (cents: number) => cents / 100,
};

/** `backup`, as it comes back from a file. */
async function throughJson<K, V>(
  backup: Iterable<unknown> | AsyncIterable<KvBackupEntry<K, V>>,
): Promise<KvBackupEntry<K, V>[]> {
  return JSON.parse(JSON.stringify(await Array.fromAsync(backup)));
}

/** The bytes of the keys and values under `prefix`. */
async function bytesUnder(kv: Deno.Kv, prefix: string): Promise<unknown[]> {
  return (await rawEntries(kv)).filter(({ key }) => key[0] === prefix)
    .map(({ key, value }) => [[...key[1] as Uint8Array], [...value]]);
}

kvTest("any backup goes through JSON byte for byte", (map, kv) => {
  const copy = new KvMap(kv, { prefix: "copy" });
  const expireIn = fc.constantFrom(MINUTE, Infinity);
  return fc.assert(
    fc.asyncProperty(data, data, expireIn, async (key, value, expireIn) => {
      await Promise.all([map.clear(), copy.clear()]);
      await map.setAll([[key, 1], ["value", value]], { expireIn });
      await copy.restore(await throughJson(map.backup()));
      assertEquals(await bytesUnder(kv, "copy"), await bytesUnder(kv, "m"));
    }),
    seeded(200),
  );
});

kvTest("the JSON of a backup is plain where that is exact", async (map) => {
  await map.setAll([["a", { n: [1] }], ["b", new Set([true])]]);
  assertEquals(await throughJson(map.backup()) as unknown, [
    { key: "a", value: { n: [1] }, expiresAt: null },
    { storedKey: "SwEwYgA", storedValue: "ASH_8FMTAA", codecs: [] },
  ]);
});

kvTest("a backup holds the largest value, and any depth", async (map) => {
  let deep: unknown = 1;
  for (let i = 0; i < 999; i++) deep = [deep];
  await map.setAll([[1, new Uint8Array(65_000).fill(255)], [2, deep]]);
  const saved = await throughJson(map.backup());
  await map.clear();
  await map.restore(saved);
  assertEquals((await map.get(1) as Uint8Array).at(-1), 255);
  assertEquals(JSON.stringify(await map.get(2)), JSON.stringify(deep));
});

kvTest("a backup keeps -0, and a cycle that a codec makes", async (map, kv) => {
  await map.set(1, -0);
  await map.restore(await throughJson(map.backup()));
  assert(Object.is(await map.get(1), -0));

  const decode = (id: number) => {
    const node = { id, parent: {} };
    node.parent = node;
    return node;
  };
  const codec = { encode: ({ id }: { id: number }) => id, decode };
  const nodes = new KvMap(kv, { prefix: "nodes", codec });
  await nodes.set(1, decode(7));
  await nodes.restore(await throughJson(nodes.backup()));
  assertEquals((await nodes.get(1))?.id, 7);
});

kvTest("a backup keeps the class of a codec's array", async (_, kv) => {
  class Path extends Array<string> {
    get text(): string {
      return this.join("/");
    }
  }
  const codec = {
    encode: (path: Path) => path.text,
    decode: (text: string) => new Path(...text.split("/")),
  };
  const paths = new KvMap(kv, { prefix: "paths", codec });
  await paths.set(1, new Path("a", "b"));
  await paths.restore(await throughJson(paths.backup()));
  assertEquals((await paths.get(1))?.text, "a/b");
});

kvTest("an entry that was changed is written as changed", async (map) => {
  await map.set(new Date(0), 1);
  const entries = await Array.fromAsync(map.backup());
  entries[0]!.value = 2n;
  await map.restore(await throughJson(entries));
  assertEquals(await map.get(new Date(0)), 2n);
});

kvTest(
  "a backup is converted only by the codecs that made it",
  async (plain, kv) => {
    class Sku {
      constructor(readonly text: string) {}
    }
    const keyCodec = {
      encode: (sku: Sku) => sku.text,
      decode: (text: string) => new Sku(text),
    };
    const [map, copy] = ["coded", "copy"].map((prefix) =>
      new KvMap(kv, { prefix, keyCodec, codec: inCents })
    );
    await map!.set(new Sku("AB"), 12.5);
    const saved = await throughJson(map!.backup());
    await copy!.restore(saved);
    assertEquals(await copy!.get(new Sku("AB")), 12.5);
    await assertRejects(() => plain.restore(saved), TypeError, "the codecs");

    await plain.set(new Date(0), 12.5);
    const cents = new KvMap(kv, { prefix: "cents", codec: inCents });
    await cents.restore(await throughJson(plain.backup()) as never);
    assertEquals(await cents.get(new Date(0)), 12.5);
  },
);

kvTest("the backups of version 0.4.0 open", async (map, kv) => {
  using clock = fakeDate();
  clock.setSystemTime(Math.max(Date.now(), backups.stock[1]!.expiresAt!));
  await map.restore(backups.stock as never);
  const row = { tags: ["a"], storedKey: "text" };
  assertEquals(
    await Array.fromAsync(
      map.backup(),
      (entry) => Object.values(entry as object),
    ),
    [
      ["bolts", 40, Infinity],
      ["unknown", undefined, Infinity],
      [["north", 9], row, Date.UTC(3000, 0)],
      [{ shop: 4 }, null, Infinity],
    ],
  );
  const prices = new KvMap(kv, { prefix: "prices", codec: inCents });
  await prices.restore(backups.prices as never);
  assertEquals(await prices.get("AB"), 12.5);
});

kvTest("restore keeps expiries, and does not run the guard", async (_, kv) => {
  using clock = fakeDate();
  const map = new KvMap(kv, { prefix: "m" });
  const copy = new KvMap(kv, { prefix: "copy", guard: z.never() as z.ZodType });
  await map.set("ever", 1);
  await map.set("gone", 2n, { expireIn: MINUTE });
  await map.set("later", 3, { expireIn: 3 * MINUTE });
  const saved = await throughJson(map.backup());
  const expiresAt = Date.now() + 3 * MINUTE;
  clock.tick(MINUTE);
  for (const backup of [saved, map.backup()]) {
    await copy.clear();
    await copy.restore(backup);
    assertEquals(await Array.fromAsync(copy.backup()), [
      { key: "ever", value: 1, expiresAt: Infinity },
      { key: "later", value: 3, expiresAt },
    ]);
    assertEquals((await rawEntries(kv)).length, 5);
  }
});

kvTest("a backup with one bad entry restores nothing", async (map, kv) => {
  const good = { key: 1, value: 1, expiresAt: Infinity };
  const encoded = { storedKey: "SwEwYgA", storedValue: "ASH_8BM", codecs: [] };
  const bad = [
    [1, 2],
    null,
    { ...good, expiresAt: "soon" },
    { ...good, key: Symbol() },
    { ...good, value: 2 },
    { ...encoded, storedKey: "AAAwYgA" },
    { ...encoded, storedValue: "not base64!" },
    { ...encoded, storedValue: "ASH_8A" },
    { ...encoded, codecs: undefined },
  ];
  for (const entry of bad) {
    await assertRejects(
      () => map.restore([good, entry as never]),
      TypeError,
      "position 1",
    );
  }
  await assertRejects(
    () => map.restore([{ ...good, expiresAt: 9e15 }]),
    RangeError,
  );
  await assertRejects(
    () => map.restore(good as never),
    TypeError,
    "an iterable",
  );
  assertEquals(await rawEntries(kv), []);

  await map.restore([good, good, encoded as never]);
  assert(await map.has(1) && await map.get("b"));
});
