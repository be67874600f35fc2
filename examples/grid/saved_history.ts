// Saves the undo steps of a map as diffs. One copy of the present is stored, and each
// step holds only the changes that lead one version back.

import { type EntryChange, PersistentMap } from "../../map/persistent_map.ts";
import { commit, type History, undo } from "./history.ts";

/** The present and its undo steps, as JSON. The steps to redo are left out. */
export function save<K, V>(history: History<PersistentMap<K, V>>): string {
  const steps: EntryChange<K, V>[][] = [];
  for (let at = history; at.past; at = undo(at)) {
    const [after, before] = [at.present, at.past.top];
    steps.push(after.diff(before));
  }
  return JSON.stringify({ present: history.present, steps });
}

/** Reads back what `save` wrote. The versions share their memory, as they did before. */
export function load<K, V>(text: string): History<PersistentMap<K, V>> {
  const { present, steps } = JSON.parse(text);
  const versions = [PersistentMap.fromJSON<K, V>(present)];
  for (const step of steps) versions.push(versions.at(-1)!.patched(step));
  const oldest = versions.pop()!;
  return versions.reduceRight(commit, { present: oldest });
}
