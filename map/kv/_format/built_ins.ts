// The built-in types that are stored under their name, and how each is made
// again. A name read from the store is only ever looked up among these.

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
