/**
 * {@linkcode Duration} is a length of time that is `===` to any equal one.
 *
 * @module
 */

import { wrongAmount, wrongType } from "../core/_checks/assert.ts";
import { show } from "../core/_checks/show.ts";
import { scale } from "./_decimal.ts";
import { type InstanceMaker, valueClassOf } from "./_classes/value_classes.ts";
import { wrongInstance } from "./_other_copy.ts";
import { ValueObject, type ValueObjectClass } from "./value_object.ts";

/** A unit of fixed length. A day is 24 hours. */
export type DurationUnit =
  | "microseconds"
  | "milliseconds"
  | "seconds"
  | "minutes"
  | "hours"
  | "days"
  | "weeks";

/** The microseconds in each unit. */
const UNITS: Record<DurationUnit, number> = {
  microseconds: 1,
  milliseconds: 1e3,
  seconds: 1e6,
  minutes: 60e6,
  hours: 3600e6,
  days: 86_400e6,
  weeks: 604_800e6,
};

/** The units that `toString` counts in, before the seconds. */
const PRINTED_UNITS = [
  { length: 86_400e6, symbol: "d" },
  { length: 3600e6, symbol: "h" },
  { length: 60e6, symbol: "m" },
];

/**
 * 100,000 days in microseconds. Up to here a number tells every microsecond from
 * the next, also when it counts in milliseconds.
 */
const LONGEST = 8.64e15;

/** It admits `NaN` too, so that `normalize` gives every bad amount its `RangeError`. */
const ANY_NUMBER = {
  "~standard": {
    types: undefined as { input: number; output: number } | undefined,
    validate: (value: unknown) =>
      typeof value === "number"
        ? { value }
        : { issues: [{ message: "expected a number" }] },
    jsonSchema: { input: describeMilliseconds, output: describeMilliseconds },
  },
};

function describeMilliseconds(): object {
  return { type: "number", minimum: -LONGEST / 1000, maximum: LONGEST / 1000 };
}

const /** @internal */ DurationFields: ValueObjectClass<
  { milliseconds: number }
> = /* @__PURE__ */ ValueObject({
  milliseconds: ANY_NUMBER,
}, {
  normalize: ({ milliseconds }) => ({
    milliseconds: toMicroseconds(milliseconds, "milliseconds") / 1000,
  }),
});

/**
 * A length of time. Equal lengths are `===`, and `<` and `>` order them.
 *
 * It is exact to the microsecond, up to 100,000 days (273 years) either way. A
 * finer amount is rounded to the nearest microsecond, with halves away from zero.
 * A longer amount, `NaN` or an infinity is a `RangeError`, in arithmetic too. Its
 * one field is `milliseconds`.
 *
 * @example Usage
 * ```ts
 * import { Duration } from "@keyed/collections/duration";
 * import { assert, assertEquals } from "@std/assert";
 *
 * const timeout = Duration.from(1.1, "seconds");
 *
 * assert(timeout === Duration.from(1100, "milliseconds"));
 * assert(timeout < Duration.from(1, "minutes"));
 * assertEquals(timeout.times(3).as("seconds"), 3.3);
 * ```
 *
 * ## Inherited members
 *
 * - From {@linkcode ValueObjectMethods}:
 *   {@linkcode ValueObjectMethods.prototype.with with}, {@linkcode ValueObjectMethods.prototype.toJSON toJSON}
 */
export class Duration extends DurationFields {
  /**
   * The duration of `amount` units. A fraction counts as the decimal that it is
   * written as.
   *
   * @example Usage
   * ```ts
   * import { Duration } from "@keyed/collections/duration";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Duration.from(1.5, "seconds").milliseconds, 1500);
   * ```
   *
   * @param amount How many units. It can be negative.
   * @param unit The unit.
   * @returns The duration.
   * @throws {RangeError} If the amount is `NaN`, infinite or over 100,000 days,
   * or the unit is unknown.
   */
  static from(amount: number, unit: DurationUnit): Duration {
    return ofMicroseconds(toMicroseconds(amount, unit));
  }

  /**
   * Orders two durations, shortest first. Pass it to `sort`.
   *
   * @example Usage
   * ```ts
   * import { Duration } from "@keyed/collections/duration";
   * import { assertEquals } from "@std/assert";
   *
   * const waits = [Duration.from(1, "hours"), Duration.from(5, "minutes")];
   *
   * assertEquals(waits.sort(Duration.compare).map(String), ["5m", "1h"]);
   * ```
   */
  static compare(a: Duration, b: Duration): number {
    return Math.sign(checked(a).milliseconds - checked(b).milliseconds);
  }

  /**
   * The length in `unit`, with a fraction if it is not whole.
   *
   * @example Usage
   * ```ts
   * import { Duration } from "@keyed/collections/duration";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Duration.from(90, "minutes").as("hours"), 1.5);
   * ```
   */
  as(unit: DurationUnit): number {
    return microsecondsOf(this) / lengthOf(unit);
  }

  /**
   * The sum of this duration and `other`.
   *
   * @example Usage
   * ```ts
   * import { Duration } from "@keyed/collections/duration";
   * import { assertEquals } from "@std/assert";
   *
   * const hour = Duration.from(1, "hours");
   *
   * assertEquals(hour.plus(Duration.from(5, "minutes")).as("minutes"), 65);
   * ```
   */
  plus(other: Duration): Duration {
    return ofMicroseconds(microsecondsOf(this) + microsecondsOf(other));
  }

