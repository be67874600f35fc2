// What an install has downloaded. It must hold none of the development packages.

import { existsSync } from "node:fs";

/** The names in a folder, without the hidden ones. */
export function namesIn(folder: string): string[] {
  return Array.from(Deno.readDirSync(folder), ({ name }) => name)
    .filter((name) => !name.startsWith("."));
}

/** The npm packages that Deno has fetched into a cache, which has a folder for each registry. */
export function packagesInCache(cache: string): string[] {
  if (!existsSync(`${cache}/npm`)) return [];
  return namesIn(`${cache}/npm`).flatMap((host) =>
    namesIn(`${cache}/npm/${host}`)
  );
}

/** Throws unless `found` has just the `expected` names. */
export function assertOnly(
  found: string[],
  expected: string[],
  what: string,
): void {
  if (String(found.toSorted()) === String(expected.toSorted())) return;
  throw new Error(
    `${what} got the packages [${found}], expected [${expected}]`,
  );
}
