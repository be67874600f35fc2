// Copies of keys, so that nothing a caller holds can change a stored key.
//
// Nothing here checks the limits, so the value must have just been hashed.

import type { ContentKind } from "./content_kind.ts";
import { areEqual } from "./equal.ts";
import { isInterned } from "./interned.ts";
import { isObject } from "./is.ts";
import { type Classifier, isPlainObject, kindOf, PLAIN } from "./kind.ts";
import { type Refuse, refuseUnstable } from "./limits.ts";
import { type Fields, namesOf, withField } from "./properties.ts";
import { type AnyMaybe, isCollection } from "./protocol.ts";

/** Copies every part of a value that is compared by content. */
export function copyOf<T>(value: T, classifier: Classifier = kindOf): T {
  return copy(value, classifier, false);
}

/** A copy whose arrays and plain objects are frozen. It may still {@link canChange}. */
export function frozenCopyOf<T>(value: T, classifier: Classifier = kindOf): T {
  return copy(value, classifier, true);
}

/**
 * A copy of a caller's key, to be stored.
 *
 * @throws {TypeError} If the key would not find it again.
 */
export function verifiedCopyOf<T>(
  key: T,
  classifier?: Classifier,
  refuse?: Refuse,
): T {
  const result = copyOf(key, classifier);
  if (!areEqual(result, key, classifier, refuse)) refuseUnstable(refuse);
  return result;
}

/** Whether a copy of a value is another object than the value. */
export function isCopied(
  value: unknown,
  classifier: Classifier = kindOf,
): boolean {
  if (!isObject(value) || isInterned(value)) return false;
  if (Array.isArray(value)) return true;
  const kind = classifier(value);
  return kind === PLAIN || !!(kind as ContentKind).copy;
}

function copy<T>(value: T, classifier: Classifier, freeze: boolean): T {
  if (!isObject(value) || isInterned(value)) return value;
  let result;
  if (Array.isArray(value)) {
    result = Array(value.length);
    for (let i = 0; i < result.length; i++) {
      result[i] = copy(value[i], classifier, freeze);
    }
  } else {
    const kind = classifier(value);
    if (kind !== PLAIN) {
      return copyInstance(value, kind as ContentKind, classifier, freeze);
    }
    result = {};
    for (const name of namesOf(value)) {
      const part = copy((value as Fields)[name], classifier, freeze);
      result = withField(result, name, part);
    }
  }
  return (freeze ? Object.freeze(result) : result) as T;
}

function copyInstance<T>(
  value: T,
  kind: ContentKind,
  classifier: Classifier,
  freeze: boolean,
): T {
  if (!kind.copy) return value;
  return kind.copy(
    value as never,
    (part) => copy(part, classifier, freeze),
  ) as T;
}

/**
 * Whether whoever holds a frozen copy can still change what it is equal to, as when
 * it has a date. Such a key is copied again each time that it is handed out.
 */
export function canChange(
  frozenCopy: unknown,
  classifier: Classifier = kindOf,
): boolean {
  if (!isCopied(frozenCopy, classifier)) return false;
  const parts = fixedPartsOf(frozenCopy as object);
  if (!parts) return true;
  for (let i = 0; i < parts.length; i++) {
    if (canChange(parts[i], classifier)) return true;
  }
  return false;
}

/** The parts of an object that is copied, unless it can come to have others. */
function fixedPartsOf(value: object): readonly unknown[] | undefined {
  if (!Object.isFrozen(value)) return undefined;
  if (Array.isArray(value)) return value;
  if (isPlainObject(value)) return namesOf(value).map((name) => value[name]);
  if ("_copyMaybe" in value) return [(value as AnyMaybe).value];
  // A collection that never changes shows it by freezing itself.
  if (!isCollection(value)) return undefined;
  const contents = value._contents();
  return contents instanceof Map ? [...contents].flat() : [...contents];
}
