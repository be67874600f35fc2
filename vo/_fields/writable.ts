// Keeps `toJSON` from writing what `fromJSON` could not read back.

import { show } from "../../core/_checks/show.ts";
import { isObject } from "../../core/_values/is.ts";
import { isPlainObject } from "../../core/_values/kind.ts";
import { symbolsOf } from "../../core/_values/properties.ts";

/** Throws if JSON would drop part of `value`, or write it as something else. */
export function assertWritable(value: unknown, label: string): void {
  if (
    Array.isArray(value) || isPlainObject(value) && !symbolsOf(value).length
  ) {
    for (const part of Object.values(value)) assertWritable(part, label);
  } else if (isObject(value) ? !("toJSON" in value) : !isJsonPrimitive(value)) {
    throw unwritable(value, label);
  }
}

/** The error for a `value` in the field `label` that JSON would lose. */
export function unwritable(value: unknown, label: string): TypeError {
  return new TypeError(
    `Cannot write ${label} as JSON: ${show(value)} would be lost`,
  );
}

function isJsonPrimitive(value: unknown): boolean {
  return value === null || typeof value === "string" ||
    typeof value === "boolean" || Number.isFinite(value);
}
