// `deno task sizes`: bundles each row of the size table in `docs/performance.md`,
// and fails if one is over 3% away from its recorded size.

import config from "../../deno.json" with { type: "json" };
import { bundle, gzippedSize } from "../bundle.ts";
import { root } from "../source_files.ts";

const programs: Record<string, string> = {};
for (
  const name of [
    "equals",
    "HashMap",
    "HashSet",
    "distinct",
    "PersistentMap",
    "tuple",
    "collect",
  ]
) {
  programs[name] = `export { ${name} } from "./mod.ts";`;
}
for (const [path, file] of Object.entries(config.exports)) {
  if (!file.endsWith("mod.ts")) continue;
  programs[config.name + path.slice(1)] = `export * from "${file}";`;
}

const page = Deno.readTextFileSync(new URL("docs/performance.md", root));
const table = page.slice(page.indexOf("## Bundle size"));
for (const [name, program] of Object.entries(programs)) {
  const size = gzippedSize(await bundle(program)) / 1000;
  const recorded = Number(
    table.match(`\`${name}\`[^|]*\\| +([\\d.]+) kB`)?.[1],
  );
  const holds = Math.abs(size / recorded - 1) <= 0.03;
  console.log(
    `${name}: ${size.toFixed(1)} kB${
      holds ? "" : `, but recorded as ${recorded} kB`
    }`,
  );
  if (!holds) Deno.exitCode = 1;
}
