// An import map that needs no JSR: the project's own, with `@std/assert` and
// `@std/testing` pointed at the adapters.

import config from "../deno.json" with { type: "json" };
import { devDependencies } from "./dev_dependencies.ts";

const root = new URL("../", import.meta.url);

/** Writes the map into `folder` and returns its path. */
export function writeOfflineImportMap(folder: string): string {
  const imports: Record<string, string> = {};
  for (const [name, target] of Object.entries(devDependencies)) {
    if (!target.startsWith("npm:")) continue;
    imports[name] = target;
    imports[`${name}/`] = `npm:/${target.slice("npm:".length)}/`;
  }
  const local = {
    "@std/assert": "_testing/std_adapters/assert.ts",
    "@std/testing/bdd": "_testing/std_adapters/bdd.ts",
    "@std/testing/types": "_testing/std_adapters/types.ts",
  };
  for (const [name, path] of Object.entries(local)) {
    imports[name] = new URL(path, root).href;
  }
  for (const [subpath, path] of Object.entries(config.exports)) {
    imports[config.name + subpath.slice(1)] = new URL(path, root).href;
  }
  const file = `${folder}/import_map.json`;
  Deno.writeTextFileSync(file, JSON.stringify({ imports }));
  return file;
}
