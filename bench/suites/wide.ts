// Every public class and its common methods, on a dozen items and on 100,000,
// against what a user would pick instead. It takes the flags of `_launch.ts`, and
// `--family=<name>` to run one family.

import { flags, launch } from "../_launch.ts";

/** For each family, the files in `wide/` that hold its rows. */
const FAMILIES = {
  fluent: ["fluent"],
  values: ["value_objects", "small_values"],
  caches: ["caches"],
  maps: ["hashed", "ordered", "weak"],
  kv: ["kv"],
};

/** The source of an expression that gives the rows of `files`. */
function rowsIn(bench: string, files: string[]): string {
  const lists = files.map((file) =>
    `...(await import(${JSON.stringify(`${bench}/wide/${file}.ts`)})).rows`
  );
  return `[${lists.join(", ")}]`;
}

for (const [family, files] of Object.entries(FAMILIES)) {
  if (flags.family && flags.family !== family) continue;
  if (family === "kv" && flags.on !== "deno") continue;
  console.log(
    `\n## ${family} (work, items, peer, our time, our speed-up, our gain)`,
  );
  await launch((ours, other) => `
    import { measure } from ${JSON.stringify(`${ours}/wide/measure.ts`)};
    await measure(
      ${rowsIn(ours, files)},
      ${other ? rowsIn(other, files) : "[]"},
      ${new RegExp(flags.only)},
    );
  `);
}
