import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { collectGarbage } from "../_testing/gc.ts";
import { seeded } from "../_testing/property.ts";
import { assertVisible, throughJson } from "../_testing/vo/observe.ts";
import { Duration } from "./duration.ts";
import { GuardError, schemaOf } from "./value_object.ts";

const micros = (amount: number) => Duration.from(amount, "microseconds");
const seconds = (amount: number) => Duration.from(amount, "seconds");
const LONGEST = 8.64e15;

describe("Duration", () => {
  it("has no negative zero, even if that is asked for first", async () => {
    await collectGarbage(1);
    assertStrictEquals(seconds(-1).times(0).milliseconds, 0);
  });

  it("is one instance for one length, in any unit", () => {
    const alike: [Duration, Duration][] = [
      [seconds(5), Duration.from(5000, "milliseconds")],
      [seconds(1.1), Duration.from(1100, "milliseconds")],
      [seconds(0.1 + 0.2), seconds(0.3)],
      [seconds(-0), seconds(0)],
      [seconds(1e-300), seconds(0)],
      [Duration.from(1 / 3, "hours"), Duration.from(20, "minutes")],
      [Duration.from(1.5, "weeks"), Duration.from(10.5, "days")],
      [Duration.of({ milliseconds: 0.2504 }), micros(250)],
      [seconds(1).with({ milliseconds: 2000 }), seconds(2)],
    ];
    for (const [a, b] of alike) assertStrictEquals(a, b);
  });

  it("reads a fraction as the decimal that is written", async () => {
    await fc.assert(
      fc.property(fc.integer({ min: -1e15 + 1, max: 1e15 - 1 }), (n) => {
        assertStrictEquals(seconds(Number(`${n}e-6`)), micros(n));
      }),
      seeded(),
    );
  });

  it("rounds a half away from zero", () => {
    const results = [seconds(0.0001245), micros(-2.5), micros(5).dividedBy(-2)];
    assertEquals(results.map((d) => d.as("microseconds")), [125, -3, -3]);
  });

  it("rounds as decimals do, on a half and just off it", async () => {
    const whole = fc.integer({ min: 0, max: 99_999_999 });
    const tail = fc.constantFrom("5", "499999", "500001", "25", "75");
    await fc.assert(
      fc.property(whole, tail, (whole, tail) => {
        const nearest = micros(tail < "5" ? whole : whole + 1);
        const amount = Number(`${whole}.${tail}e-6`);
        assertStrictEquals(seconds(amount), nearest);
        assertStrictEquals(seconds(-1).times(amount), nearest.negated());
      }),
      seeded(2000),
    );
    assertStrictEquals(micros(7).dividedBy(0.56), micros(13));
    assertStrictEquals(micros(0).negated(), micros(0));
  });

  it("is exact and ordered over its whole range", async () => {
    const start = fc.constantFrom(
      0,
      2 ** 42 * 1000,
      2 ** 52,
      LONGEST - 1e9 - 1,
    );
    const amount = fc.tuple(start, fc.nat(1e9), fc.constantFrom(1, -1))
      .map(([start, step, sign]) => sign * (start + step) + 0);
    await fc.assert(
      fc.property(amount, (n) => {
        const [value, next] = [micros(n), micros(n + 1)];
        assertEquals(value.as("microseconds"), n);
        assert(value < next && next > value && value <= micros(n));
        assertStrictEquals(next.minus(value), micros(1));
        assertStrictEquals(value.plus(micros(1)), next);
        assertStrictEquals(Duration.fromJSON(throughJson(value)), value);
      }),
      seeded(500),
    );
  });

  it("converts and calculates", () => {
    assertEquals(seconds(90).as("minutes"), 1.5);
    assertEquals(seconds(1.1).as("seconds"), 1.1);
    assertStrictEquals(seconds(0.1).plus(seconds(0.2)), seconds(0.3));
    assertStrictEquals(seconds(1).minus(seconds(3)), seconds(2).negated());
    assertStrictEquals(seconds(10).times(1.1), seconds(11));
    assertStrictEquals(seconds(1).dividedBy(3), micros(333_333));
    assertStrictEquals(seconds(1).dividedBy(0.1), seconds(10));
    assertStrictEquals(seconds(-4).abs(), seconds(4).abs());
    assertEquals([10, -1, 9].map(seconds).sort(Duration.compare).map(Number), [
      -1000,
      9000,
      10_000,
    ]);
  });

  it("refuses what it cannot hold exactly", () => {
    const longest = Duration.from(100_000, "days");
    const faults = [
      ...[NaN, Infinity, -Infinity, 1e300, -(2 ** 53)].flatMap((n) => [
        () => seconds(n),
        () => seconds(1).times(n),
        () => Duration.of({ milliseconds: n }),
      ]),
      () => longest.plus(micros(1)),
      () => longest.negated().minus(micros(1)),
      () => longest.dividedBy(5e-324),
      () => longest.dividedBy(0),
      () => longest.dividedBy(Infinity),
      () => Duration.from(1, "months" as never),
      () => longest.as("toString" as never),
    ];
    for (const fault of faults) assertThrows(fault, RangeError, "Cannot");
    assertThrows(() => seconds("5" as never), TypeError, "a number");
    assertThrows(() => Duration.from(5, undefined!), TypeError, "a string");
    assertThrows(() => longest.plus(5 as never), TypeError, "a Duration");
  });

  it("describes its JSON form, and the bounds of its length", () => {
    const { jsonSchema } = schemaOf(Duration)["~standard"];
    const most = Duration.from(100_000, "days").milliseconds;
    assertEquals(jsonSchema.input({ target: "draft-07" }).properties, {
      milliseconds: { type: "number", minimum: -most, maximum: most },
    });
    const json = { milliseconds: "5" };
    assertThrows(() => Duration.fromJSON(json), GuardError, "a number");
  });

  it("reads well", () => {
    assertEquals([0, 5400, -0.25, 90_061.000001].map((n) => `${seconds(n)}`), [
      "0s",
      "1h 30m",
      "-0.25s",
      "1d 1h 1m 1.000001s",
    ]);
    assertEquals("took " + seconds(2), "took 2s");
    assertVisible(seconds(1.1), seconds(1), "Duration { milliseconds: 1100 }");
  });
});
