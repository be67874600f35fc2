// Dotted paths. The compiler follows the one path it is given and never lists
// all of them, so wide and recursive types cost no more than flat ones.

import { wrongType } from "../core/_assert.ts";
import type { Ask } from "./_engine/stage.ts";
import type { Callback, Nothing } from "./_types.ts";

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

/** @internal What the path `P` finds in `T`. */
export type At<T, P> = unknown extends P ? unknown
  : P extends `${infer Head}.${infer Rest}`
    ? Head extends Names<T> ? At<Field<T, Head>, Rest> : Field<T, P>
  : Field<T, P>;

/** @internal The valid paths that differ from `P` only from its first bad step on. */
export type Near<T, P, Done extends string = ""> = P extends
  `${infer Head}.${infer Rest}`
  ? Head extends Names<T> ? Near<Field<T, Head>, Rest, `${Done}${Head}.`>
  : `${Done}${Names<T>}`
  : `${Done}${Names<T>}`;

/**
 * `P` if it is a path in `T` that leads to a `Wanted`. A wrong path turns into
 * the paths near it, which editors and error messages then offer.
 *
 * @internal
 */
export type Path<T, P extends string, Wanted = unknown> = unknown extends P
  ? string
  : P extends Near<T, P> ? At<T, P> extends Wanted ? P : never
  : Near<T, P>;

/** @internal A path, or a function of an item. */
export type Selector<V, K, P extends string, Wanted = unknown, R = Wanted> =
  | Path<V, P, Wanted>
  | Callback<V, K, R>;

type Fields = Record<string, unknown> | Nothing;

// Getters of classes count, but nothing that every object inherits.
function fieldReader(name: string): (value: unknown) => unknown {
  return name in Object.prototype
    ? (value) =>
      Object.hasOwn(value ?? {}, name) ? (value as Fields)![name] : undefined
    : (value) => (value as Fields)?.[name];
}

/** A function that reads `path`, and gives `undefined` where it breaks off. */
export function pathReader(path: string): (value: unknown) => unknown {
  if (!path.includes(".")) return fieldReader(path);
  let start = 0;
  const steps = path.split(".").map((name) => {
    const rest = path.slice(start);
    start += name.length + 1;
    return { read: fieldReader(name), rest };
  });
  return (value) => {
    for (const { read, rest } of steps) {
      const next = read(value);
      if (next === undefined) {
        // The dots may be part of a property's name.
        return rest.includes(".") ? (value as Fields)?.[rest] : undefined;
      }
      value = next;
    }
    return value;
  };
}

/** Turns a path or a function into a function. */
export function selector(select: unknown, action: string): Ask {
  if (typeof select === "function") return select as Ask;
  if (typeof select === "string") return pathReader(select);
  throw wrongType(action, select, "a path or a function");
}

/** Like {@link selector}, where none stands for the value itself. */
export function optionalSelector(
  select: unknown,
  action: string,
): Ask | undefined {
  return select === undefined ? undefined : selector(select, action);
}
