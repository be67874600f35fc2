// Collections on which `extend` has shadowed every public method.

import {
  AsyncCollection,
  Collection,
  LazyCollection,
  LoadableCollection,
} from "../../collection/mod.ts";

const prototypes = new Set<object>();
for (
  const type of [
    Collection,
    LoadableCollection,
    LazyCollection,
    AsyncCollection,
  ]
) {
  let prototype = type.prototype;
  for (; prototype !== Object.prototype;) {
    prototypes.add(prototype);
    prototype = Object.getPrototypeOf(prototype);
  }
}

/** The fluent classes, and all that they extend. */
export const classes: object[] = [...prototypes].map((p) => p.constructor);

/** The name of every public member of any fluent collection. */
export const publicNames: string[] = [
  ...new Set([...prototypes].flatMap(Object.getOwnPropertyNames)),
].filter((name) => name !== "constructor" && !name.startsWith("_"));

/** Acts as the built-in method for a test, and throws for the package itself. */
function tripwire(name: string) {
  return function (this: object, ...args: unknown[]) {
    const caller = new Error().stack!.split("\n")[2]!;
    if (/\/collection\/.*(?<!_test)\.ts:/.test(caller)) {
      if (!caller.includes("/_testing/")) {
        throw new Error(`The shadowed ${name}() was called ${caller.trim()}`);
      }
    }
    return Object.getPrototypeOf(this)[name].apply(this, args);
  };
}

// A test reads `size` as a property, and `toJSON` is there for `JSON.stringify`.
const tripwires = Object.fromEntries(
  publicNames.filter((name) => name !== "size" && name !== "toJSON")
    .map((name) => [name, tripwire(name)]),
);

/** A copy that fails if one built-in method calls another by its public name. */
export function shadowed<C extends { extend(methods: object): unknown }>(
  collection: C,
): C {
  return collection.extend(tripwires) as C;
}
