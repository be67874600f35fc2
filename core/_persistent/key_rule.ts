// How a persistent collection hashes, compares and keeps its keys.

import { assertOptions } from "../_checks/options.ts";
import { Copier, copyKey } from "../_values/copy.ts";
import { areEqual } from "../_values/equal.ts";
import { foldAtom, foldCustom, hashValue, mix, seed } from "../_values/hash.ts";
import {
  type AnyCollection,
  type Classifier,
  contentTypeOf,
  isObject,
} from "../_values/kind.ts";
import {
  byIdentity,
  checkedRule,
  classifierOf,
  type Equivalence,
  type KeyOptions,
} from "../equivalence.ts";

/** The longest array that is read without a walk, which checks the limits. */
const SHORT = 16;

/** A stored key. All the versions that have inherited the key share this object. */
export interface Slot<K> {
  key: K;
  readonly hash: number;
  /** Orders the keys by when they were added. */
  readonly position: number;
  /** Whether `key` is a copy that is not frozen, and so must not be handed out. */
  isPrivate: boolean;
}

/** Makes frozen copies. A persistent collection is only as changeable as its parts. */
class Freezer extends Copier {
  override copy<T>(value: T): T {
    return contentTypeOf(value)?.startsWith("Persistent")
      ? (value as AnyCollection)._copy!((part) => this.copy(part)) as T
      : super.copy(value);
  }
}

/** @internal */
export class KeyRule<K> {
  readonly equivalence: Equivalence<K>;
  readonly copies: boolean;
  /** Exists if the rule compares by value. */
  readonly #kindOf: Classifier | undefined;

  constructor(options?: KeyOptions<K>) {
    assertOptions(options, "equivalence", "copyKeys");
    this.equivalence = checkedRule<K>(options?.equivalence);
    this.#kindOf = classifierOf(this.equivalence);
    this.copies = !!this.#kindOf && options?.copyKeys !== false;
    seed();
  }

  /** A hash of 30 bits, which every engine stores without a box. */
  hash(key: K): number {
    const hash = !this.#kindOf
      ? foldCustom(0, this.equivalence.hash(key))
      : isObject(key)
      ? hashFlat(key) ?? hashValue(key, this.#kindOf)
      : foldAtom(0, key);
    return mix(hash, 0) & 0x3fffffff;
  }

  isEqual(stored: K, key: K): boolean {
    // A user's rule may tell 0 from -0.
    if (stored === key && key !== 0) return true;
    return this.#kindOf
      ? haveSameParts(stored, key) || areEqual(stored, key, this.#kindOf)
      : this.equivalence.equals(stored, key);
  }

  /** The slot for a key that has just been hashed. */
  slotFor(key: K, hash: number, position: number): Slot<K> {
    const isPrivate = this.copies && isObject(key);
    if (isPrivate) key = copyKey(key, false, this.#kindOf);
    else if (key === 0 && (this.#kindOf || this.equivalence === byIdentity)) {
      key = 0 as K;
    }
    return { key, hash, position, isPrivate };
  }

  /**
   * The key to hand out: one frozen object, or a new copy if it cannot be frozen.
   * Freezing is slow, so it waits until a key is first read.
   */
  keyOf(slot: Slot<K>): K {
    if (!slot.isPrivate) return slot.key;
    const freezer = new Freezer(true, this.#kindOf);
    const key = freezer.copy(slot.key);
    slot.isPrivate = freezer.madeChangeable;
    return slot.isPrivate ? key : slot.key = key;
  }
}

/** The hash of a short array of primitives. No other kind of key can equal one. */
function hashFlat(key: object): number | undefined {
  if (!Array.isArray(key) || key.length > SHORT) return undefined;
  const { length } = key;
  let hash = foldAtom(0, length);
  for (let i = 0; i < length; i++) {
    const part = key[i];
    if (isObject(part)) return undefined;
    hash = foldAtom(hash, part);
  }
  return hash;
}

function haveSameParts(a: unknown, b: unknown): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return false;
  const { length } = a;
  for (let i = 0; i < length; i++) if (a[i] !== b[i]) return false;
  return length === b.length;
}
