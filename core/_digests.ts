// Some assertion libraries cannot see into a `Map` or a `Set`, and call any two
// equal. They do read its properties, so a snapshot gets one that repeats its
// entries in a plain object, which like the map has no order.

import { hashValue } from "./_hash.ts";
import { IDENTITY, isObject, type Kind, kindOf } from "./_kind.ts";

type Bag = Map<unknown, unknown> | Set<unknown>;

/** Gives `bag` a property with its entries, each under a digest of its key. */
export function withDigests(bag: Bag): Bag {
  if ("get" in bag) {
    // dequal reads no property, and takes a missing key for one set to `undefined`.
    const get = bag.get.bind(bag);
    Object.defineProperty(bag, "get", {
      value: (key: unknown) => bag.has(key) ? get(key) : Symbol(),
    });
  }
  return Object.defineProperties(bag, {
    // `JSON.stringify` passes a name, and is to leave the snapshot out. The
    // printers of test runners pass none.
    toJSON: { value: (name?: string) => name ? undefined : bag },
    byDigest: { enumerable: true, get: () => byDigest(bag) },
  });
}

function byDigest(bag: Bag): object {
  const groups: Record<number, unknown[]> = {};
  for (const entry of bag.entries()) {
    (groups[digest(entry[0])] ??= []).push(entry);
  }
  // Keys that look alike have no order to be paired up in.
  for (const group of Object.values(groups)) {
    if (group.length > 1) group.push(group.splice(0).map(digest).sort());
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
  return kind !== IDENTITY ? kind : {
    type: "",
    parts: () => new Map(Object.entries(value).filter(([, x]) => !isObject(x))),
  };
}
