// The fields whose type is `Date` or a Temporal class. Such a class is known by its
// prototype, so nothing here needs Temporal to exist.

import { builtInKind } from "../../core/_values/built_ins.ts";
import { isObject } from "../../core/_values/is.ts";
import { contentTypeOf } from "../../core/_values/kind.ts";
import { type Field, refuseKind } from "./field.ts";

interface TemporalClass {
  from(text: string): unknown;
}

/** ISO 8601. A time with no offset is left out: it differs from machine to machine. */
const DATE_TEXT =
  /^(?<day>(\d{4}|[+-]\d{6})-\d\d-\d\d)(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d))?$/;

/** The field for `type`, if that is `Date` or a Temporal class. */
export function timeField(label: string, type: unknown): Field | undefined {
  if (typeof type !== "function" || !isObject(type.prototype)) return undefined;
  const name = builtInKind(type.prototype)?.type;
  if (name === "Date") return dateField(label);
  if (!name?.startsWith("Temporal.")) return undefined;
  return temporalField(label, name, type as unknown as TemporalClass);
}

/** A date cannot be frozen, so the field stores its time. */
function dateField(label: string): Field {
  return {
    admit(input, reading) {
      const isText = reading.isJson && typeof input === "string";
      const time = isText ? timeInText(input) : timeOfDate(input);
      if (!Number.isNaN(time)) return time;
      const expected = reading.isJson
        ? 'a date such as "2026-03-02" or "2026-03-02T09:00:00Z"'
        : "a valid Date";
      refuseKind(label, input, expected, reading);
    },
    write: (date) => (date as Date).toISOString(),
    copy: (time) => new Date(time as number),
  };
}

function timeOfDate(input: unknown): number {
  return contentTypeOf(input) === "Date" ? (input as Date).getTime() : NaN;
}

function timeInText(text: string): number {
  const day = DATE_TEXT.exec(text)?.groups?.day;
  // `Date` alone would read February 30 as a day in March.
  const exists = day && new Date(day).toJSON()?.startsWith(day);
  return exists ? Date.parse(text) : NaN;
}

function temporalField(
  label: string,
  name: string,
  type: TemporalClass,
): Field {
  return {
    admit(input, reading) {
      const isText = reading.isJson && typeof input === "string";
      const value = isText ? temporalInText(type, input) : input;
      if (contentTypeOf(value) === name) return value;
      const expected = `a ${name}${reading.isJson ? " in ISO 8601 form" : ""}`;
      refuseKind(label, input, expected, reading);
    },
    write: (value) => (value as { toJSON(): string }).toJSON(),
  };
}

function temporalInText(type: TemporalClass, text: string): unknown {
  try {
    return type.from(text);
  } catch {
    return undefined;
  }
}
