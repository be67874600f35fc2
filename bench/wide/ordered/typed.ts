import { z } from "zod";
import * as keyed from "../../../mod.ts";
import type { Row } from "../row.ts";
import { entriesOf, nameOf, row, shuffled } from "./inputs.ts";

function checked<T>(value: T, isValid: boolean): T {
  if (isValid) return value;
  throw new TypeError(`Cannot add ${value}`);
}

export const rows: Row[] = [
  row("TypedSet add and has, a predicate", "Set, checked by hand", (size) => {
    const names = shuffled(size).map(nameOf);
    return {
      ours() {
        const set = new keyed.TypedSet(keyed.isString);
        for (const name of names) set.add(name);
        return names.filter((name) => set.has(name)).length;
      },
      theirs() {
        const set = new Set<string>();
        for (const name of names) {
          set.add(checked(name, typeof name === "string"));
        }
        return names.filter((name) => set.has(name)).length;
      },
    };
  }),
  row("TypedSet from values, a schema", "Set and Zod", (size) => {
    const schema = z.string().trim().min(1);
    const names = shuffled(size).map((i) => nameOf(i) + (i % 4 ? "" : " "));
    return {
      ours: () => new keyed.TypedSet(schema, names).size,
      theirs: () => new Set(names.map((name) => schema.parse(name))).size,
    };
  }),
  row("TypedMap from entries, and get", "Map, checked by hand", (size) => {
    const entries = entriesOf(size, nameOf);
    const guards = { key: keyed.isString, value: keyed.isInteger };
    return {
      ours() {
        const map = new keyed.TypedMap(guards, entries);
        return entries.reduce((sum, [key]) => sum + map.get(key)!, 0);
      },
      theirs() {
        const map = new Map<string, number>();
        for (const [key, value] of entries) {
          const isValid = typeof key === "string" && Number.isInteger(value);
          map.set(checked(key, isValid), value);
        }
        return entries.reduce((sum, [key]) => sum + map.get(key)!, 0);
      },
    };
  }),
  row("TypedMap set, a schema of objects", "Map and Zod", (size) => {
    const value = z.object({ name: z.string(), age: z.number() });
    const users = shuffled(size).map((age) => ({ name: nameOf(age), age }));
    return {
      ours() {
        const map = new keyed.TypedMap({ key: keyed.isString, value });
        for (const user of users) map.set(user.name, user);
        return map.size;
      },
      theirs() {
        const map = new Map<string, unknown>();
        for (const user of users) map.set(user.name, value.parse(user));
        return map.size;
      },
    };
  }),
];
