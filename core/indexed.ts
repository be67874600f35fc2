import { assertFunction } from "./_checks/assert.ts";
import { assertOptions } from "./_checks/options.ts";
import type { ArrayAccess } from "./interfaces.ts";

/**
 * A view of a store with string keys that takes `view[key]`, assignment, `in`
 * and `delete`.
 *
 * Every name is an entry, `size` and `__proto__` too: the view has no methods.
 * If the store has `keys()`, then `Object.keys` and spreading list its entries.
 *
 * @example Usage
 * ```ts
 * import { indexed } from "@keyed/collections/core";
 * import { assertEquals } from "@std/assert";
 *
 * const shirt = new Map<string, string>();
 * const view = indexed(shirt);
 * view.size = "M";
 *
 * assertEquals(shirt.get("size"), "M");
 * assertEquals("colour" in view, false);
 * ```
 *
 * @typeParam V The type of the values.
 * @param access Anything with `get`, `has`, `set` and `delete`.
 * @returns The view.
 */
export function indexed<V>(
  access: ArrayAccess<string, V>,
): Record<string, V | undefined>;
/**
 * A view of a store with number keys, such as a list, that takes `view[key]`,
 * assignment, `in` and `delete`.
 *
 * The language turns `view[7]` into `view["7"]`. With `numeric`, a name that is
 * spelled exactly as a number reaches the store as that number.
 *
 * @example Usage
 * ```ts
 * import { indexed } from "@keyed/collections/core";
 * import { assertEquals } from "@std/assert";
 *
 * const lanes = new Map([[7, "open"]]);
 *
 * assertEquals(indexed(lanes, { numeric: true })[7], "open");
 * ```
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 * @param access Anything with `get`, `has`, `set` and `delete`.
 * @param options Says that keys can be numbers.
 * @returns The view.
 */
export function indexed<K extends string | number, V>(
  access: ArrayAccess<K, V>,
  options: { numeric: true },
): Record<K, V | undefined>;
export function indexed(
  access: ArrayAccess<unknown, unknown> & { keys?(): Iterable<unknown> },
  options?: { numeric: true },
): object {
  assertOptions(options, "numeric");
  for (const method of ["get", "has", "set", "delete"] as const) {
    assertFunction(access?.[method], `index a store by its ${method}()`);
  }
  const keyFor = (name: string) =>
    options?.numeric && name !== "NaN" && String(+name) === name ? +name : name;
  const has = (_: object, name: string | symbol) =>
    typeof name === "string" && access.has(keyFor(name));
  const get = (target: object, name: string | symbol) =>
    typeof name === "string"
      ? access.get(keyFor(name))
      : Reflect.get(target, name);
  const set = (_: object, name: string | symbol, value: unknown) => {
    if (typeof name === "string") access.set(keyFor(name), value);
    return typeof name === "string";
  };
  // Consoles look past a proxy, at its target.
  const target = { [Symbol.for("nodejs.util.inspect.custom")]: () => access };

  return new Proxy(Object.setPrototypeOf(target, null), {
    has,
    get,
    set,
    deleteProperty(_, name) {
      if (typeof name === "string") access.delete(keyFor(name));
      return true;
    },
    ownKeys: () => [
      ...new Set(
        Array.from(access.keys?.() ?? [])
          .filter((key) => typeof key === "string" || typeof key === "number")
          .filter((key) => keyFor(String(key)) === key)
          .map(String),
      ),
    ],
    getOwnPropertyDescriptor: (target, name) =>
      has(target, name)
        ? {
          value: get(target, name),
          writable: true,
          enumerable: true,
          configurable: true,
        }
        : undefined,
    defineProperty: (target, name, descriptor) =>
      "value" in descriptor && descriptor.configurable !== false &&
      set(target, name, descriptor.value),
    preventExtensions: () => false,
    setPrototypeOf: () => false,
  });
}
