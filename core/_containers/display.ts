// How a collection shows its contents to consoles, assertions and other tools.

import { hashValue } from "../_values/hash.ts";
import {
  type Contents,
  IDENTITY,
  isObject,
  type Kind,
  kindOf,
} from "../_values/kind.ts";

type Bag = Map<unknown, unknown> | Set<unknown>;

/** The function that a console passes to a custom printer. */
export type Inspect = (value: unknown, options: object) => string;

type Legacy = { __defineGetter__(name: string, get: () => unknown): void };

const printing: object[] = [];

function contentsOf(collection: object): Contents {
  return (collection as { _contents(): Contents })._contents();
}

/**
 * Other tools see own enumerable properties with string names, and no more. So a
 * collection gets one, under a name that no subclass has taken.
 */
export function showContents(collection: object): void {
  // `Object.defineProperty` would take three times as long.
  (collection as Legacy).__defineGetter__("[[Contents]]", readContents);
}

function readContents(this: object): Contents {
  const contents = contentsOf(this);
  // Digests are made with the secret of the hash, so they stay out of logs.
  return Array.isArray(contents) || printing.length
    ? contents
    : withDigests(contents);
}

/** What `console.log` shows of a collection, or of a proxy of one. */
export function printed(
  collection: object,
  isOriginal: boolean,
  depth: number,
  options: object,
  inspect: Inspect,
): string {
  const { name } = collection.constructor;
  if (printing.includes(collection)) return "[Circular]";
  if (depth < 0) return `[${name}]`;
  printing.push(collection);
  try {
    if (!isOriginal) {
      return inspect(collection, {
        ...options,
        customInspect: false,
        getters: true,
      });
    }
    const contents = contentsOf(collection);
    const text = inspect(contents, { ...options, depth });
    return Array.isArray(contents)
      ? `${name}(${contents.length}) ${text}`
      : name + text.slice("Map".length);
  } finally {
    printing.pop();
  }
}

/**
 * Some assertion libraries cannot see into a `Map` or a `Set`, and call any two
 * equal. They do read its properties, so `bag` gets one that repeats its entries in
 * a plain object, each under a digest of its key.
 */
function withDigests(bag: Bag): Bag {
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
