// Real Deno KV databases for tests: in memory, or on the server of
// `deno task stores` if `KV_TEST_SERVER` has its address.

import { KvMap } from "../../kv/kv_map.ts";
import { setting } from "./setting.ts";

const RECEIPTS = "@keyed/receipts";

/** The URL of a new database on the server, if there is a server. */
export function newRemoteDatabase(): string | undefined {
  const server = setting("KV_TEST_SERVER");
  return server && `${server}/${crypto.randomUUID()}`;
}

/** Opens a new, empty database. */
export function openStore(): Promise<Deno.Kv> {
  return Deno.openKv(newRemoteDatabase() ?? ":memory:");
}

/** Declares a test that gets a new database, and a map named "m" on it. */
export function kvTest<K = unknown, V = unknown>(
  name: string,
  test: (map: KvMap<K, V>, kv: Deno.Kv) => void | Promise<void>,
): void {
  Deno.test(name, async () => {
    using kv = await openStore();
    await test(new KvMap(kv, { prefix: "m" }), kv);
  });
}

/** Every entry of the database as Deno KV holds it, apart from the receipts. */
export async function rawEntries(
  kv: Deno.Kv,
): Promise<Deno.KvEntry<Uint8Array>[]> {
  const entries = await Array.fromAsync(kv.list<Uint8Array>({ prefix: [] }));
  return entries.filter(({ key }) => key[0] !== RECEIPTS);
}

/** The receipts that the database holds. */
export function receiptsIn(kv: Deno.Kv): Promise<Deno.KvEntry<unknown>[]> {
  return Array.fromAsync(kv.list({ prefix: [RECEIPTS] }));
}

/** How many commits wrote the entries that the database now holds. */
export async function commitsIn(kv: Deno.Kv): Promise<number> {
  return new Set((await rawEntries(kv)).map((x) => x.versionstamp)).size;
}

/** Resolves after `milliseconds`. */
export function delay(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** What `make` gives for each of `count` indexes. */
export function times<const T>(count: number, make: (i: number) => T): T[] {
  return Array.from({ length: count }, (_, i) => make(i));
}
