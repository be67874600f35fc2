const INSPECT = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

function unread(this: object): string {
  return `${this.constructor.name} { <not read> }`;
}

/**
 * Makes `console.log` show `collection` without reading it. This is set on the
 * instance, because a class with such a key could not be dropped from a bundle.
 * It uses no private field, so it works through a proxy.
 */
export function printUnread(collection: object): void {
  setPrinter(collection, unread);
}

/** Like {@link printUnread}, for good. It is far quicker, but its property is enumerable. */
export function alwaysPrintUnread(collection: object): void {
  (collection as Record<symbol, unknown>)[INSPECT] = unread;
}

/** Undoes {@link printUnread}. */
export function printContents(collection: object): void {
  setPrinter(
    collection,
    Object.getPrototypeOf(collection)[INSPECT],
  );
}

function setPrinter(collection: object, value: unknown): void {
  // A frozen collection refuses this, and must still load.
  Reflect.defineProperty(collection, INSPECT, {
    value,
    writable: true,
  });
}
