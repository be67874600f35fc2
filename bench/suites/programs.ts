// Small whole programs, against the same programs with string keys or nested Maps.
// It takes the flags of `_launch.ts`.

import { flags, launch } from "../_launch.ts";
import { folder } from "../programs/folder.ts";

function moduleIn(bench: string): string {
  return `(await import(${JSON.stringify(`${bench}/programs/run.ts`)}))`;
}

await launch((ours, other) => `
  await ${moduleIn(ours)}.racePrograms(
    ${JSON.stringify(folder)},
    ${new RegExp(flags.only)},
    ${other && `${moduleIn(other)}.programs`},
  );
`);
