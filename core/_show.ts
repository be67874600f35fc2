import { isBuiltIn, isObject, isPlainObject } from "./_kind.ts";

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
