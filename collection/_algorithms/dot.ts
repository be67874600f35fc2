// Between nested data and flat names.

import { wrongType } from "../../core/_checks/assert.ts";
import { show } from "../../core/_checks/show.ts";
import { CycleGuard } from "../../core/_values/cycle_guard.ts";
import { isObject } from "../../core/_values/is.ts";
import { isPlainObject } from "../../core/_values/kind.ts";
import { MAX_DEPTH, tooDeep } from "../../core/_values/limits.ts";
import { byValue } from "../../core/equivalence.ts";
import type { ReadAccess } from "../../core/interfaces.ts";
import { Items, KeyedBatch, type Sequence } from "../_engine/items.ts";
import { isIterableObject } from "../_engine/iterators.ts";
import { callBuiltIn, isFluent } from "../_sources/fluent.ts";
import { itemsOf } from "../_sources/source.ts";
import { positionNamed } from "./nested.ts";

/** Whether `value` is an array, a plain object or a synchronous collection. */
export function isBranch(value: unknown): boolean {
  return Array.isArray(value) || isPlainObject(value) ||
    isFluent(value) && isIterableObject(value);
}

function nameOf(key: unknown, action: string): string {
  if (typeof key === "string" || typeof key === "number") return `${key}`;
  throw wrongType(action, key, "a key that is a string or a number");
}

/** Calls `visit` for each leaf, and each empty branch, with its flat name. */
export function visitLeaves(
  items: Items,
  action: string,
  extend: (path: string, name: string) => string,
  visit: (path: string, leaf: unknown) => void,
): void {
  const guard = new CycleGuard(action);
  const descend = (level: Items, parent?: string) => {
    for (const [key, value] of level.entries()) {
      const name = nameOf(key, action);
      const path = parent === undefined ? name : extend(parent, name);
      const below = isBranch(value) ? itemsOf(value, action) : undefined;
      if (below?.size) {
        guard.enter(value);
        descend(below, path);
        guard.leave(value);
      } else visit(path, value);
    }
  };
  descend(items);
}

/** The leaves of `items`, under their dotted paths. */
export function dot(items: Items): Items {
  const action = "flatten to paths";
  const leaves = new KeyedBatch();
  visitLeaves(
    items,
    action,
    (path, name) => `${path}.${name}`,
    (path, leaf) => leaves.insert(path, leaf, action),
  );
  return leaves.items();
}

/** What `items` hold under `path`, which is a key or else a dotted path. */
export function lookUp(items: Sequence, path: unknown): unknown {
  if (typeof path !== "string" || items.has(path)) return items.get(path);
  return path.split(".").reduce(child, items);
}

// Only own properties count, because the path may be a user's text.
function child(parent: unknown, name: string): unknown {
  if (!isObject(parent)) return undefined;
  if (isLookup(parent)) {
    const call = (method: "get" | "has", key: unknown) =>
      isFluent(parent) ? callBuiltIn(parent, method, key) : parent[method](key);
    return call("get", call("has", name) ? name : positionNamed(name));
  }
  return Object.hasOwn(parent, name) ? parent[name as never] : undefined;
}

function isLookup(value: object): value is ReadAccess<unknown, unknown> {
  const { get, has } = value as Partial<ReadAccess<unknown, unknown>>;
  return typeof get === "function" && typeof has === "function";
}

/** A branch under construction, which no user's value can be mistaken for. */
class Level extends Map<string, unknown> {}

/** The values of `items`, nested by their dotted keys. */
export function undot(items: Items): Items {
  const action = "nest by paths";
  const root = new Level();
  for (const [key, value] of items.entries()) {
    const names = nameOf(key, action).split(".");
    if (names.length > MAX_DEPTH + 1) throw tooDeep(action);
    let level = root;
    names.forEach((name, index) => {
      const isLast = index === names.length - 1;
      if (!level.has(name)) level.set(name, isLast ? value : new Level());
      else if (isLast || !(level.get(name) instanceof Level)) {
        const path = show(names.slice(0, index + 1).join("."));
        throw new TypeError(
          `Cannot ${action}: ${path} would hold both a value and something else`,
        );
      }
      level = level.get(name) as Level;
    });
  }
  return new Items([...root.values()].map(finish), [...root.keys()], byValue);
}

function finish(node: unknown): unknown {
  if (!(node instanceof Level)) return node;
  const values = [];
  while (node.has(`${values.length}`)) {
    values.push(node.get(`${values.length}`));
  }
  return values.length === node.size
    ? values.map(finish)
    : Object.fromEntries([...node].map(([name, x]) => [name, finish(x)]));
}
