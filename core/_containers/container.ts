import type { Contents, CopyPart } from "../_values/protocol.ts";
import { type Inspect, printed } from "./print.ts";
import { showContents } from "./snapshot.ts";

/**
 * What every collection shares: it prints its contents, shows them to deep
 * assertions and to `structuredClone`, and can be compared by content.
 *
 * Subclasses use plain member names or well-known symbols only, and no static
 * blocks. Bundlers cannot drop an unused class that has any other computed key.
 * They expose internals through methods, never getters, because `assertEquals`
 * compares every getter on the prototype chain.
 *
 * This class has no field or private member, which would slow every constructor.
 *
 * Other copies of the package call `_type`, `_contents` and `_copy`: see
 * `protocol.ts`.
 *
 * @internal
 */
export abstract class Container {
  constructor() {
    showContents(this);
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
    return printed(this, depth, options, inspect);
  }
}
