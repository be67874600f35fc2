// The law: an instance goes through JSON and comes back `===`, or its `toJSON` throws.

import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { type } from "arktype";
import * as fc from "fast-check";
import * as v from "valibot";
import { z } from "zod";
import { seeded } from "../../_testing/property.ts";
import { Money } from "../../_testing/vo/money.ts";
import { throughJson } from "../../_testing/vo/observe.ts";
import release from "../../_testing/vo/release_0_4.json" with { type: "json" };
import { storedValues } from "../../_testing/vo/stored_classes.ts";
import * as keyed from "../../mod.ts";
import {
  Duration,
  type FieldType,
  GuardError,
  instanceOf,
  isArray,
  isBigInt,
  isBoolean,
  isInteger,
  isNumber,
  isString,
  Maybe,
  nullable,
  oneOf,
  optional,
  ScalarValue,
  schemaOf,
  ValueObject,
} from "../../mod.ts";

interface Instance {
  toJSON(): unknown;
}

interface AnyClass {
  prototype: Instance;
  of(input: unknown): Instance;
  fromJSON(json: unknown): Instance;
}

/** A field type, and values of which it admits many. */
interface Typed {
  type: FieldType;
  values: fc.Arbitrary<unknown>;
  /** Whether every value that it admits has a JSON form. */
  isSafe: boolean;
}

const texts = fc.oneof(
  fc.string(),
  fc.constantFrom("", " a ", "7", "2026-03-02"),
);
const dates = fc.date({ noInvalidDate: true });
const instants = fc.bigInt(-(10n ** 20n), 10n ** 20n)
  .map((n) => new Temporal.Instant(n));
const zoned = fc.tuple(
  instants,
  fc.constantFrom("UTC", "Europe/Oslo", "Africa/Monrovia", "+05:30"),
  fc.constantFrom("iso8601", "gregory", "japanese"),
).map(([instant, zone, calendar]) =>
  instant.toZonedDateTimeISO(zone).withCalendar(calendar)
);
const days = zoned.map((time) => time.toPlainDate());
const lengths = fc.record({ days: fc.nat(40), milliseconds: fc.nat(1e6) })
  .map((fields) => Temporal.Duration.from(fields));
const durations = fc.integer().map((n) => Duration.from(n, "seconds"));
const anything = fc.oneof(
  fc.jsonValue({ maxDepth: 2 }),
  fc.constantFrom(undefined, NaN, -0, 1n, [undefined], { a: undefined }),
  fc.constantFrom(Maybe.some(1), Symbol.iterator),
  durations,
  days,
  fc.array(durations, { maxLength: 1 }),
);

const safe = (type: FieldType, values: fc.Arbitrary<unknown>): Typed => ({
  type,
  values,
  isSafe: true,
});
const unsafe = (type: FieldType, values: fc.Arbitrary<unknown>): Typed => ({
  type,
  values,
  isSafe: false,
});

const leaves: Typed[] = [
  safe(isString, texts),
  safe(isInteger, fc.oneof(fc.maxSafeInteger(), fc.constant(-0))),
  safe(isBoolean, fc.boolean()),
  safe(isBigInt, fc.bigInt()),
  safe(Date, dates),
  safe(Duration, durations),
  safe(Temporal.Instant, instants),
  safe(Temporal.ZonedDateTime, zoned),
  safe(Temporal.PlainDate, days),
  safe(Temporal.PlainDateTime, zoned.map((time) => time.toPlainDateTime())),
  safe(Temporal.PlainTime, zoned.map((time) => time.toPlainTime())),
  safe(Temporal.PlainYearMonth, days.map((day) => day.toPlainYearMonth())),
  safe(Temporal.PlainMonthDay, days.map((day) => day.toPlainMonthDay())),
  safe(Temporal.Duration, lengths),
  safe(z.string().trim().min(1), texts),
  safe(z.number().default(20), fc.option(fc.nat(), { nil: undefined })),
  safe(v.pipe(v.string(), v.toLowerCase()), texts),
  safe(type({ name: "string.trim" }), fc.record({ name: texts })),
  safe(schemaOf(Duration), durations),
  unsafe(Maybe, anything.map((value) => Maybe.of(value))),
  unsafe(isNumber, fc.double()),
  unsafe(isArray, fc.array(anything, { maxLength: 2 })),
  unsafe(z.unknown(), anything),
  unsafe(z.null(), fc.constant(null)),
  unsafe(z.coerce.bigint(), fc.nat()),
  unsafe(z.string().transform((text) => text.length), texts),
  unsafe(z.string().transform((text) => text || undefined), texts),
  unsafe(z.unknown().transform((value) => !value), anything),
  unsafe(z.string().nullable().catch(null), anything),
  unsafe(instanceOf(Temporal.PlainDate), days),
  unsafe(
    z.union([z.string(), z.instanceof(Temporal.PlainDate)]),
    fc.oneof(texts, days),
  ),
];

