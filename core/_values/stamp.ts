// What an interned value carries, unseen: its hash, so that a value that holds it
// is hashed in one step, and the pool that it belongs to. Private fields do this
// where a `WeakMap` would cost the garbage collector time and never shrink.

import { Adopter } from "./adopter.ts";
import { toSmallInteger } from "./mix.ts";

/** @internal */
export class Stamp extends Adopter {
  readonly #hash: number;
  readonly #pool: object;

  /** Stamps `value`, which the package made itself and has not frozen yet. */
  constructor(value: object, hash: number, pool: object) {
    super(value);
    this.#hash = toSmallInteger(hash);
    this.#pool = pool;
  }

  static hashOf(value: object): number | undefined {
    return #hash in value ? value.#hash : undefined;
  }

  static poolOf(value: object): object | undefined {
    return #pool in value ? value.#pool : undefined;
  }
}
