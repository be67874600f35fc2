// Makes a snapshot of a map or set readable to every assertion library.

import { type Bag, isMapBag } from "../_values/content_kind.ts";
import { hashValue } from "../_values/hash.ts";
import { isObject } from "../_values/is.ts";
import { IDENTITY, type Kind, kindOf } from "../_values/kind.ts";

/**
 * Some assertion libraries cannot see into a `Map` or a `Set`, and call any two
 * equal. They do read its properties, so `bag` gets one that repeats its entries in
 * a plain object, each under a digest of its key.
 */
export function withDigests(bag: Bag): Bag {
  if (isMapBag(bag)) {
    // dequal reads no property, and takes a missing key for one set to `undefined`.
    const get = bag.get.bind(bag);
    Object.defineProperty(bag, "get", {
      value: (key: unknown) => bag.has(key) ? get(key) : Symbol(),
    });
  }
  Object.defineProperties(bag, {
    // `JSON.stringify` passes a name, and is to leave the snapshot out. The
    // printers of test runners pass none.
    toJSON: { value: (name?: string) => name ? undefined : bag },
    byDigest: { enumerable: true, get: () => byDigest(bag) },
  });
  // Redux Toolkit looks no further, and so does not see that `byDigest` is new each time.
  return Object.freeze(bag) as Bag;
}

function byDigest(bag: Bag): object {
  const groups: Record<number, unknown[]> = {};
  for (const entry of bag.entries()) {
    const code = digest(entry[0]);
    groups[code] ??= [];
    groups[code].push(entry);
  }
  // Keys that look alike have no order to be paired up in.
  for (const [code, group] of Object.entries(groups)) {
    if (group.length > 1) groups[+code] = [group.map(digest).sort()];
  }
  return groups;
}

function digest(value: unknown): number {
  try {
    return hashValue(value, kindToAssertions);
  } catch {
    // A key that is compared by identity can be cyclic.
    return 0;
  }
}

// Assertions compare instances by their fields, so those must decide the digest.
function kindToAssertions(value: object): Kind {
  const kind = kindOf(value);
  if (kind !== IDENTITY) return kind;
  return {
    type: "",
    parts: () => new Map(Object.entries(value).filter(([, x]) => !isObject(x))),
  };
}
