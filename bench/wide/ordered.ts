// The sorted, persistent and typed maps and sets, and the maps with one special job.

import { rows as persistent } from "./ordered/persistent.ts";
import { rows as sorted } from "./ordered/sorted.ts";
import { rows as special } from "./ordered/special.ts";
import { rows as typed } from "./ordered/typed.ts";
import type { Row } from "./row.ts";

export const rows: Row[] = [...sorted, ...persistent, ...typed, ...special];
