// The ISO 8601 text that each kind of time takes. The fields and their JSON Schemas
// use the same patterns, and so agree.
//
// The platform's parsers take more: `Date` reads February 30 as a day in March, and
// Temporal drops whatever its type cannot hold, such as an offset.

/** A pattern and an example for one kind of time. */
export interface TimeText {
  pattern: string;
  example: string;
}

const YEAR = "(?:\\d{4}|[+-]\\d{6})";
const MONTH = "(?:0[1-9]|1[0-2])";
const HOUR = "(?:[01]\\d|2[0-3])";
const MINUTE = "[0-5]\\d";

function anyOf(...patterns: string[]): string {
  return `(?:${patterns.join("|")})`;
}

/** Any month and day but February 29. */
function monthAndDay(dash: string): string {
  return anyOf(
    `${MONTH}${dash}(?:0[1-9]|1\\d|2[0-8])`,
    `(?:0[13-9]|1[0-2])${dash}(?:29|30)`,
    `(?:0[13578]|1[02])${dash}31`,
  );
}

function day(dash: string): string {
  const byFour = "0[48]|[2468][048]|[13579][26]";
  const leapYear = `(?:[+-]\\d\\d)?(?:\\d\\d(?:${byFour})|(?:00|${byFour})00)`;
  return anyOf(
    `${YEAR}${dash}${monthAndDay(dash)}`,
    `${leapYear}${dash}02${dash}29`,
  );
}

/** An hour, and as many smaller units as are wanted, in either format. */
function clock(second: string): string {
  const rest = (colon: string) =>
    `${colon}${MINUTE}(?:${colon}${second}(?:[.,]\\d{1,9})?)?`;
  return `${HOUR}${anyOf(rest(":"), rest(""))}?`;
}

function dateText(): TimeText {
  // A time with no offset is left out: it differs from machine to machine.
  const time = anyOf(
    `${HOUR}:${MINUTE}(?::${MINUTE}(?:\\.\\d+)?)?`,
    "24:00(?::00(?:\\.0+)?)?",
  );
  return {
    pattern: `^${day("-")}(?:T${time}(?:Z|[+-]${HOUR}:${MINUTE}))?$`,
    example: "2026-03-02T09:00:00Z",
  };
}

function durationPattern(): string {
  const unit = (letters: string) => `(?:\\d+[${letters}])`;
  const last = (letters: string) => `\\d+(?:[.,]\\d{1,9})?[${letters}]`;
  const [years, months, weeks, days] = ["Yy", "Mm", "Ww", "Dd"].map(unit);
  const date = anyOf(
    `${years}${months}?${weeks}?${days}?`,
    `${months}${weeks}?${days}?`,
    `${weeks}${days}?`,
    days!,
  );
  // Only the last unit may have a fraction.
  const time = "[Tt]" + anyOf(
    last("Hh"),
    `${unit("Hh")}?${last("Mm")}`,
    `${unit("Hh")}?${unit("Mm")}?${last("Ss")}`,
  );
  return `[+-]?[Pp]${anyOf(`${date}(?:${time})?`, time)}`;
}

function temporalText(type: string): TimeText {
  const date = anyOf(day("-"), day(""));
  const time = clock(`(?:${MINUTE}|60)`);
  const offset = `(?:[Zz]|[+-]${clock(MINUTE)})`;
  const zone = "\\[!?[\\w./:+-]+\\]";
  const calendar = "\\[!?u-ca=[\\w-]+\\]";
  // In another calendar than iso8601, the only one with a digit in its name, a month
  // or a birthday is written as a whole date.
  const inOtherCalendar = `${date}\\[!?u-ca=[A-Za-z-]+\\]`;
  const text = (pattern: string, example: string) => ({
    pattern: `^${pattern}$`,
    example,
  });
  switch (type) {
    case "Temporal.Instant":
      return text(`${date}[Tt ]${time}${offset}`, "2026-03-02T09:00:00Z");
    case "Temporal.ZonedDateTime":
      return text(
        `${date}(?:[Tt ]${time}${offset}?)?${zone}(?:${calendar})?`,
        "2026-03-02T09:00:00+01:00[Europe/Oslo]",
      );
    case "Temporal.PlainDateTime":
      return text(
        `${date}(?:[Tt ]${time})?(?:${calendar})?`,
        "2026-03-02T09:00:00",
      );
    case "Temporal.PlainDate":
      return text(`${date}(?:${calendar})?`, "2026-03-02");
    case "Temporal.PlainTime":
      return text(`[Tt]?${time}`, "09:00:00");
    case "Temporal.PlainYearMonth":
      return text(anyOf(`${YEAR}-?${MONTH}`, inOtherCalendar), "2026-03");
    case "Temporal.PlainMonthDay":
      return text(
        anyOf(`(?:--)?${anyOf(monthAndDay("-?"), "02-?29")}`, inOtherCalendar),
        "03-02",
      );
    default:
      return text(durationPattern(), "PT1H30M");
  }
}

/** The text for `type`, which is `"Date"` or the name of a Temporal class. */
export function timeText(type: string): TimeText {
  return type === "Date" ? dateText() : temporalText(type);
}
