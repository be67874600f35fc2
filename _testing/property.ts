// Runs the property tests: seeded and quick, unless `deno task fuzz` says otherwise.

import type * as fc from "fast-check";

function setting(name: string, fallback: number): number {
  const { state } = Deno.permissions.querySync({ name: "env", variable: name });
  return Number(state === "granted" && Deno.env.get(name) || fallback);
}

/** The parameters for `fc.assert`. `runs` is how many cases a normal test run tries. */
export function seeded<T>(runs = 200): fc.Parameters<T> {
  return {
    seed: setting("FUZZ_SEED", 1),
    numRuns: runs * setting("FUZZ_SCALE", 1),
  };
}
