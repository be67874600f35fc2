const INSPECT = "nodejs.util.inspect.custom";

/**
 * Makes `console.log` show `collection` without reading it, for as long as
 * `isUnread` says. It is set on the instance, because a class with such a key
 * could not be dropped from a bundle.
 */
export function printUnread(collection: object, isUnread: () => boolean): void {
  const key = Symbol.for(INSPECT);
  Object.defineProperty(collection, key, {
    value: (...args: unknown[]) =>
      isUnread()
        ? `${collection.constructor.name} { <not read> }`
        : Object.getPrototypeOf(collection)[key].apply(collection, args),
  });
}
