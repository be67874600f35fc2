// Small whole programs, against the same programs with string keys or nested Maps.

import { folder } from "../programs/folder.ts";
import { racePrograms } from "../programs/run.ts";

await racePrograms(folder, new RegExp(Deno.args[0] ?? "."));
