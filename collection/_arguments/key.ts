// Selecting the key of an item: by a path, an array of paths or a function.

import { wrongType } from "../../core/_checks/assert.ts";
import { assertOptions } from "../../core/_checks/options.ts";
import { isThenable } from "../../core/_values/is.ts";
import { checkedEquivalence, KeyRule } from "../../core/_values/key_rule.ts";
import type { CompareOptions, Equivalence } from "../../core/equivalence.ts";
import type { Rule } from "../_engine/items.ts";
import type { Nothing } from "../_types.ts";
import { type ItemCallback, settled } from "./answers.ts";
import { text } from "./check.ts";
import type { Reader } from "./field.ts";
import { pathReader, selector } from "./path.ts";

/** Any value. Naming `[]` makes the compiler read `[a, b]` as a tuple. */
export type Key = NonNullable<unknown> | [] | null | undefined;

/** The key `G`, with `M` in place of a gap in it. `never` leaves it alone. */
export type Present<G, M> = [M] extends [never] ? G
  : G extends Nothing ? M
  : G extends readonly unknown[] ? { [I in keyof G]: Replaced<G[I], M> }
  : G;

/** @internal `T`, with `M` in place of `null` and `undefined`. */
export type Replaced<T, M> = T extends Nothing ? M : T;

/** What becomes of the keys that a {@link keyReader} gives. */
export interface KeyUse {
  /** Whether the reader may give a promise of the key. */
  isAsync: boolean;
  /** The rule of the table that each key goes to at once, if that is its only use. */
  rule?: Rule;
  /** Replaces `null` and `undefined`. */
  missing?: unknown;
}

/**
 * Turns a path, an array of paths or a function into a function that gives a key. The
 * caller passes the key through `settled`, which spares a call for each item.
 */
export function keyReader(
  select: unknown,
  action: string,
  use: KeyUse,
): ItemCallback {
  const { isAsync, missing } = use;
  const callback = Array.isArray(select)
    ? partsReader(select, action, use)
    : wholeReader(select, action);
  if (missing === undefined) return callback;
  const fill = (key: unknown) =>
    Array.isArray(key) && (key.includes(null) || key.includes(undefined))
      ? Array.from(key, (part) => part ?? missing)
      : key ?? missing;
  return (value, key) => {
    const found = callback(value, key);
    return isAsync && isThenable(found)
      ? Promise.resolve(found).then(fill)
      : fill(found);
  };
}

/** The reader of keys and the rule for them that a grouping method was given. */
export function groupingOf(
  select: unknown,
  action: string,
  options: (CompareOptions<never> & { missing?: unknown }) | undefined,
  isAsync: boolean,
): { callback: ItemCallback; rule: Equivalence<unknown> } {
  assertOptions(options, "equivalence", "missing");
  const rule = checkedEquivalence(options?.equivalence as Rule);
  const use = { isAsync, rule, missing: options?.missing };
  return { callback: keyReader(select, action, use), rule };
}

function wholeReader(select: unknown, action: string): ItemCallback {
  if (typeof select === "string" || typeof select === "function") {
    return selector(select, action);
  }
  throw wrongType(action, select, "a path, an array of paths or a function");
}

function partsReader(
  paths: unknown[],
  action: string,
  { isAsync, rule }: KeyUse,
): ItemCallback {
  if (!paths.length) throw wrongType(action, paths, "at least one path");
  const readers = Array.from(paths, (path) => pathReader(text(path, action)));
  // A table that compares by value copies what it keeps, so one array serves
  // for every item.
  const isCopied = rule && KeyRule.of({ equivalence: rule }).copyKeys;
  const shared = isCopied ? readers.map((): unknown => null) : undefined;
  if (shared && !isAsync && readers.length === 2) {
    // With a call of its own for each part, V8 can inline both readers.
    const [first, second] = readers as [Reader, Reader];
    return (value) => {
      shared[0] = settled(first(value));
      shared[1] = settled(second(value));
      return shared;
    };
  }
  return (value) => {
    const parts = shared ?? new Array(readers.length);
    let isPending = false;
    for (let i = 0; i < readers.length; i++) {
      const part = readers[i]!(value);
      parts[i] = isAsync ? part : settled(part);
      isPending ||= isAsync && isThenable(part);
    }
    return isPending ? Promise.all(parts) : parts;
  };
}

/** The selector that picks the value itself. */
export function itself(value: unknown): unknown {
  return value;
}
