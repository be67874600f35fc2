// The packages that the tests, tools and benchmarks import. `deno.json` lists them
// under `scopes`: a project that links the clone would download all of `imports`.

import config from "../deno.json" with { type: "json" };

/** The specifier of each package, under the name that it is imported by. */
export const devDependencies = config.scopes["./"];

/** A package and its version, as `npm install` takes them. */
export function npmPackage(name: keyof typeof devDependencies): string {
  return devDependencies[name].slice("npm:".length);
}
