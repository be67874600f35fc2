// The hashed maps and sets, the weak collections, and the functions on values.

import * as keyed from "../../mod.ts";
import { listOf, type Row } from "./row.ts";

export const rows: Row[] = [
  {
    name: "HashMap.get, string keys",
    peer: "Map",
    prepare(size) {
      const entries = listOf(size, (i) => [`user:${i}`, i] as const);
      const ours = new keyed.HashMap(entries);
      const theirs = new Map(entries);
      return {
        ours: () => entries.reduce((sum, [key]) => sum + ours.get(key)!, 0),
        theirs: () => entries.reduce((sum, [key]) => sum + theirs.get(key)!, 0),
      };
    },
  },
];
