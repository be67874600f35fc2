// Turns the `this` and the arguments of a memoized function into a key.
//
//     Call                                       Key
//     plain: only primitives, and no `this`      the arguments, or the only one
//     short: one anchor, then primitives         the same, with the anchor's code first
//     any other                                  a tape

import { isReference } from "../../core/_values/is.ts";
import { KeyRule } from "../../core/_values/key_rule.ts";
import { refuseUnstable } from "../../core/_values/limits.ts";
import type { Equivalence } from "../../core/equivalence.ts";
import { Anchors, isLikeCode, isOfReceiver } from "./anchors.ts";
import { END, INSTANCE, standInsOf, Tape } from "./tape.ts";
import { type Rules, TapeWriter } from "./tape_writer.ts";

type KeyOption = (...args: unknown[]) => unknown;

/** @internal A call that is not plain. */
export class Call {
  constructor(
    readonly key: unknown,
    readonly receiver: unknown,
    readonly anchors: object[],
    /** Whether an argument has parts, which its caller could change. */
    readonly hasContainers: boolean = false,
  ) {}
}

/** Whether the reader gave a {@link Call}. On every hit, this is quicker than `instanceof`. */
export function isCall(call: unknown): call is Call {
  return typeof call === "object" && !Array.isArray(call) && call !== null;
}

/** The key of whatever the reader gave. */
export function keyOf(call: unknown): unknown {
  return isCall(call) ? call.key : call;
}

/** @internal */
export class CallReader {
  readonly #keyOption: KeyOption | undefined;
  readonly #isCustom: boolean;
  readonly #rules: Rules;

  constructor(
    keyOption: KeyOption | undefined,
    equivalence: Equivalence<unknown> | undefined,
  ) {
    const forArguments = KeyRule.of({ equivalence });
    this.#keyOption = keyOption;
    this.#isCustom = forArguments.isCustom;
    this.#rules = {
      forArguments,
      standard: KeyRule.of(undefined),
      anchors: new Anchors(forArguments),
      goesByEquals: keyOption !== undefined,
    };
  }

  /** The key of a plain call, or else a {@link Call}. */
  read(receiver: unknown, args: unknown[]): unknown {
    const values = this.valuesOf(args);
    return receiver === undefined && !this.#isCustom && arePlain(values, 0)
      ? plainKey(values)
      : this.#readCall(receiver, values);
  }

  #readCall(receiver: unknown, values: unknown[]): Call {
    if (this.#isCustom) return this.#readTape(receiver, values);
    return this.#readShort(receiver, values) ??
      this.#readTape(receiver, values);
  }

  /** What is compared: the arguments, or the result of the option `key`. */
  valuesOf(args: unknown[]): unknown[] {
    const keyOption = this.#keyOption;
    if (!keyOption) return args;
    return [this.#rules.forArguments.normalize(keyOption(...args))];
  }

  #readShort(receiver: unknown, values: unknown[]): Call | undefined {
    const { anchors, forArguments } = this.#rules;
    if (receiver !== undefined) {
      if (!isReference(receiver) || !arePlain(values, 0)) return undefined;
      const code = anchors.codeOfReceiver(receiver);
      if (code === undefined) return undefined;
      return new Call(shortKey(code, values, 0), receiver, [receiver]);
    }
    const first = values[0];
    if (!isReference(first) || !arePlain(values, 1)) return undefined;
    // This spares a literal the question whether it is an anchor.
    if (forArguments.isByValue && first.constructor === Object) {
      return undefined;
    }
    const code = anchors.codeOfArgument(first);
    if (code === undefined) return undefined;
    return new Call(shortKey(code, values, 1), undefined, [first]);
  }

  #readTape(receiver: unknown, values: unknown[]): Call {
    const writer = new TapeWriter(receiver, values, this.#rules);
    const { tape } = writer;
    if (!writer.hasStableGetters) {
      const again = new TapeWriter(receiver, values, this.#rules);
      if (!again.tape.equals(tape)) refuseUnstable();
    }
    return new Call(tape, receiver, writer.anchors, writer.hasContainers);
  }

  /** The tape of any values. */
  tapeOf(values: unknown[], receiver?: unknown): Tape {
    return new TapeWriter(receiver, values, this.#rules).tape;
  }

  /** The key of the plain call with equal values, in a list if there can be one. */
  plainKeysOf(values: unknown[]): unknown[] {
    const unsigned = values.map((value) => value === 0 ? 0 : value);
    return !this.#isCustom && arePlain(unsigned, 0) ? [plainKey(unsigned)] : [];
  }

  /** Whether a caller could change the arguments so that they have another key. */
  canChange(call: unknown, args: unknown[]): boolean {
    if (this.#keyOption) return args.some(isReference);
    return isCall(call) && call.hasContainers;
  }

  get hasKeyOption(): boolean {
    return this.#keyOption !== undefined;
  }
}

/** Whether the values from `start` on can be in a key as they are. */
function arePlain(values: unknown[], start: number): boolean {
  for (let i = start; i < values.length; i++) {
    const value = values[i];
    if (typeof value === "number") {
      if (value > 0) continue;
      // A table takes `-0` for 0.
      if (Object.is(value, -0) || isLikeCode(value)) return false;
    } else if (typeof value !== "string" && isReference(value)) {
      return false;
    }
  }
  return true;
}

/** The key of a plain call. One value needs no array round it. */
function plainKey(values: unknown[]): unknown {
  return values.length === 1 ? values[0] : values;
}

/** A code, followed by the values from `start` on. */
function shortKey(code: number, values: unknown[], start: number): unknown {
  if (values.length === start) return code;
  // A literal is faster than spreading.
  if (values.length === start + 1) return [code, values[start]];
  return [code, ...values.slice(start)];
}

/** Stand-ins for the values in the key of a {@link Call}, without its `this`. */
export function argumentsIn(key: unknown): unknown[] {
  if (key instanceof Tape) return standInsOf(key.cells).slice(1);
  const [code, ...primitives] = Array.isArray(key) ? key : [key];
  return isOfReceiver(code)
    ? primitives
    : standInsOf([INSTANCE, code, END, ...primitives]);
}
