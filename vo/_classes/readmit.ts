// Checks a field again, after `normalize` has had it.

import { isObject, isSame } from "../../core/_values/is.ts";
import type { Field } from "../_fields/field.ts";
import { sharedPool } from "../_value_pool.ts";

const REFUSED = /* @__PURE__ */ Symbol("refused");

/** The part for the `value` that `normalize` gave in place of the part `before`. */
export function readmit(
  field: Field,
  value: unknown,
  before: unknown,
): unknown {
  // A date is a copy, which may have been changed in place.
  if (field.copy) return field.admit(value, "values");
  if (isSame(value, before)) return before;
  try {
    const part = field.admit(value, "values");
    if (isSame(part, value)) return part;
  } catch (thrown) {
    if (!isBeyondChecking(field, value, before)) throw thrown;
  }
  // The last word is with `normalize`, so a schema's output is not used.
  return sharedPool().internPart(value);
}

/**
 * Whether the field's schema takes one type and gives another, as from text to a
 * number. Such a schema refuses every value that it could have given.
 */
function isBeyondChecking(
  field: Field,
  value: unknown,
  before: unknown,
): boolean {
  if (partOrRefusal(field, before) === REFUSED) return true;
  // A blank that `normalize` filled in tells nothing of the schema, so ask whether
  // the schema makes the new value out of its text.
  const wasBlank = before === undefined || before === null;
  return wasBlank && !isObject(value) &&
    isSame(partOrRefusal(field, String(value)), value);
}

function partOrRefusal(field: Field, value: unknown): unknown {
  try {
    return field.admit(value, "values");
  } catch {
    return REFUSED;
  }
}
