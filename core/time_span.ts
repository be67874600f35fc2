/** A length of time: milliseconds, a `Duration` or a `Temporal.Duration`. */
export type TimeSpan =
  | number
  | { as(unit: "milliseconds"): number }
  | { total(unit: "milliseconds"): number };
