// How a collection shows its contents to consoles, assertions and other tools.

import { areEqual } from "../_values/equal.ts";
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

// A tool that looks for mutations, as Redux Toolkit does, must read the same
// snapshot until the contents change. But only that tool may keep the snapshot
// alive, or removed and weakly held entries would stay. So the snapshot keeps a
// memo alive, and the collection finds the memo through a `WeakRef`.
//
// A `WeakRef` holds its target until the event loop turns. The memo is therefore a
// `WeakMap` from the collection to its snapshot, which lets both go before that.
type Memo = WeakMap<object, Contents>;
const memoOfCollection = /* @__PURE__ */ new WeakMap<object, WeakRef<Memo>>();
const memoOfSnapshot = /* @__PURE__ */ new WeakMap<Contents, Memo>();

function readContents(this: object): Contents {
  const contents = contentsOf(this);
  // Digests are made with the secret of the hash, so they stay out of logs.
  if (printing.length) return contents;
  const memo: Memo = memoOfCollection.get(this)?.deref() ?? new WeakMap();
  const last = memo.get(this);
  if (last && isUnchanged([...last], [...contents], [...contentsOf(this)])) {
    return last;
  }
  memoOfCollection.set(this, new WeakRef(memo.set(this, contents)));
  memoOfSnapshot.set(contents, memo);
  return Array.isArray(contents) ? contents : withDigests(contents);
}

/**
 * Whether a part of a snapshot is what it was `before`. Only a part that is new at
 * each reading, such as an entry or a date key, is compared by value. Reading it
 * `again` tells which those are.
 */
function isUnchanged(before: unknown, now: unknown, again: unknown): boolean {
  return Object.is(before, now) || now !== again &&
      (Array.isArray(before) && Array.isArray(now)
        ? before.length === now.length &&
          now.every((part, i) =>
            isUnchanged(before[i], part, (again as unknown[])?.[i])
          )
        : areEqual(before, now));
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
