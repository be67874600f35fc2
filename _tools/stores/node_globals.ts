// Gives Node.js 20 the few globals that the KvMap tests and their worker use.
// `Deno.openKv` is the real `@deno/kv`. With `KV_TEST_DEFAULT_STORE` set, a
// database in memory is that package's default store rather than SQLite.

import { createRequire } from "node:module";
import process from "node:process";
import { Readable } from "node:stream";
import { test } from "node:test";

type Test = () => void | Promise<void>;

const { env } = process;
const { openKv } = createRequire(import.meta.url)("@deno/kv");

Object.assign(globalThis, {
  Deno: {
    args: process.argv.slice(2),
    env: { get: (name: string) => env[name] },
    // Tests that need more than this start processes, and are left to Deno.
    permissions: {
      querySync: ({ name }: { name: string }) => ({
        state: name === "env" ? "granted" : "denied",
      }),
    },
    get stdin() {
      return { readable: Readable.toWeb(process.stdin) };
    },
    async openKv(location: string) {
      const isDefault = env.KV_TEST_DEFAULT_STORE && location === ":memory:";
      const kv = await openKv(isDefault ? undefined : location, {
        implementation: isDefault
          ? "in-memory"
          : location.startsWith("http")
          ? "remote"
          : "sqlite",
      });
      return Object.assign(kv, { [Symbol.dispose]: () => kv.close() });
    },
    test(name: string, ...rest: [Test] | [{ ignore: boolean }, Test]) {
      if (rest.length === 1) test(name, () => rest[0]());
      else if (!rest[0].ignore) test(name, () => rest[1]());
    },
  },
});

async function fromAsync(
  items: AsyncIterable<unknown>,
  pick = (x: unknown) => x,
): Promise<unknown[]> {
  const all = [];
  for await (const item of items) all.push(pick(item));
  return all;
}

Array.fromAsync ??= fromAsync as typeof Array.fromAsync;
