import { isBuiltIn, isObject, isPlainObject } from "../_values/kind.ts";

/** The error for an argument of the wrong type. */
export function wrongType(
  action: string,
  found: unknown,
  expected: string,
): TypeError {
  return new TypeError(
    `Cannot ${action}: found ${show(found)}, expected ${expected}`,
  );
}

/** The error for a row or a stored value. It names fields, but not their values. */
export function wrongValue(
  action: string,
  found: unknown,
  expected: string,
): TypeError {
  return new TypeError(
    `Cannot ${action}: found ${outline(found)}, expected ${expected}`,
  );
}

/** Throws unless `value` can be called. */
export function assertFunction(value: unknown, action: string): void {
  if (typeof value !== "function") throw wrongType(action, value, "a function");
}

/** Throws unless `value` can be read as a `[key, value]` pair. */
export function assertEntry(value: unknown): void {
  if (!isObject(value)) {
    throw wrongType("add an entry", value, "a [key, value] pair");
  }
}

/** Returns the option called `name`, which must be one of `choices`. The first is the default. */
export function choice<const T>(
  name: string,
  value: T | undefined,
  choices: readonly T[],
): T {
  if (value === undefined) return choices[0]!;
  if (choices.includes(value)) return value;
  const expected = choices.map((each) => show(each)).join(" or ");
  throw wrongType(`use the option ${name}`, value, expected);
}

/** The error for an amount that makes no sense: a `RangeError` if it is a number. */
export function wrongAmount(
  action: string,
  found: unknown,
  expected: string,
): Error {
  const error = wrongType(action, found, expected);
  return typeof found === "number" ? new RangeError(error.message) : error;
}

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
export function clip(text: string, length = 60): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

function picture(value: unknown, depth: number, inFull: boolean): string {
  if (typeof value === "string") return JSON.stringify(clip(value));
  if (typeof value === "bigint") {
    return BigInt.asIntN(200, value) === value ? `${value}n` : "a huge bigint";
  }
  if (typeof value === "function") return `function ${value.name}`.trim();
  if (!isObject(value)) return String(value);
  if (depth > 2) return "…";
  const part = (x: unknown) => picture(x, depth + 1, inFull);
  const list = <T>(parts: T[], each: (part: T) => string): string =>
    parts.slice(0, 6).map(each).join(", ") + (parts.length > 6 ? ", …" : "");
  try {
    if (Array.isArray(value)) return `[${list([...value.slice(0, 7)], part)}]`;
    if (isBuiltIn(value, "Date")) return `Date ${value.toJSON()}`;
    const name = isPlainObject(value) ? "" : `${value.constructor.name} `;
    const fields = ArrayBuffer.isView(value) || "[[Contents]]" in value
      ? []
      : Object.keys(value);
    // An instance can hold more than it shows.
    if (name && !fields.length) return `${name}{…}`;
    return `${name}{${
      list(
        fields,
        (key) => clip(key) + (inFull ? `: ${part(value[key as never])}` : ""),
      )
    }}`;
  } catch {
    // A getter that throws must not replace the error being reported.
    return "an object";
  }
}
