// Deep interning. A value is interned from the inside out, so by the time it is
// looked up its parts are canonical and can be compared with `===`.

import { show } from "../core/_checks/show.ts";
import { canChange } from "../core/_values/copy.ts";
import { markInterned } from "../core/_values/interned.ts";
import { isObject } from "../core/_values/is.ts";
import {
  type Classifier,
  HASHABLE,
  IDENTITY,
  kindOf,
  PLAIN,
} from "../core/_values/kind.ts";
import { refuseValue, Walk } from "../core/_values/limits.ts";
import { mix } from "../core/_values/mix.ts";
import { type Fields, namesOf } from "../core/_values/properties.ts";
import type { AnyMaybe } from "../core/_values/protocol.ts";
import { Stamp } from "../core/_values/stamp.ts";
import type { WeakPool } from "../weak/_pool.ts";
import { foldPart, hasParts, poolOfParts } from "./_parts.ts";
import { assemble, hashProperties, hasProperties } from "./_records.ts";
import { Representatives } from "./_representatives.ts";

/** @internal */
export class ValuePool {
  readonly #lists: WeakPool<unknown[]>;
  readonly #records: WeakPool<Fields>;
  readonly #instances: Representatives;
  readonly #kindOf: Classifier;

  /** Interns a value as one step of a call of {@link atomically}. */
  readonly internPart = (value: unknown): unknown =>
    isObject(value)
      ? this.#object(new Walk(this.#kindOf, refuseValue), value, 0, null)
      : canonical(value);

  readonly #adoptParts = (parts: unknown[]): unknown[] =>
    this.#list(new Walk(this.#kindOf, refuseValue), parts, 0, null);

  /** `owner` names the public API, for messages. */
  constructor(owner: string, classifier: Classifier = kindOf) {
    this.#lists = poolOfParts(owner);
    this.#records = poolOfParts(owner);
    this.#instances = new Representatives(owner, classifier);
    this.#kindOf = classifier;
  }

  /** The canonical value that is equal to `value`. */
  intern(value: unknown): unknown {
    return this.atomically(this.internPart, value);
  }

  /** Interns a new array that nobody else holds, without copying it. */
  adopt(parts: unknown[]): unknown[] {
    return this.atomically(this.#adoptParts, parts);
  }

  /** Returns `work(input)`. If that throws, what it interned changes no later result. */
  atomically<I, R>(work: (input: I) => R, input: I): R {
    return this.#instances.atomically(work, input);
  }

  #part(walk: Walk, value: unknown, depth: number, anchor: unknown): unknown {
    return isObject(value)
      ? this.#object(walk, value, depth, anchor)
      : canonical(value);
  }

  #object(walk: Walk, value: object, depth: number, anchor: unknown): unknown {
    if (Stamp.poolOf(value) === this) return value;
    if (Array.isArray(value)) {
      const { length } = value;
      anchor = walk.descend(value, length, depth, anchor);
      const parts = Array(length);
      for (let i = 0; i < length; i++) parts[i] = value[i];
      return this.#list(walk, parts, depth, anchor);
    }
    const kind = this.#kindOf(value);
    if (kind === IDENTITY) return value;
    if (kind === PLAIN) {
      return this.#record(walk, value as Fields, depth, anchor);
    }
    if (kind === HASHABLE) return this.#instances.of(value);
    if (kind.type.startsWith("Temporal.")) {
      return this.#instances.ofTemporal(value, kind);
    }
    if (!kind.copy) return this.#instances.of(value);
    if (!kind.isWrapper) throw unfreezable(value, kind.type);
    return this.#wrapper(walk, value as AnyMaybe, depth, anchor);
  }

  #wrapper(
    walk: Walk,
    value: AnyMaybe,
    depth: number,
    anchor: unknown,
  ): object {
    anchor = walk.descend(value, 1, depth, anchor);
    const intern = <T>(part: T) =>
      this.#part(walk, part, depth + 1, anchor) as T;
    return this.#instances.of(value._copyMaybe(intern));
  }

  #list(
    walk: Walk,
    parts: unknown[],
    depth: number,
    anchor: unknown,
  ): unknown[] {
    let hash = mix(0, parts.length);
    for (let i = 0; i < parts.length; i++) {
      parts[i] = this.#part(walk, parts[i], depth + 1, anchor);
      hash = foldPart(hash, parts[i]);
    }
    return this.#lists.find(hash, parts, hasParts) ??
      this.#lists.add(hash, this.#seal(parts, parts, hash));
  }

  #record(walk: Walk, value: Fields, depth: number, anchor: unknown): Fields {
    const names = namesOf(value);
    anchor = walk.descend(value, names.length, depth, anchor);
    const parts = Array(names.length);
    for (let i = 0; i < names.length; i++) {
      parts[i] = this.#part(walk, value[names[i]!], depth + 1, anchor);
    }
    const properties = { names, parts };
    const hash = hashProperties(properties);
    return this.#records.find(hash, properties, hasProperties) ??
      this.#records.add(hash, this.#seal(assemble(properties), parts, hash));
  }

  #seal<T extends object>(value: T, parts: unknown[], hash: number): T {
    // A rule can let in a part, such as a date, that a table must still copy.
    const isFixed = this.#kindOf === kindOf ||
      !parts.some((part) => canChange(part));
    if (isFixed) markInterned(value);
    new Stamp(value, hash, this);
    return Object.freeze(value);
  }
}

let shared: ValuePool | undefined;

/** The pool behind `tuple`, `record`, `intern` and the fields of value objects. */
export function sharedPool(): ValuePool {
  shared ??= new ValuePool("interning");
  return shared;
}

/** Gives 0 for `-0`, or the first caller would decide the sign of everybody's zero. */
function canonical(primitive: unknown): unknown {
  return primitive === 0 ? 0 : primitive;
}

function unfreezable(value: object, type: string): TypeError {
  return new TypeError(
    `Cannot intern ${
      type === "Date" ? show(value) : `a value of type ${type}`
    }: it is compared by content but cannot be frozen. Use ${
      standIn(value, type)
    }, or make it a key of a HashMap`,
  );
}

function standIn(value: object, type: string): string {
  if (type === "Date") return "its getTime() or a Temporal.Instant";
  if (type === "RegExp") return "a Regex";
  if (type === "URL") return "its href";
  if (!(Symbol.iterator in value)) return "an array of its bytes";
  return type.endsWith("Map")
    ? "a record or an array of its entries"
    : "an array of its elements";
}