/** Applies to each field, whatever its type. Only the first leaves its own result alone. */
const conversions: ((value: unknown) => unknown)[] = [
  (value) => typeof value === "string" ? value.trim().toUpperCase() : value,
  (value) => typeof value === "number" ? value * 100 : value,
  (value) => typeof value === "boolean" ? !value : value,
  (value) => value instanceof Date ? new Date(+value + 1) : value,
  (value) => value instanceof Duration ? value.times(2) : value,
  (value) => Array.isArray(value) ? value.toReversed() : value,
];

/** The instances of `type` for those `inputs` that it takes. The rest are `undefined`. */
function classOf(
  base: unknown,
  inputs: fc.Arbitrary<unknown>,
  isSafe: boolean,
): Typed {
  const type = base as AnyClass;
  const values = inputs.map((input) => {
    try {
      return type.of(input);
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
    }
  });
  return { type, values, isSafe };
}

function recordOf(
  fields: Typed[],
  convert: ((value: unknown) => unknown) | undefined,
): Typed {
  const named = <T>(pick: (field: Typed) => T) =>
    Object.fromEntries(fields.map((field, i) => [`f${i}`, pick(field)]));
  const normalize = convert && ((values: object) =>
    Object.fromEntries(
      Object.entries(values).map(([name, value]) => [name, convert(value)]),
    ));
  return classOf(
    ValueObject(named(({ type }) => type), { normalize }),
    fc.record(named(({ values }) => values)),
    !convert && fields.every(({ isSafe }) => isSafe),
  );
}

const { anyClass } = fc.letrec<{ field: Typed; anyClass: Typed }>((tie) => {
  const field = tie("field");
  const convert = fc.option(fc.constantFrom(...conversions), {
    nil: undefined,
    freq: 2,
  });
  return {
    field: fc.oneof(
      { maxDepth: 3 },
      { arbitrary: fc.constantFrom(...leaves), weight: 4 },
      tie("anyClass"),
      field.map(({ type, values }) =>
        unsafe([type], fc.array(values, { maxLength: 2 }))
      ),
      field.map((inner) => ({
        ...inner,
        type: optional(inner.type),
        values: fc.option(inner.values, { nil: undefined }),
      })),
      field.map(({ type, values }) =>
        unsafe(nullable(type), fc.option(values))
      ),
      fc.tuple(tie("anyClass"), tie("anyClass")).map(([a, b]) =>
        unsafe(
          oneOf(a.type as AnyClass, b.type as AnyClass),
          fc.oneof(a.values, b.values),
        )
      ),
    ),
    anyClass: fc.oneof(
      fc.tuple(fc.array(field, { minLength: 1, maxLength: 3 }), convert)
        .map(([fields, convert]) => recordOf(fields, convert)),
      fc.tuple(field, convert).map(([{ type, values, isSafe }, normalize]) =>
        classOf(ScalarValue(type, { normalize }), values, isSafe && !normalize)
      ),
    ),
  };
});

Deno.test("an instance comes back from JSON, or its toJSON throws", async () => {
  const counts = { cameBack: 0, threw: 0 };
  const cases = anyClass.chain((typed) =>
    fc.tuple(fc.constant(typed), fc.array(typed.values, { minLength: 3 }))
  );
  await fc.assert(
    fc.property(cases, ([{ type, isSafe }, values]) => {
      for (const value of values as (Instance | undefined)[]) {
        if (value === undefined) continue;
        let json;
        try {
          json = value.toJSON();
        } catch (error) {
          if (isSafe) throw error;
          assertEquals((error as Error).constructor, TypeError);
          counts.threw++;
          continue;
        }
        assertEquals(throughJson(value), json);
        assertStrictEquals((type as AnyClass).fromJSON(json), value);
        for (const input of [json, value]) {
          const result = schemaOf(type as AnyClass)["~standard"].validate(
            input,
          );
          assert(!result.issues && result.value === value);
        }
        counts.cameBack++;
      }
    }),
    seeded(400),
  );
  assert(counts.cameBack > counts.threw && counts.threw > 0);
});

