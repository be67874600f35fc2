// `release_0_4.json` is what version 0.4.0 of the package wrote for these values.
// Users have such data, so that file may not change. The package is a parameter, so
// that the same code could run on that version.

import { z } from "zod";
import type * as Package from "../../mod.ts";

type Api = Pick<
  typeof Package,
  | "Duration"
  | "isBigInt"
  | "isInteger"
  | "isString"
  | "nullable"
  | "optional"
  | "Regex"
  | "ValueObject"
>;

interface Stored {
  constructor: unknown;
}

/** An instance for each name in `release_0_4.json`, which has its JSON. */
export function storedValues(api: Api): Record<string, Stored> {
  const { isBigInt, isInteger, isString, nullable, optional } = api;
  const { Duration, Regex, ValueObject } = api;
  const holding = (type: Package.FieldType, held: unknown) =>
    ValueObject({ held: type }).of({ held });

  class Money extends ValueObject({ cents: isInteger, currency: isString }, {
    normalize: (money) => ({
      ...money,
      currency: money.currency.toUpperCase(),
    }),
  }) {}
  class Bill extends ValueObject({
    lines: [Money],
    serial: isBigInt,
    note: optional(isString),
    paid: nullable(Date),
    reminders: [optional(Date)],
    payer: z.string().trim().min(1),
  }) {}

  const day = Temporal.PlainDate.from("2024-02-29");
  const hebrew = day.withCalendar("hebrew");
  const oslo = day.toZonedDateTime("Europe/Oslo").add({ nanoseconds: 50 });
  // Its offset was -00:44:30, which the text rounds.
  const monrovia = Temporal.Instant.from("1960-01-01T00:00Z")
    .toZonedDateTimeISO("Africa/Monrovia");
  return {
    bill: Bill.of({
      lines: [Money.of({ cents: -5, currency: "eur" })],
      serial: 2n ** 70n,
      paid: null,
      reminders: [undefined, new Date(50)],
      payer: " Ann ",
    }),
    dates: holding(
      [Date],
      [-8.64e15, -1e14, 0, 8.64e15].map((n) => new Date(n)),
    ),
    days: holding([Temporal.PlainDate], [day, hebrew, day.with({ year: -4 })]),
    dateTimes: holding([Temporal.PlainDateTime], [
      oslo.toPlainDateTime(),
      hebrew.toPlainDateTime(),
    ]),
    time: holding(Temporal.PlainTime, oslo.toPlainTime()),
    months: holding(
      [Temporal.PlainYearMonth],
      [day, hebrew].map((date) => date.toPlainYearMonth()),
    ),
    birthdays: holding(
      [Temporal.PlainMonthDay],
      [day, hebrew].map((date) => date.toPlainMonthDay()),
    ),
    instant: holding(Temporal.Instant, oslo.toInstant()),
    zoned: holding([Temporal.ZonedDateTime], [
      oslo,
      oslo.withCalendar("hebrew"),
      oslo.withTimeZone("-03:30"),
      oslo.withTimeZone("Etc/GMT+5"),
      monrovia,
    ]),
    lengths: holding(
      [Temporal.Duration],
      [{ seconds: 0 }, { milliseconds: 90_001 }, { years: -1, weeks: -2 }]
        .map((fields) => Temporal.Duration.from(fields)),
    ),
    duration: Duration.from(1.5, "seconds"),
    regex: Regex.from("/a.b/i"),
  };
}
