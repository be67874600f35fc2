const INSPECT = "nodejs.util.inspect.custom";

function print(this: { isLoaded?(): boolean }, ...args: unknown[]): string {
  return this.isLoaded?.()
    ? Object.getPrototypeOf(this)[Symbol.for(INSPECT)].apply(this, args)
    : `${this.constructor.name} { <not read> }`;
}

/**
 * Makes `console.log` show `collection` without reading it, unless it says that
 * it is loaded. This is set on the instance, because a class with such a key
 * could not be dropped from a bundle.
 */
export function printUnread(collection: object): void {
  Object.defineProperty(collection, Symbol.for(INSPECT), { value: print });
}