describe("toJSON()", () => {
  const holding = (type: FieldType, held: unknown) =>
    ValueObject({ held: type }).of({ held });

  it("throws for a value that would come back as another", () => {
    const day = Temporal.PlainDate.from("2026-03-02");
    const textOrDay = z.union([z.string(), z.instanceof(Temporal.PlainDate)]);
    for (
      const value of [
        holding(z.unknown(), Duration.from(1, "days")),
        holding([z.unknown()], [{ at: day }]),
        holding(textOrDay, day),
      ]
    ) {
      // The second call shows that a failed trial is not remembered as passed.
      assertThrows(() => value.toJSON(), TypeError, "come back as another");
      assertThrows(() => value.toJSON(), TypeError, ".held as JSON");
    }
    assertEquals(holding(textOrDay, "soon").toJSON(), { held: "soon" });
  });

  it("throws for a value that fromJSON would refuse", () => {
    const count = holding(z.string().transform(Number), "7");
    const error = assertThrows(() => count.toJSON(), TypeError, "would refuse");
    assertEquals(error.constructor, TypeError);
    assert(error.cause instanceof GuardError);
  });

  it("throws if normalize would move a date again", () => {
    class Eve extends ValueObject({ day: Date }, {
      normalize: ({ day }) => ({ day: new Date(+day - 86_400_000) }),
    }) {}
    assertThrows(
      () => Eve.of({ day: new Date(0) }).toJSON(),
      TypeError,
      "Eve.day",
    );
  });

  it("leaves alone an instance that is compared by identity", () => {
    class Colour {
      toJSON() {
        return { rgb: [0, 0, 0], at: new Date(0) };
      }
    }
    assertEquals(holding(instanceOf(Colour), new Colour()).toJSON(), {
      held: { rgb: [0, 0, 0], at: "1970-01-01T00:00:00.000Z" },
    });
    const Copied = ScalarValue(instanceOf(Colour), {
      normalize: () => new Colour(),
    });
    assertEquals(Copied.of(new Colour()).toJSON().rgb, [0, 0, 0]);
  });

  it("trusts revive, and an overridden fromJSON", () => {
    const fields = { price: instanceOf(Money) };
    const price = Money.of({ cents: 1, currency: "EUR" });
    class Revived extends ValueObject(fields, {
      revive: { price: (json) => Money.fromJSON(json) },
    }) {}
    class Overriding extends ValueObject(fields) {
      static override fromJSON<T>(this: new (_: never) => T, json: unknown): T {
        const { price } = json as { price: unknown };
        return super.of({ price: Money.fromJSON(price) }) as T;
      }
    }
    class Both extends ValueObject({ a: Revived, b: Overriding }) {}
    const both = Both.of({
      a: Revived.of({ price }),
      b: Overriding.of({ price }),
    });
    assertStrictEquals(Both.fromJSON(throughJson(both)), both);
  });

  it("trusts them with the value objects that they read, at any depth", () => {
    class Count extends ScalarValue(z.string().transform(Number)) {}
    class Tally extends ValueObject({ counts: [optional(oneOf(Count))] }) {}
    const tally = Tally.of({ counts: [Count.of("7")] });
    class Revived extends ValueObject({ tally: Tally }, {
      revive: { tally: () => tally },
    }) {}
    class Overriding extends ValueObject({ tally: Tally }) {
      static override fromJSON<T>(this: new (_: never) => T): T {
        return super.of({ tally }) as T;
      }
    }
    const json = { tally: { counts: [7] } };
    assertEquals(Revived.of({ tally }).toJSON(), json);
    assertEquals(Overriding.of({ tally }).toJSON(), json);
    assertThrows(() => tally.toJSON(), TypeError, "would refuse");
  });

  it("throws for a month or a birthday with a hidden day or year of its own", () => {
    const { PlainMonthDay, PlainYearMonth } = Temporal;
    for (
      const value of [
        holding(PlainYearMonth, new PlainYearMonth(2026, 3, "gregory", 15)),
        holding(PlainMonthDay, new PlainMonthDay(3, 2, "gregory", 2001)),
      ]
    ) {
      assertThrows(() => value.toJSON(), TypeError, "come back as another");
    }
  });
});

Deno.test("the JSON of release 0.4 opens, and is written alike", () => {
  const values = storedValues(keyed);
  assertEquals(Object.keys(values), Object.keys(release));
  for (const [name, json] of Object.entries(release)) {
    const value = values[name]!;
    assertStrictEquals((value.constructor as AnyClass).fromJSON(json), value);
    assertEquals(throughJson(value), json);
  }
});
