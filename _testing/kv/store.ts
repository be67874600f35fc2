// Real Deno KV databases for tests.

import { KvMap } from "../../map/kv_map.ts";

/** Declares a test that gets a new database in memory, and a map named "m" on it. */
export function kvTest<K = unknown, V = unknown>(
  name: string,
  test: (map: KvMap<K, V>, kv: Deno.Kv) => void | Promise<void>,
): void {
  Deno.test(name, async () => {
    using kv = await Deno.openKv(":memory:");
    await test(new KvMap(kv, { prefix: "m" }), kv);
  });
}

/** Every entry of the database, as Deno KV holds it. */
export function rawEntries(kv: Deno.Kv): Promise<Deno.KvEntry<Uint8Array>[]> {
  return Array.fromAsync(kv.list<Uint8Array>({ prefix: [] }));
}

/** How many commits wrote the entries that the database now holds. */
export async function commitsIn(kv: Deno.Kv): Promise<number> {
  return new Set((await rawEntries(kv)).map((x) => x.versionstamp)).size;
}

/** Resolves after `milliseconds`. */
export function delay(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
