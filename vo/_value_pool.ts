// Deep interning. A value is interned from the inside out, so by the time it is
// looked up its parts are canonical and can be compared with `===`.

import { show } from "../core/_checks/show.ts";
import { canChange } from "../core/_values/copy.ts";
import { hashValue } from "../core/_values/hash.ts";
import { markInterned } from "../core/_values/interned.ts";
import { isObject, isSame } from "../core/_values/is.ts";
import {
  type Classifier,
  HASHABLE,
  IDENTITY,
  kindOf,
  PLAIN,
} from "../core/_values/kind.ts";
import { refuseValue, Walk } from "../core/_values/limits.ts";
import { mix, seed } from "../core/_values/mix.ts";
import { type Fields, namesOf } from "../core/_values/properties.ts";
import type { AnyMaybe } from "../core/_values/protocol.ts";
import type { WeakPool } from "../weak/_pool.ts";
import { foldPart, poolOfParts } from "./_parts.ts";
import { Representatives } from "./_representatives.ts";
import { Stamp } from "../core/_values/stamp.ts";

interface Properties {
  names: PropertyKey[];
  parts: unknown[];
}

/** @internal */
export class ValuePool {
  readonly #lists: WeakPool<unknown[]>;
  readonly #records: WeakPool<Fields>;
  readonly #instances: Representatives;
  readonly #kindOf: Classifier;

  /** Interns a value as one step of a call of {@link atomically}. */
  readonly internPart = (value: unknown): unknown =>
    this.#part(new Walk(this.#kindOf, refuseValue), value, 0, null);

  readonly #adoptParts = (parts: unknown[]): unknown[] =>
    this.#list(new Walk(this.#kindOf, refuseValue), parts, 0, null);

  /** `owner` names the public API, for messages. */
  constructor(owner: string, classifier: Classifier = kindOf) {
    this.#lists = poolOfParts(owner);
    this.#records = poolOfParts(owner);
    this.#instances = new Representatives(owner, classifier);
    this.#kindOf = classifier;
    seed();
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
    // Otherwise the first caller would decide the sign of everybody's zero.
    if (!isObject(value)) return value === 0 ? 0 : value;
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
    if (!kind.copy) return this.#instances.of(balanced(value, kind.type));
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
    return this.#lists.find(hash, parts, hasElements) ??
      this.#lists.add(hash, this.#seal(parts, parts, hash));
  }

  #record(walk: Walk, value: Fields, depth: number, anchor: unknown): Fields {
    const names = namesOf(value);
    anchor = walk.descend(value, names.length, depth, anchor);
    const parts = Array(names.length);
    let hash = 0;
    for (let i = 0; i < names.length; i++) {
      parts[i] = this.#part(
        walk,
        value[names[i]!],
        depth + 1,
        anchor,
      );
      hash = (hash + foldPart(hashValue(names[i]), parts[i])) | 0;
    }
    const properties = { names, parts };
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

/**
 * Two `Temporal.Duration`s with one text are equal, but may differ in their units
 * below a minute. The one that the text gives stands for both, whichever came first.
 */
function balanced(value: object, type: string): object {
  if (type !== "Temporal.Duration") return value;
  const duration = value as Record<string, number> & {
    constructor: { from(text: string): object };
  };
  const isBalanced = ["milliseconds", "microseconds", "nanoseconds"]
    .every((unit) => Math.abs(duration[unit]!) < 1000);
  return isBalanced ? value : duration.constructor.from(String(value));
}

function hasElements(member: unknown[], parts: unknown[]): boolean {
  if (member.length !== parts.length) return false;
  for (let i = 0; i < parts.length; i++) {
    if (!isSame(member[i], parts[i])) return false;
  }
  return true;
}

function hasProperties(member: Fields, { names, parts }: Properties): boolean {
  return namesOf(member).length === names.length &&
    names.every((name, i) =>
      Object.hasOwn(member, name) && isSame(member[name], parts[i])
    );
}

/** Names are sorted, so their order does not depend on who made the record first. */
function assemble({ names, parts }: Properties): Fields {
  const entries = names.map((name, i) => [name, parts[i]] as const);
  entries.sort(([a], [b]) => String(a) < String(b) ? -1 : 1);
  return Object.fromEntries(entries);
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
