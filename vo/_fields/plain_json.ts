// The JSON form of a value whose type is known only to its guard.

import { show } from "../../core/_checks/show.ts";
import { survivesJson } from "../../core/_containers/json.ts";
import { isObject, isReference } from "../../core/_values/is.ts";
import { IDENTITY, kindOf, PLAIN } from "../../core/_values/kind.ts";
import { type Fields, withField } from "../../core/_values/properties.ts";
import { isValueObject } from "../_classes/value_classes.ts";
import { isInstance } from "./field.ts";

/** A copy of `value` as plain data. It throws if JSON would lose part of it. */
export function plainJson(value: unknown, label: string): unknown {
  if (isObject(value)) return jsonOfObject(value, label);
  if (survivesJson(value, value)) return value;
  throw unwritable(value, label);
}

function jsonOfObject(value: object, label: string): unknown {
  if (Array.isArray(value)) return value.map((each) => plainJson(each, label));
  if (survivesJson(value, value)) {
    let json: Fields = {};
    for (const name of Object.keys(value)) {
      json = withField(json, name, plainJson((value as Fields)[name], label));
    }
    return json;
  }
  const text = isInstance(value) && "toJSON" in value && JSON.stringify(value);
  if (!text) throw unwritable(value, label);
  return JSON.parse(text);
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
