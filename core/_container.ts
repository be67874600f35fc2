/** A collection's contents, in the native form that tools understand. */
export type Contents = Map<unknown, unknown> | Set<unknown> | unknown[];

/** Copies one part of a key. */
export type CopyPart = <T>(part: T) => T;

type Inspect = (value: unknown, options: object) => string;

const CONTENTS = /* @__PURE__ */ Symbol("contents");

const contentsProperty: PropertyDescriptor = {
  enumerable: true,
  get(this: Container): Contents {
    return this["_contents"]();
  },
};

const printing: Container[] = [];

/**
 * What every collection shares: it prints its contents, shows them to deep
 * assertions, and can be compared by content.
 *
 * Subclasses use plain member names or well-known symbols only, and no static
 * blocks. Bundlers cannot drop an unused class that has any other computed key.
 * They expose internals through methods, never getters, because `assertEquals`
 * compares every getter on the prototype chain.
 *
 * @internal
 */
export abstract class Container {
  constructor() {
    // Deep assertions see own enumerable properties, and no private fields.
    Object.defineProperty(this, CONTENTS, contentsProperty);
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
      const contents = this._contents();
      const text = inspect(contents, { ...options, depth });
      return Array.isArray(contents)
        ? `${name}(${contents.length}) ${text}`
        : name + text.slice("Map".length);
    } finally {
      printing.pop();
    }
  }
}
