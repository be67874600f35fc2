// Values as they appear in error messages.

import { isObject } from "../_values/is.ts";
import { isBuiltIn, isPlainObject } from "../_values/kind.ts";

const MOST_CHARACTERS = 60;
const MOST_PARTS = 6;
const MOST_LEVELS = 3;
/** A bigint of this many bits has about as many digits as a string may show. */
const MOST_BITS = 200;

/** A short, one-line picture of any value, for error messages. */
export function show(value: unknown): string {
  return picture(value, 0, true);
}

/**
 * Like {@link show}, with the names of an object's fields but not their values.
 * It is for a user's rows and stored values, which can hold secrets.
 */
export function outline(value: unknown): string {
  return picture(value, 0, false);
}

/** `text`, cut off after `length` characters. */
export function clip(text: string, length: number = MOST_CHARACTERS): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

function picture(value: unknown, depth: number, inFull: boolean): string {
  if (typeof value === "string") return JSON.stringify(clip(value));
  if (typeof value === "bigint") {
    const fits = BigInt.asIntN(MOST_BITS, value) === value;
    return fits ? `${value}n` : "a huge bigint";
  }
  if (typeof value === "function") return `function ${value.name}`.trim();
  if (!isObject(value)) return String(value);
  if (depth >= MOST_LEVELS) return "…";
  try {
    return pictureOfObject(value, depth, inFull);
  } catch {
    // A getter that throws must not replace the error being reported.
    return "an object";
  }
}

function pictureOfObject(
  value: object,
  depth: number,
  inFull: boolean,
): string {
  const part = (each: unknown) => picture(each, depth + 1, inFull);
  if (Array.isArray(value)) return `[${listOf(value, part)}]`;
  if (isBuiltIn(value, "Date")) return `Date ${value.toJSON()}`;
  const name = isPlainObject(value) ? "" : `${value.constructor.name} `;
  const hidesFields = ArrayBuffer.isView(value) || "[[Contents]]" in value;
  const fields = hidesFields ? [] : Object.keys(value);
  // An instance can hold more than it shows.
  if (name && !fields.length) return `${name}{…}`;
  const field = (key: string) =>
    inFull ? `${clip(key)}: ${part(value[key as never])}` : clip(key);
  return `${name}{${listOf(fields, field)}}`;
}

function listOf<T>(parts: T[], describe: (part: T) => string): string {
  const shown = Array.from(
    parts.slice(0, MOST_PARTS),
    (part) => describe(part),
  );
  if (parts.length > MOST_PARTS) shown.push("…");
  return shown.join(", ");
}
