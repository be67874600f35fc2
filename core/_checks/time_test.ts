import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Duration as LuxonDuration } from "luxon";
import { Duration } from "../../vo/duration.ts";
import { millisecondsOf } from "./time.ts";

const read = (span: unknown) => millisecondsOf(span as number, "use ttl");

describe("millisecondsOf()", () => {
  it("reads each form of a length of time", () => {
    for (const amount of [0, 0.5, 90, Infinity]) {
      assertEquals(read(amount), amount);
    }
    assertEquals(read(Duration.from(90, "seconds")), 90_000);
    assertEquals(read(LuxonDuration.fromISO("PT2S")), 2000);
    assertEquals(read(Temporal.Duration.from("P1DT0.0005S")), 86_400_000.5);
  });

  it("refuses an amount that is no length with a RangeError", () => {
    for (const span of [-1, NaN, Temporal.Duration.from("-PT1S")]) {
      assertThrows(() => read(span), RangeError, "Cannot use ttl: found");
    }
    const month = Temporal.Duration.from("P1M");
    assertThrows(() => read(month), RangeError, "P1M, expected days");
  });

  it("refuses any other type with a TypeError", () => {
    for (const span of ["5", 5n, null, new Date(5), { as: 5 }, { total: 5 }]) {
      assertThrows(() => read(span), TypeError, "Cannot use ttl: found");
    }
  });
});
