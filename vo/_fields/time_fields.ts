// The fields whose type is `Date` or a Temporal class. Such a class is known by its
// prototype, so nothing here needs Temporal to exist.

import { builtInKind } from "../../core/_values/built_ins.ts";
import { isObject } from "../../core/_values/is.ts";
import { contentTypeOf } from "../../core/_values/kind.ts";
import { sharedPool } from "../_value_pool.ts";
import { wrongKind } from "./faults.ts";
import type { Field, InputForm } from "./field.ts";
import { timeText } from "./time_text.ts";

interface TemporalClass {
  from(text: string, options?: { offset: "use" }): unknown;
}

const ZONED = "Temporal.ZonedDateTime";

/** The start of 1973, since when the offset of every zone has been whole minutes. */
const WHOLE_MINUTES_SINCE = 94_694_400_000;

/** The name of `type`, if that is `Date` or a Temporal class. */
export function timeTypeOf(type: unknown): string | undefined {
  if (typeof type !== "function" || !isObject(type.prototype)) return undefined;
  const name = builtInKind(type.prototype)?.type;
  return name === "Date" || name?.startsWith("Temporal.") ? name : undefined;
}

/** The field for `type`, if that is `Date` or a Temporal class. */
export function timeField(label: string, type: unknown): Field | undefined {
  const name = timeTypeOf(type);
  if (name === undefined) return undefined;
  if (name === "Date") return dateField(label);
  return temporalField(label, name, type as TemporalClass);
}

/** A date cannot be frozen, so the field stores its time. */
function dateField(label: string): Field {
  const pattern = new RegExp(timeText("Date").pattern);
  return {
    admit(input, form) {
      const isText = form !== "values" && typeof input === "string" &&
        pattern.test(input);
      const time = isText ? timeInText(input) : timeOfDate(input);
      if (!Number.isNaN(time)) return time;
      const expected = form === "values"
        ? "a valid Date"
        : 'a date such as "2026-03-02" or "2026-03-02T09:00:00Z"';
      throw wrongKind(label, input, expected);
    },
    write: (date) => (date as Date).toISOString(),
    copy: (time) => new Date(time as number),
  };
}

function timeOfDate(input: unknown): number {
  return contentTypeOf(input) === "Date" ? (input as Date).getTime() : NaN;
}

function timeInText(text: string): number {
  // The year minus zero does not exist, but V8 reads it as 2001.
  if (text.startsWith("-000000")) return NaN;
  // V8 misreads a long fraction that starts with a zero. Short text has none.
  const isShort = text.length <= "2026-03-02T09:00:00.000Z".length;
  return Date.parse(isShort ? text : text.replace(/(\.\d{3})\d+/, "$1"));
}

function temporalField(
  label: string,
  name: string,
  type: TemporalClass,
): Field {
  const text = timeText(name);
  const pattern = new RegExp(text.pattern);

  function admit(input: unknown, form: InputForm): unknown {
    const isText = form !== "values" && typeof input === "string" &&
      pattern.test(input);
    const value = isText ? temporalInText(name, type, input) : input;
    if (contentTypeOf(value) === name) return sharedPool().internPart(value);
    const expected = form === "values"
      ? `a ${name}`
      : `a ${name} in ISO 8601 form and no more, such as "${text.example}"`;
    throw wrongKind(label, input, expected);
  }

  const write = (value: unknown) => (value as { toJSON(): string }).toJSON();
  const reread = (part: unknown) => admit(write(part), "json");
  switch (name) {
    case ZONED:
      // Its text rounds the offset, so two instants can share it.
      return {
        admit,
        write,
        reread: (part) => isRecent(part) ? part : reread(part),
      };
    case "Temporal.PlainYearMonth":
    case "Temporal.PlainMonthDay":
      // `new` can give these a hidden day or year, which reading replaces.
      return { admit, write, reread };
    default:
      return { admit, write };
  }
}

function isRecent(zoned: unknown): boolean {
  const { epochMilliseconds } = zoned as { epochMilliseconds: number };
  return epochMilliseconds >= WHOLE_MINUTES_SINCE;
}

function temporalInText(
  name: string,
  type: TemporalClass,
  text: string,
): unknown {
  const value = unlessRefused(() => type.from(text));
  if (value !== undefined || name !== ZONED) return value;
  // The writer had other rules for the zone, and its offset tells the instant. This
  // comes second, since it would take an offset that was rounded as exact.
  return unlessRefused(() => type.from(text, { offset: "use" }));
}

function unlessRefused(parse: () => unknown): unknown {
  try {
    return parse();
  } catch {
    return undefined;
  }
}
