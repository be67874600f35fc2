// Copies of keys, so that nothing a caller holds can change a stored key. These
// walks check no limits: they only see values that have just been hashed.

import { hashedSymbols } from "./_hash.ts";
import { isInterned } from "./_interned.ts";
import { isObject, kindOf, PLAIN, symbolsOf } from "./_kind.ts";

/** Counts the copies made of values that cannot be frozen, such as dates. */
export let changeableCopies = 0;

/**
 * Copies every part of `value` that is compared by content. With `freeze`, the
 * arrays and plain objects in the copy are frozen.
 */
export function copyKey<T>(value: T, freeze?: boolean): T {
  if (!isObject(value) || isInterned(value)) return value;
  let copy;
  if (Array.isArray(value)) {
    copy = [...value];
    for (let i = 0; i < copy.length; i++) {
      if (isObject(copy[i])) copy[i] = copyKey(copy[i], freeze);
    }
  } else {
    const kind = kindOf(value);
    if (kind !== PLAIN) {
      if (typeof kind === "number" || !kind.copy) return value;
      changeableCopies++;
      return kind.copy(value as never, (part) => copyKey(part, freeze)) as T;
    }
    // Spreading makes `__proto__` an own property, which is then safe to assign.
    copy = { ...value } as Record<PropertyKey, unknown>;
    for (const name in copy) {
      if (isObject(copy[name]) && Object.hasOwn(copy, name)) {
        copy[name] = copyKey(copy[name], freeze);
      }
    }
    if (hashedSymbols) {
      for (const key of symbolsOf(copy)) copy[key] = copyKey(copy[key], freeze);
    }
  }
  return (freeze ? Object.freeze(copy) : copy) as T;
}
