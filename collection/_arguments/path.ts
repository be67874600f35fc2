// Dotted paths. The compiler follows the one path it is given and never lists
// all of them, so wide and recursive types cost no more than flat ones.

import { wrongType } from "../../core/_checks/assert.ts";
import { show } from "../../core/_checks/show.ts";
import { isIterableObject } from "../_engine/iterators.ts";
import type { Callback, Many, Nothing } from "../_types.ts";
import type { ItemCallback } from "./answers.ts";
import { fieldReader, type Reader } from "./field.ts";

/** @internal The names that one step of a path can take from `T`. */
export type Names<T> = unknown extends T ? string
  : T extends Nothing ? never
  : T extends readonly unknown[]
    ? number extends T["length"] ? "length" | `${bigint}`
    : "length" | keyof T & `${number}`
  : T extends string ? "length"
  : T extends object ? `${keyof T & (string | number)}`
  : never;

/** @internal What one step of a path finds in `T`. */
export type Field<T, N> = unknown extends T ? T
  : T extends Nothing ? undefined
  : N extends keyof T ? T[N] | (string extends keyof T ? undefined : never)
  : N extends `${infer I extends keyof T & number}`
    ? T[I] | (number extends keyof T ? undefined : never)
  : undefined;

/** @internal The step `*`, if it stands for every item of `T`. */
export type Star<T> = T extends Many<unknown> ? "*" : never;

/** @internal What the rest `P` of a path finds after a `*` has opened `T`. */
export type Every<T, P> = T extends Many<infer E>
  ? P extends "*" | `*.${string}` | `${string}.*` | `${string}.*.${string}`
    ? NonNullable<At<E, P>>
  : At<E, P>[]
  : undefined;

/**
 * What the path `P` finds in `T`. `Lead` is the start of a name with dots in it.
 */
export type At<T, P, Lead extends string = ""> = unknown extends P ? unknown
  : P extends `${infer Head}.${infer Rest}`
    ? `${Lead}${Head}` extends Names<T> ? At<Field<T, `${Lead}${Head}`>, Rest>
    : `${Lead}${Head}` extends Star<T> ? Every<T, Rest>
    : At<T, Rest, `${Lead}${Head}.`>
  : P extends Star<T> ? T extends Many<infer E> ? E[] : undefined
  : Field<T, Lead extends "" ? P : `${Lead}${P & string}`>;

/** @internal The valid paths that differ from `P` only from its first bad step on. */
export type Near<T, P, Done extends string = "", Lead extends string = ""> =
  P extends `${infer Head}.${infer Rest}`
    ? `${Lead}${Head}` extends Names<T>
      ? Near<Field<T, `${Lead}${Head}`>, Rest, `${Done}${Lead}${Head}.`>
    : `${Lead}${Head}` extends Star<T>
      ? Near<T extends Many<infer E> ? E : never, Rest, `${Done}*.`>
    : Near<T, Rest, Done, `${Lead}${Head}.`>
    : `${Done}${Names<T> | Star<T>}`;

/** @internal Those of the paths `P` in `T` that lead to a `Wanted`. */
export type Leading<T, P, Wanted> = P extends unknown
  ? At<T, P> extends Wanted ? P : never
  : never;

/**
 * `P` if it is a path in `T` that leads to a `Wanted`. A wrong path turns into
 * the paths near it, which editors and error messages then offer.
 */
export type Path<T, P extends string, Wanted = unknown> = unknown extends P
  ? string
  : P extends Near<T, P>
    ? At<T, P> extends Wanted ? P : Leading<T, Near<T, P>, Wanted>
  : Near<T, P>;

/** The paths `P`, each of which must be one in `T`. */
export type Paths<T, P extends readonly string[]> = {
  readonly [I in keyof P]: Path<T, P[I]>;
};

/** What each of the paths `P` finds in `T`. */
export type AtEach<T, P> = { -readonly [I in keyof P]: At<T, P[I]> };

/** A path, or a function of an item. */
export type Selector<V, K, P extends string, Wanted = unknown, R = Wanted> =
  | Path<V, P, Wanted>
  | Callback<V, K, R>;

/** Reads the path that `names` make from the position `from` on. */
class Step {
  readonly #names: readonly string[];
  readonly #from: number;
  /** For the name at `from`, then for it joined to the next, and so on. */
  readonly #readers: Reader[] = [];
  readonly #steps: Step[];

  constructor(names: readonly string[], from: number, steps: Step[]) {
    this.#names = names;
    this.#from = from;
    this.#steps = steps;
  }

  read(value: unknown): unknown {
    if (value === undefined || value === null) return undefined;
    const names = this.#names;
    const from = this.#from;
    // A dot may be part of a name, so where the path breaks off, try a longer one.
    for (let end = from + 1; end <= names.length; end++) {
      const dots = end - from - 1;
      this.#readers[dots] ??= fieldReader(names.slice(from, end).join("."));
      let found = this.#readers[dots](value);
      if (end < names.length) found = this.#steps[end]!.read(found);
      if (found !== undefined) return found;
    }
    return names[from] === "*" && isIterableObject(value)
      ? this.#readEvery([...value])
      : undefined;
  }

  #readEvery(items: unknown[]): unknown[] {
    const next = this.#steps[this.#from + 1];
    if (!next) return items;
    return this.#names.includes("*", this.#from + 1)
      ? items.flatMap((item) => next.read(item) ?? [])
      : items.map((item) => next.read(item));
  }
}

/**
 * A function that reads `path`, and gives `undefined` where it breaks off. The
 * step `*` gives one array of what the rest of the path finds in every item.
 */
export function pathReader(path: string): Reader {
  if (path !== "*" && !path.includes(".")) return fieldReader(path);
  const names = path.split(".");
  const steps: Step[] = [];
  for (const from of names.keys()) steps.push(new Step(names, from, steps));
  const first = steps[0]!;
  return (value) => first.read(value);
}

/** Turns a path or a function into a function. */
export function selector(select: unknown, action: string): ItemCallback {
  if (typeof select === "function") return select as ItemCallback;
  if (typeof select === "string") return pathReader(select);
  throw wrongType(action, select, "a path or a function");
}

/** Like {@link selector}, where none stands for the value itself. */
export function optionalSelector(
  select: unknown,
  action: string,
): ItemCallback | undefined {
  return select === undefined ? undefined : selector(select, action);
}

/** `action` with the path that it reads, if any, for an error about one item. */
export function actionOn(action: string, select: unknown): string {
  return typeof select === "string" || Array.isArray(select)
    ? `${action} ${show(select)} of`
    : action;
}
