// A collection's keys are frozen, and so safe to hand out, unless they hold
// something that cannot be frozen, such as a date. Those are handed out as copies.

import { copyKey, isInterned } from "../../core/_values/copy.ts";
import {
  type Classifier,
  type ContentKind,
  isObject,
  namesOf,
  PLAIN,
} from "../../core/_values/kind.ts";
import { classifierOf, type Equivalence } from "../../core/equivalence.ts";

/** @internal Turns a stored key into one that is safe to hand out. */
export type KeyCopier = (key: unknown) => unknown;

/** The copier for the keys of a rule, unless the rule keeps them as they are. */
export function keyCopier(
  rule: Equivalence<unknown> | undefined,
): KeyCopier | undefined {
  const kindOf = rule && classifierOf(rule);
  return kindOf && ((key) => isObject(key) ? copyKey(key, true, kindOf) : key);
}

/** Whether any of `keys`, whose arrays and plain objects are frozen, can change. */
export function canChange(
  keys: readonly unknown[],
  rule: Equivalence<unknown> | undefined,
): boolean {
  const kindOf = rule && classifierOf(rule);
  return !!kindOf && anyCanChange(keys, kindOf);
}

function anyCanChange(parts: readonly unknown[], kindOf: Classifier): boolean {
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    if (isObject(part) && objectCanChange(part, kindOf)) return true;
  }
  return false;
}

function objectCanChange(part: object, kindOf: Classifier): boolean {
  if (isInterned(part)) return false;
  if (Array.isArray(part)) return anyCanChange(part, kindOf);
  const kind = kindOf(part);
  return kind === PLAIN
    ? anyCanChange(namesOf(part).map((name) => part[name as never]), kindOf)
    : !!(kind as ContentKind).copy;
}
