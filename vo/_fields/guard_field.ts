// A field whose type is a predicate or a schema.

import { checker, type Refusal, subject } from "../../core/_checks/admit.ts";
import { outline } from "../../core/_checks/show.ts";
import { isObject } from "../../core/_values/is.ts";
import { contentTypeOf } from "../../core/_values/kind.ts";
import { equals } from "../../core/equals.ts";
import type { Guard } from "../../core/guard.ts";
import {
  isBigInt,
  isBoolean,
  isInteger,
  isNumber,
  isString,
} from "../../core/predicates.ts";
import { sharedPool } from "../_value_pool.ts";
import { mistake, refused } from "./faults.ts";
import type { Convert, Field } from "./field.ts";
import { holdsIdentity, plainJson } from "./plain_json.ts";

/** The JSON form of a bigint. */
export const BIGINT_TEXT = /^-?\d+$/;

/** The field that holds what `guard` admits. `label` names it in messages. */
export function guardField(label: string, guard: Guard<unknown>): Field {
  function refuse(input: unknown, refusal: Refusal): never {
    throw refusal.issues
      ? refused(label, input, refusal)
      : guardsOwnFault(label, guard, input, refusal);
  }

  const check = checker<unknown, void>(guard, refuse);
  // What is read back is only compared, so it needs no second run of a schema.
  const checkOnce = checker<unknown, void>(guard, refuse, { stores: false });

  function admit(input: unknown): unknown {
    const value = check(input);
    if (isObject(value)) return internOutput(label, input, value);
    // Otherwise the first caller would decide the sign of everybody's zero.
    return value === 0 ? 0 : value;
  }

  const write = (value: unknown) =>
    value === undefined ? undefined : plainJson(value, label);
  function reread(part: unknown): unknown {
    if (holdsIdentity(part)) return part;
    const value = checkOnce(write(part));
    return equals(value, part) ? part : sharedPool().internPart(value);
  }

  return primitiveField(label, guard, check) ?? { admit, write, reread };
}

/**
 * The field for `guard`, if that is one of our predicates for a primitive. It needs no
 * `reread`, and its own `admit` lets the engine inline the predicate. `refuse` throws
 * for an input that fails it.
 */
function primitiveField(
  label: string,
  guard: unknown,
  refuse: Convert,
): Field | undefined {
  const write = (value: unknown) => value;
  switch (guard) {
    case isString:
      return {
        admit: (input) => isString(input) ? input : refuse(input),
        write,
      };
    case isBoolean:
      return {
        admit: (input) => isBoolean(input) ? input : refuse(input),
        write,
      };
    case isInteger:
      // Adding 0 turns -0 into 0.
      return {
        admit: (input) => isInteger(input) ? input + 0 : refuse(input),
        write,
      };
    case isNumber:
      return {
        admit: (input) => isNumber(input) ? input + 0 : refuse(input),
        write: (value) => plainJson(value, label),
      };
    case isBigInt:
      return {
        admit(input, form) {
          if (isBigInt(input)) return input;
          const isDigits = form !== "values" && isString(input) &&
            BIGINT_TEXT.test(input);
          return isDigits ? BigInt(input) : refuse(input);
        },
        write: String,
      };
  }
}

/** The error for a guard that gave no proper answer. */
function guardsOwnFault(
  label: string,
  guard: object,
  input: unknown,
  { reason, gavePromise }: Refusal,
): TypeError {
  const message = `Cannot use ${
    subject(input, undefined)
  } as ${label}: ${reason}`;
  const schema = guard as { "~standard"?: { vendor?: string } };
  // Zod also gives a promise when a transform throws, as it may on bad input.
  const mayBeBadInput = gavePromise && schema["~standard"]?.vendor === "zod";
  return mayBeBadInput ? new TypeError(message) : mistake(message);
}

/** Interns what a guard gave for `input`. It is no fault of the input if a schema made a date. */
function internOutput(label: string, input: unknown, output: object): unknown {
  try {
    return sharedPool().internPart(output);
  } catch (error) {
    const isDate = contentTypeOf(output) === "Date";
    const isSchemasDoing = output !== input && (isDate || canIntern(input));
    if (!isDate && !isSchemasDoing) throw error;
    const message = `Cannot store ${
      outline(output)
    } as ${label}: it cannot be deeply frozen. For a date, declare Date as the type, or store its getTime()`;
    const options = { cause: error };
    throw isSchemasDoing
      ? mistake(message, options)
      : new TypeError(message, options);
  }
}

function canIntern(value: unknown): boolean {
  try {
    sharedPool().internPart(value);
    return true;
  } catch {
    return false;
  }
}
