// Conversions that accept only what clearly spells the type.

import { wrongType } from "../../core/_checks/assert.ts";
import { isObject } from "../../core/_values/is.ts";
import { isBuiltIn } from "../../core/_values/kind.ts";
import { type ItemCallback, wrongItem } from "../_arguments/answers.ts";

/** What each name of a conversion gives. */
export interface Casts {
  /** Text. */
  string: string;
  /** An integer. */
  int: number;
  /** Any number. */
  float: number;
  /** `true` or `false`. */
  bool: boolean;
}

function toText(value: unknown): string | undefined {
  if (isBuiltIn(value, "Date")) return value.toJSON() ?? undefined;
  if (isObject(value)) {
    // URLs, Temporal values and the like have a text form of their own.
    return !Array.isArray(value) && typeof value.toString === "function" &&
        value.toString !== Object.prototype.toString
      ? `${value}`
      : undefined;
  }
  return ["string", "number", "bigint", "boolean"].includes(typeof value)
    ? `${value}`
    : undefined;
}

function toFloat(value: unknown): number | undefined {
  const spelled = typeof value === "string"
    ? /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(value.trim())
    : ["number", "bigint", "boolean"].includes(typeof value);
  return spelled && Number.isFinite(Number(value)) ? Number(value) : undefined;
}

function toInt(value: unknown): number | undefined {
  const number = toFloat(value);
  return Number.isSafeInteger(number) ? number : undefined;
}

function toBool(value: unknown): boolean | undefined {
  const word = toText(value)?.trim().toLowerCase() ?? "";
  if (["true", "1", "yes", "on"].includes(word)) return true;
  return ["false", "0", "no", "off"].includes(word) ? false : undefined;
}

const CONVERSIONS = {
  string: [toText, "a value with a text form"],
  int: [toInt, "a safe integer"],
  float: [toFloat, "a finite number"],
  bool: [toBool, "true, false, 1, 0, yes, no, on or off"],
} as const;

/** A function that converts an item to `type`, or throws a `TypeError`. */
export function caster(type: keyof Casts): ItemCallback {
  if (!Object.hasOwn(CONVERSIONS, type)) {
    throw wrongType("cast", type, '"string", "int", "float" or "bool"');
  }
  const [convert, expected] = CONVERSIONS[type];
  return (value, key) => {
    const result = convert(value);
    if (result === undefined) throw wrongItem("convert", value, key, expected);
    return result;
  };
}
