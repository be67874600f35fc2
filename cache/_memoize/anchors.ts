// The anchors of a call are its objects that are compared by identity, and cannot be
// made again. Once one is collected, no call can be the same. A key has the code of
// each anchor in its place, and so keeps none alive.

import { IDENTITY } from "../../core/_values/kind.ts";
import type { KeyRule } from "../../core/_values/key_rule.ts";
import { Stamp } from "../../core/_values/stamp.ts";

/** Codes count down from here: small integers to the engine, but rare as arguments. */
const FIRST_CODE = -(2 ** 30);

/** Whether a number could be mistaken for a code. */
export function isLikeCode(value: number): boolean {
  return value <= FIRST_CODE;
}

/** Whether a code is that of a `this`, and not that of an argument. */
export function isOfReceiver(code: number): boolean {
  return code % 2 === 0;
}

/** @internal The codes of one memoized function's anchors. */
export class Anchors {
  readonly #rule: KeyRule<unknown>;
  // A plain object is an anchor as `this`, but not as an argument.
  #receivers: WeakMap<object, number> | undefined;
  #arguments: WeakMap<object, number> | undefined;
  #count = 0;

  constructor(rule: KeyRule<unknown>) {
    this.#rule = rule;
  }

  /** The code of a `this`, unless it is interned. */
  codeOfReceiver(receiver: object): number | undefined {
    const known = this.#receivers?.get(receiver);
    if (known !== undefined || Stamp.poolOf(receiver)) return known;
    const code = FIRST_CODE - 2 * this.#count++;
    this.#receivers ??= new WeakMap();
    this.#receivers.set(receiver, code);
    return code;
  }

  /** The code of an argument or a part of one, if it is an anchor. */
  codeOfArgument(value: object): number | undefined {
    const known = this.#arguments?.get(value);
    if (known !== undefined || !this.#isAnchor(value)) return known;
    const code = FIRST_CODE - 2 * this.#count++ - 1;
    this.#arguments ??= new WeakMap();
    this.#arguments.set(value, code);
    return code;
  }

  #isAnchor(value: object): boolean {
    const { kindOf } = this.#rule;
    const isByIdentity = !kindOf || typeof value === "function" ||
      !Array.isArray(value) && kindOf(value) === IDENTITY;
    return isByIdentity && !Stamp.poolOf(value);
  }
}
