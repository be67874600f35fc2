// How the format names each type.
//
// A tag is the first byte of an encoded value. These numbers are stored in users'
// databases: a new type takes a free one, and none ever changes. Their order is
// the order in which keys of different types are listed. See docs/kv_format.md.

/** Closes a string or a container. It sorts before all content. */
export const END = 0x00;
export const UNDEFINED = 0x10;
export const NULL = 0x11;
export const FALSE = 0x12;
export const TRUE = 0x13;
export const NEGATIVE = 0x20;
export const POSITIVE = 0x21;
export const NAN = 0x22;
export const NEGATIVE_BIGINT = 0x28;
export const POSITIVE_BIGINT = 0x29;
export const STRING = 0x30;
export const DATE = 0x40;
/** A built-in that its text describes: a pattern, a URL or a Temporal value. */
export const TEXTUAL = 0x41;
export const BINARY = 0x42;
export const ARRAY = 0x50;
export const RECORD = 0x51;
export const MAP = 0x52;
export const SET = 0x53;
export const HASH_MAP = 0x54;
export const HASH_SET = 0x55;
/** Never a tag, so that it can bound a range of keys. */
export const BEYOND = 0xff;

/** Inside a string, stands before a byte of 0 or 1, which is raised by one. */
export const ESCAPE = 0x01;

// After TEXTUAL or BINARY comes the name of a built-in type, from which the value
// is made again. A name read from the store is only ever looked up among these.

const TEMPORAL =
  /^Temporal\.(Duration|Instant|Plain(?:Date|Time|DateTime|YearMonth|MonthDay)|ZonedDateTime)$/;
const VIEW =
  /^(?:DataView|(?:(?:Int|Uint)(?:8|16|32)|Uint8Clamped|Float(?:16|32|64)|Big(?:Int|Uint)64)Array)$/;

interface Globals {
  Temporal?: Record<string, { from(text: string): unknown }>;
  [view: string]: unknown;
}

/** The text that is stored for a `value` of a `type` that has a text reviver. */
export function textOf(type: string, value: object): string {
  const text = String(value);
  if (type !== "Temporal.ZonedDateTime") return text;
  // The local time and offset would change with the zone's rules. UTC does not.
  const instant = (value as { toInstant(): object }).toInstant();
  return String(instant) + text.slice(text.indexOf("["));
}

/** What makes a `type` from its text, if this runtime has such a type. */
export function textReviver(
  type: string,
): ((text: string) => unknown) | undefined {
  if (type === "URL") return (text) => new URL(text);
  if (type === "RegExp") {
    return (text) => {
      const slash = text.lastIndexOf("/");
      return new RegExp(text.slice(1, slash), text.slice(slash + 1));
    };
  }
  const name = TEMPORAL.exec(type)?.[1];
  const temporal = name && (globalThis as unknown as Globals).Temporal?.[name];
  return temporal ? (text) => temporal.from(text) : undefined;
}

/** What makes a `type` from its bytes, if this runtime has such a type. */
export function binaryReviver(
  type: string,
): ((buffer: ArrayBuffer) => unknown) | undefined {
  if (type === "ArrayBuffer") return (buffer) => buffer;
  const View = VIEW.test(type) && (globalThis as unknown as Globals)[type];
  return View
    ? (buffer) => new (View as new (buffer: ArrayBuffer) => unknown)(buffer)
    : undefined;
}
