// Turns the arguments of a memoized function into a key.
//
// A plain call has only primitives and no `this`, and its arguments are its key. Any
// other is read into a `Call`, whose tape is the key.

import { isReference } from "../../core/_values/is.ts";
import { KeyRule } from "../../core/_values/key_rule.ts";
import { refuseUnstable } from "../../core/_values/limits.ts";
import type { Equivalence } from "../../core/equivalence.ts";
import { Call, type Rules } from "./call.ts";

type KeyOption = (...args: unknown[]) => unknown;

/** @internal */
export class CallReader {
  readonly #keyOption: KeyOption | undefined;
  readonly #rules: Rules;

  constructor(
    keyOption: KeyOption | undefined,
    equivalence: Equivalence<unknown> | undefined,
  ) {
    const standard = new KeyRule();
    this.#keyOption = keyOption;
    this.#rules = {
      forArguments: equivalence === undefined
        ? standard
        : new KeyRule({ equivalence }),
      standard,
      goesByEquals: keyOption !== undefined,
    };
  }

  /** A {@link Call}, or the key of a plain one. */
  read(receiver: unknown, args: unknown[]): unknown {
    const values = this.#valuesOf(args);
    if (receiver === undefined && this.#arePlain(values)) {
      return values.length === 1 ? values[0] : values;
    }
    return new Call(receiver, values, this.#rules);
  }

  /** A {@link Call}, even for a plain one. */
  readInFull(args: unknown[]): Call {
    return new Call(undefined, this.#valuesOf(args), this.#rules);
  }

  /** The key of the plain call that has equal arguments, in a list if there can be one. */
  plainKeysOf({ values }: Call): unknown[] {
    if (this.#rules.forArguments.isCustom || values.some(isReference)) {
      return [];
    }
    return [values.length === 1 ? values[0] : values];
  }

  /** Whether a caller could change the arguments so that they have another key. */
  canChange(call: unknown, args: unknown[]): boolean {
    if (this.#keyOption) return args.some(isReference);
    return call instanceof Call && call.hasContainers;
  }

  /** Whether reading the arguments of a call again takes next to no time. */
  isQuickToRead({ tape }: Call): boolean {
    return !this.#keyOption && tape.cells.length <= SHORT_TAPE;
  }

  /** Throws if the arguments of a call are not the same each time that they are read. */
  assertStable(call: unknown): void {
    if (!(call instanceof Call) || !call.hasContainers) return;
    const again = new Call(call.receiver, call.values, this.#rules);
    if (!again.tape.equals(call.tape)) refuseUnstable();
  }

  #valuesOf(args: unknown[]): unknown[] {
    const keyOption = this.#keyOption;
    return keyOption ? [keyOption(...args)] : args;
  }

  #arePlain(values: unknown[]): boolean {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (isReference(value)) return false;
      // A table takes `-0` for 0.
      if (Object.is(value, -0) && !this.#keyOption) return false;
    }
    return !this.#rules.forArguments.isCustom;
  }
}

const SHORT_TAPE = 64;
