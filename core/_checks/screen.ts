// Look-ups in a typed collection, which take an argument of any type.

import type { Operand } from "../_containers/set_like.ts";
import { markOf } from "../_values/rule_mark.ts";
import type { Equivalence } from "../equivalence.ts";
import type { Guard, StandardSchema } from "../guard.ts";
import { outputOr, subject } from "./admit.ts";

/** Stands for the output of a key that the guard refuses. */
const INVALID: unknown = {};

type Predicate = (key: unknown) => boolean;

/** The keys of a typed collection, as its table finds them. */
interface TypedKeys<K> {
  readonly size: number;
  readonly rule: { readonly equivalence: Equivalence<K> };
  find(key: K): number;
}

/**
 * Makes the look-ups of a typed collection safe for any argument.
 *
 * A key of the wrong type is simply not found, so the guard rarely has to run.
 * But hashing such a key can throw, and a custom rule can mistake it for a stored
 * one. A schema is not asked in advance, because it may refuse its own output.
 *
 * @internal
 */
export class Screen<K> {
  readonly #keys: TypedKeys<K>;
  readonly #type: string;
  readonly #schema: StandardSchema<K>["~standard"] | undefined;
  readonly #predicate: Predicate | undefined;
  readonly #asksFirst: boolean;

  /** `type` is the name of the collection's class. */
  constructor(keys: TypedKeys<K>, guard: Guard<K>, type: string) {
    this.#keys = keys;
    this.#type = type;
    this.#schema = (guard as StandardSchema<K>)["~standard"];
    this.#predicate = this.#schema ? undefined : guard as Predicate;
    this.#asksFirst = !this.#schema && !markOf(keys.rule.equivalence);
  }

  /** The slot of `key`, or -1. It throws if only the schema's output for `key` is present. */
  find(key: unknown): number {
    const slot = this.findAsGiven(key);
    if (slot < 0 && this.#schema) this.#assertOutputIsAbsent(key);
    return slot;
  }

  /** The slot of `key`, or -1. */
  findAsGiven(key: unknown): number {
    if (this.#asksFirst && this.#outputOf(key) === INVALID) return -1;
    try {
      return this.#keys.find(key as K);
    } catch (error) {
      if (this.#outputOf(key) === INVALID) return -1;
      throw error;
    }
  }

  /** The argument of a set operation, after each of its keys has passed {@link find}. */
  checked(other: Operand<K>): Operand<K> {
    if (!this.#schema || other.size === Infinity) return other;
    const keys = [...other.keys()];
    for (const key of keys) this.find(key);
    return { size: other.size, has: other.has, keys: () => keys };
  }

  // It is not counted as found, or a schema with a fallback would let anything in.
  #assertOutputIsAbsent(key: unknown): void {
    if (!this.#keys.size) return;
    const output = this.#outputOf(key);
    if (output === key || output === INVALID) return;
    if (this.#keys.find(output as K) < 0) return;
    throw new TypeError(
      `Cannot look up ${
        subject(key, undefined)
      } in ${this.#type}: it is absent, but what the schema makes of it is present. Look up the parsed key`,
    );
  }

  #outputOf(key: unknown): unknown {
    const predicate = this.#predicate;
    try {
      if (predicate) return predicate(key) ? key : INVALID;
      return outputOr(INVALID, this.#schema!.validate(key));
    } catch {
      return INVALID;
    }
  }
}
