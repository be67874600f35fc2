// The JSON form of a value whose type is known only to its guard.

import { show } from "../../core/_checks/show.ts";
import { survivesJson } from "../../core/_containers/json.ts";
import { isObject, isReference } from "../../core/_values/is.ts";
import { IDENTITY, kindOf, PLAIN } from "../../core/_values/kind.ts";
import { isValueObject } from "../_classes/value_classes.ts";
import { isInstance } from "./field.ts";

/** A copy of `value` as plain data. It throws if JSON would lose part of it. */
export function plainJson(value: unknown, label: string): unknown {
  if (isInstance(value) && "toJSON" in value) {
    const text = JSON.stringify(value);
    if (text !== undefined) return JSON.parse(text);
  }
  if (!survivesJson(value, value)) throw unwritable(value, label);
  if (!isObject(value)) return value;
  if (Array.isArray(value)) return value.map((part) => plainJson(part, label));
  return Object.fromEntries(
    Object.entries(value).map(([name, part]) => [name, plainJson(part, label)]),
  );
}

/**
 * Whether a part has in it an instance that is equal only to itself, and so that no
 * JSON can bring back.
 */
export function holdsIdentity(part: unknown): boolean {
  if (!isReference(part)) return false;
  if (Array.isArray(part)) return part.some(holdsIdentity);
  const kind = kindOf(part);
  if (kind === PLAIN) return Object.values(part).some(holdsIdentity);
  return kind === IDENTITY && !isValueObject(part);
}

/** The error for a `value` in the field `label` that JSON would lose. */
export function unwritable(value: unknown, label: string): TypeError {
  return new TypeError(
    `Cannot write ${label} as JSON: ${show(value)} would be lost`,
  );
}
