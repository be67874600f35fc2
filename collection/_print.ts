const INSPECT = "nodejs.util.inspect.custom";

function unread(this: object): string {
  return `${this.constructor.name} { <not read> }`;
}

/**
 * Makes `console.log` show `collection` without reading it, unless `isLoaded`.
 * This is set on the instance, because a class with such a key could not be
 * dropped from a bundle.
 */
export function printUnread(
  collection: object,
  isLoaded?: () => boolean,
): void {
  const key = Symbol.for(INSPECT);
  // It ignores its receiver, which can be a proxy without the private fields.
  const loadedOrUnread = isLoaded &&
    ((...args: unknown[]) =>
      (isLoaded() ? Object.getPrototypeOf(collection)[key] : unread)
        .apply(collection, args));
  Object.defineProperty(collection, key, { value: loadedOrUnread ?? unread });
}
