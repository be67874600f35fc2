// Copies of keys, so that nothing a caller holds can change a stored key.
//
// A copy checks no limits, so the value must have just been hashed.

import { areEqual } from "./equal.ts";
import {
  type Classifier,
  type ContentKind,
  isObject,
  kindOf,
  namesOf,
  PLAIN,
} from "./kind.ts";
import { type Refuse, refuseKey } from "./limits.ts";

type Fields = Record<PropertyKey, unknown>;

/** Copies every part of a value that is compared by content. */
export class Copier {
  /** Whether it has copied a value that cannot be frozen, such as a date. */
  madeChangeable = false;
  readonly #freeze: boolean;
  readonly #kindOf: Classifier;

  /** With `freeze`, the arrays and plain objects in a copy are frozen. */
  constructor(freeze: boolean, classifier: Classifier = kindOf) {
    this.#freeze = freeze;
    this.#kindOf = classifier;
  }

  copy<T>(value: T): T {
    if (!isObject(value) || isInterned(value)) return value;
    let result;
    if (Array.isArray(value)) {
      result = Array(value.length);
      for (let i = 0; i < result.length; i++) result[i] = this.copy(value[i]);
    } else {
      const kind = this.#kindOf(value);
      if (kind !== PLAIN) {
        const { copy } = kind as ContentKind;
        if (!copy) return value;
        this.madeChangeable = true;
        return copy(value as never, (part) => this.copy(part)) as T;
      }
      result = {};
      for (const name of namesOf(value)) {
        result = withField(result, name, this.copy((value as Fields)[name]));
      }
    }
    return (this.#freeze ? Object.freeze(result) : result) as T;
  }
}

/** Adds a property to a plain object that is being built, and returns the object. */
export function withField(
  record: Fields,
  name: PropertyKey,
  value: unknown,
): Fields {
  // Assigning to an inherited name, such as `__proto__`, could run a setter.
  if (name in Object.prototype) return { ...record, [name]: value };
  record[name] = value;
  return record;
}

/** A copy of a key that is already stored, and so is known to be sound. */
export function copyKey<T>(
  key: T,
  freeze: boolean = false,
  classifier?: Classifier,
): T {
  return new Copier(freeze, classifier).copy(key);
}

/**
 * A copy of a caller's key, to be stored.
 *
 * @throws {TypeError} If the key would not find it again.
 */
export function ownKey<T>(key: T, classifier?: Classifier, refuse?: Refuse): T {
  const copy = copyKey(key, false, classifier);
  return areEqual(copy, key, classifier, refuse) ? copy : unstableKey(refuse);
}

/** Throws the error for a key that is not the same each time that it is read. */
export function unstableKey(refuse: Refuse = refuseKey): never {
  refuse(TypeError, "differs from its own copy, as when a getter changes");
}

// Marks the arrays and plain objects that are deeply frozen and canonical, so
// that a table stores them as they are. The mark is a private field: nothing
// can see it, and unlike a WeakSet entry it is free for the garbage collector.

/** A subclass of this adds its private fields to the object that it is given. */
export class Adopter {
  constructor(target: object) {
    return target;
  }
}

class Mark extends Adopter {
  #interned: undefined;
  static has(value: object): boolean {
    return #interned in value;
  }
}

/** V8 takes a slow path to find that an object lacks a private field. */
let hasMarks = false;

/** Marks a value that the package made itself. Call it before freezing. */
export function markInterned(value: object): void {
  hasMarks = true;
  new Mark(value);
}

/** Whether {@link markInterned} was called on the value. */
export function isInterned(value: object): boolean {
  return hasMarks && Mark.has(value);
}
