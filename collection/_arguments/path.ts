// Dotted paths. The compiler follows the one path it is given and never lists
// all of them, so wide and recursive types cost no more than flat ones.

import { wrongType } from "../../core/_checks/assert.ts";
import { show } from "../../core/_checks/show.ts";
import { isIterableObject } from "../_engine/iterators.ts";
import type { Callback, Many, Nothing } from "../_types.ts";
import { isNothing, type ItemCallback } from "./answers.ts";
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

/**
 * A function that reads `path`, and gives `undefined` where it breaks off. The
 * step `*` gives one array of what the rest of the path finds in every item.
 */
export function pathReader(path: string): Reader {
  const dot = path.indexOf(".");
  if (dot < 0 && path !== "*") return fieldReader(path);
  const first = fieldReader(dot < 0 ? path : path.slice(0, dot));
  const rest = dot < 0 ? undefined : pathReader(path.slice(dot + 1));
  let otherwise: Reader | undefined;
  return (value) => {
    if (isNothing(value)) return undefined;
    const found = rest ? rest(first(value)) : first(value);
    if (found !== undefined) return found;
    otherwise ??= fallbackReader(path, rest);
    return otherwise(value);
  };
}

/**
 * Reads a path that breaks off at its first name: a dot may be part of a longer name, or
 * the name may be `*`. `rest` reads what follows the first name.
 */
function fallbackReader(path: string, rest: Reader | undefined): Reader {
  const names = path.split(".");
  // By the number of names that are taken as one. Each is made when it is first needed.
  const firsts: Reader[] = [];
  const rests: Reader[] = [];
  return (value) => {
    for (let count = 2; count <= names.length; count++) {
      firsts[count] ??= fieldReader(names.slice(0, count).join("."));
      let found = firsts[count]!(value);
      if (found !== undefined && count < names.length) {
        rests[count] ??= pathReader(names.slice(count).join("."));
        found = rests[count]!(found);
      }
      if (found !== undefined) return found;
    }
    if (names[0] !== "*" || !isIterableObject(value)) return undefined;
    const items = [...value];
    if (!rest) return items;
    return names.includes("*", 1)
      ? items.flatMap((item) => rest(item) ?? [])
      : items.map((item) => rest(item));
  };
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