  /**
   * This duration minus `other`. The result can be negative.
   *
   * @example Usage
   * ```ts
   * import { Duration } from "@keyed/collections/duration";
   * import { assertEquals } from "@std/assert";
   *
   * const hour = Duration.from(1, "hours");
   *
   * assertEquals(hour.minus(Duration.from(5, "minutes")).as("minutes"), 55);
   * ```
   */
  minus(other: Duration): Duration {
    return ofMicroseconds(microsecondsOf(this) - microsecondsOf(other));
  }

  /**
   * This duration multiplied by `factor`, to the nearest microsecond.
   *
   * @example Usage
   * ```ts
   * import { Duration } from "@keyed/collections/duration";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Duration.from(0.1, "seconds").times(3).as("seconds"), 0.3);
   * ```
   */
  times(factor: number): Duration {
    assertFinite(factor, "multiply a Duration");
    return ofMicroseconds(scale(microsecondsOf(this), factor));
  }

  /**
   * This duration divided by `divisor`, to the nearest microsecond.
   *
   * @example Usage
   * ```ts
   * import { Duration } from "@keyed/collections/duration";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Duration.from(1, "hours").dividedBy(4).as("minutes"), 15);
   * ```
   */
  dividedBy(divisor: number): Duration {
    assertFinite(divisor, "divide a Duration");
    if (!divisor) throw new RangeError("Cannot divide a Duration by zero");
    return ofMicroseconds(scale(microsecondsOf(this), 1, divisor));
  }

  /**
   * This duration with the opposite sign.
   *
   * @example Usage
   * ```ts
   * import { Duration } from "@keyed/collections/duration";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Duration.from(2, "days").negated().as("days"), -2);
   * ```
   */
  negated(): Duration {
    return ofMicroseconds(-microsecondsOf(this));
  }

  /**
   * The absolute value of this duration.
   *
   * @example Usage
   * ```ts
   * import { Duration } from "@keyed/collections/duration";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Duration.from(-2, "days").abs().as("days"), 2);
   * ```
   */
  abs(): Duration {
    return this.milliseconds < 0 ? this.negated() : this;
  }

  /**
   * The length for people to read, such as `1h 30m` or `-0.25s`.
   *
   * @example Usage
   * ```ts
   * import { Duration } from "@keyed/collections/duration";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Duration.from(90, "minutes").toString(), "1h 30m");
   * ```
   */
  override toString(): string {
    let rest = Math.abs(microsecondsOf(this));
    let text = "";
    for (const { length, symbol } of PRINTED_UNITS) {
      const count = Math.floor(rest / length);
      if (count > 0) text += ` ${count}${symbol}`;
      rest -= count * length;
    }
    if (rest > 0 || text === "") text += ` ${rest / UNITS.seconds}s`;
    return (this.milliseconds < 0 ? "-" : "") + text.slice(1);
  }

  /**
   * The length in milliseconds.
   *
   * @example Usage
   * ```ts
   * import { Duration } from "@keyed/collections/duration";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Duration.from(2, "seconds").valueOf(), 2000);
   * ```
   */
  override valueOf(): number {
    return this.milliseconds;
  }

  /**
   * Gives milliseconds to `<` and `>`, and text to `+` and templates, as a `Date` does.
   *
   * @example Usage
   * ```ts
   * import { Duration } from "@keyed/collections/duration";
   * import { assertEquals } from "@std/assert";
   *
   * const hour = Duration.from(1, "hours");
   *
   * assertEquals([+hour, `${hour}`], [3_600_000, "1h"]);
   * ```
   */
  [Symbol.toPrimitive](hint: string): number | string {
    return hint === "number" ? this.valueOf() : this.toString();
  }
}

function lengthOf(unit: DurationUnit): number {
  const action = "use the unit of time";
  if (typeof unit !== "string") throw wrongType(action, unit, "a string");
  // What `UNITS` inherits, such as `toString`, is no number.
  const length: unknown = UNITS[unit];
  if (typeof length === "number") return length;
  throw new RangeError(
    `Cannot ${action}: found ${show(unit)}, expected one of fixed length (${
      Object.keys(UNITS).join(", ")
    })`,
  );
}

function assertFinite(amount: number, action: string): void {
  if (typeof amount !== "number") throw wrongType(action, amount, "a number");
  if (!Number.isFinite(amount)) {
    throw wrongAmount(action, amount, "a finite number");
  }
}

function assertExact(microseconds: number): void {
  if (Math.abs(microseconds) <= LONGEST) return;
  throw new RangeError(
    `Cannot make an exact Duration: found ${
      microseconds / UNITS.days
    } days, expected at most 100,000 either way`,
  );
}

function toMicroseconds(amount: number, unit: DurationUnit): number {
  assertFinite(amount, "make a Duration");
  const microseconds = scale(amount, lengthOf(unit));
  assertExact(microseconds);
  return microseconds;
}

let maker: InstanceMaker | undefined;

function ofMicroseconds(microseconds: number): Duration {
  assertExact(microseconds);
  maker ??= valueClassOf(Duration)!.blueprintOf(Duration);
  // Adding 0 turns -0 into 0.
  return maker.instanceOf([microseconds / 1000 + 0]) as Duration;
}

function microsecondsOf(duration: Duration): number {
  const { milliseconds } = checked(duration);
  // Multiplying the whole and the fraction apart keeps both exact.
  const whole = Math.trunc(milliseconds);
  return whole * 1000 + Math.round((milliseconds - whole) * 1000);
}

function checked(duration: Duration): Duration {
  if (duration instanceof Duration) return duration;
  const action = "calculate with durations";
  throw wrongInstance(action, duration, Duration, "a Duration");
}
