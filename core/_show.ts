import { isObject, isPlainObject } from "./_kind.ts";

/** A short, one-line picture of any value, for error messages. */
export function show(value: unknown, depth = 0): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  }
  if (typeof value === "bigint") {
    return BigInt.asIntN(200, value) === value ? `${value}n` : "a huge bigint";
  }
  if (typeof value === "function") return `function ${value.name}`.trim();
  if (!isObject(value)) return String(value);
  if (depth > 2) return "…";
  const list = <T>(parts: T[], each: (part: T) => string): string =>
    parts.slice(0, 6).map(each).join(", ") + (parts.length > 6 ? ", …" : "");
  try {
    if (Array.isArray(value)) {
      return `[${list([...value.slice(0, 7)], (x) => show(x, depth + 1))}]`;
    }
    if (value instanceof Date) return `Date ${value.toJSON()}`;
    const name = isPlainObject(value) ? "" : `${value.constructor.name} `;
    const fields = ArrayBuffer.isView(value) ? [] : Object.entries(value);
    // An instance can hold more than it shows.
    if (name && !fields.length) return `${name}{…}`;
    return `${name}{${
      list(fields, ([key, x]) => `${key}: ${show(x, depth + 1)}`)
    }}`;
  } catch {
    // A getter that throws must not replace the error being reported.
    return "an object";
  }
}
