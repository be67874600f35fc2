// Reading one property by a name that is only known at run time.

import type { Nothing } from "../_types.ts";

type Fields = Record<string, unknown> | Nothing;

/** Reads one part of a value. */
export type Reader = (value: unknown) => unknown;

// An engine learns per place in the source, and is quick where it only ever sees
// one name. So the first few names get a place each, and the rest share the last.
const PLACES: ((name: string) => Reader)[] = [
  (name) => (value) => (value as Fields)?.[name],
  (name) => (value) => (value as Fields)?.[name],
  (name) => (value) => (value as Fields)?.[name],
  (name) => (value) => (value as Fields)?.[name],
  (name) => (value) => (value as Fields)?.[name],
  (name) => (value) => (value as Fields)?.[name],
  (name) => (value) => (value as Fields)?.[name],
  (name) => (value) => (value as Fields)?.[name],
  (name) => (value) => (value as Fields)?.[name],
  (name) => (value) => (value as Fields)?.[name],
  (name) => (value) => (value as Fields)?.[name],
  (name) => (value) => (value as Fields)?.[name],
  (name) => (value) => (value as Fields)?.[name],
  (name) => (value) => (value as Fields)?.[name],
  (name) => (value) => (value as Fields)?.[name],
  (name) => (value) => (value as Fields)?.[name],
];
const placed = /* @__PURE__ */ new Map<string, Reader>();

/** Reads `name`. Getters of classes count, but nothing that every object inherits. */
export function fieldReader(name: string): Reader {
  const known = placed.get(name);
  if (known) return known;
  if (name in Object.prototype) {
    return (value) =>
      Object.hasOwn(value ?? {}, name) ? (value as Fields)![name] : undefined;
  }
  const reader = PLACES[placed.size]!(name);
  if (placed.size < PLACES.length - 1) placed.set(name, reader);
  return reader;
}
