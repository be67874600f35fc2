import { withDigests } from "./_digests.ts";

/** A collection's contents, in the native form that tools understand. */
export type Contents = Map<unknown, unknown> | Set<unknown> | unknown[];

/** Copies one part of a key. */
export type CopyPart = <T>(part: T) => T;

type Inspect = (value: unknown, options: object) => string;

function readContents(this: Container): Contents {
  const contents = this["_contents"]();
  // Digests are made with the secret of the hash, so they stay out of logs.
  return Array.isArray(contents) || printing.length
    ? contents
    : withDigests(contents);
}

type Legacy = { __defineGetter__(name: string, get: () => unknown): void };

const printing: Container[] = [];

/**
 * What every collection shares: it prints its contents, shows them to deep
 * assertions and to `structuredClone`, and can be compared by content.
 *
 * Subclasses use plain member names or well-known symbols only, and no static
 * blocks. Bundlers cannot drop an unused class that has any other computed key.
 * They expose internals through methods, never getters, because `assertEquals`
 * compares every getter on the prototype chain.
 *
 * Other copies of the package call `_type`, `_contents` and `_copy`, so those
 * keep their names and meanings.
 *
 * @internal
 */
export abstract class Container {
  constructor() {
    // Other tools see own enumerable properties with string names, and no more.
    // This name is one that no subclass has taken. `Object.defineProperty` would
    // take three times as long.
    (this as unknown as Legacy).__defineGetter__("[[Contents]]", readContents);
  }

  /** The class's name, for messages. Equal collections have the same one. */
  protected abstract _type(): string;

  /** A snapshot of the contents: an array if their order matters. */
  protected abstract _contents(): Contents;

  /**
   * A collection of the same type with every part passed through `copy`. A
   * class that has this method is compared by content, any other by identity.
   */
  protected _copy?(copy: CopyPart): Container;

  /** The name that `Object.prototype.toString` shows. */
  get [Symbol.toStringTag](): string {
    return this._type();
  }

  /** Shows the size and contents in `console.log`. */
  [Symbol.for("nodejs.util.inspect.custom")](
    depth: number,
    options: object,
    inspect: Inspect,
  ): string {
    const name = this.constructor.name;
    if (printing.includes(this)) return "[Circular]";
    if (depth < 0) return `[${name}]`;
    printing.push(this);
    try {
      // A proxy has no private fields, but a console can read what it wraps.
      return #print in this
        ? this.#print(name, (value) => inspect(value, { ...options, depth }))
        : inspect(this, { ...options, customInspect: false, getters: true });
    } finally {
      printing.pop();
    }
  }

  #print(name: string, inspect: (value: unknown) => string): string {
    const contents = this._contents();
    const text = inspect(contents);
    return Array.isArray(contents)
      ? `${name}(${contents.length}) ${text}`
      : name + text.slice("Map".length);
  }
}
