import {
  assert,
  assertEquals,
  assertInstanceOf,
  assertNotStrictEquals,
  assertStrictEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertType, type IsExact } from "@std/testing/types";
import { type } from "arktype";
import * as fc from "fast-check";
import * as v from "valibot";
import { z } from "zod";
import { seeded } from "../_testing/property.ts";
import { Money } from "../_testing/vo/money.ts";
import { assertVisible, throughJson } from "../_testing/vo/observe.ts";
import { instanceOf } from "../core/guard.ts";
import { isBigInt, isInteger, isString } from "../core/predicates.ts";
import { intern } from "./intern.ts";
import {
  type FieldType,
  GuardError,
  nullable,
  optional,
  schemaOf,
  ValueObject,
} from "./value_object.ts";

const euros = (cents: number) => Money.of({ cents, currency: "EUR" });

describe("optional() and nullable()", () => {
  class Offer extends ValueObject({
    price: optional(Money),
    tags: nullable([isString]),
    serial: optional(nullable(isBigInt)),
  }) {}

  it("admit their own blank, and no other", () => {
    const offer = Offer.of({ tags: null });
    assertType<IsExact<typeof offer.price, Money | undefined>>(true);
    assertType<IsExact<typeof offer.tags, readonly string[] | null>>(true);
    assertType<IsExact<typeof offer.serial, bigint | null | undefined>>(true);
    assertEquals(JSON.stringify(offer), '{"tags":null}');
    // @ts-expect-error A nullable field cannot be left out.
    assertThrows(() => Offer.of({}), GuardError, "Offer.tags");
    // @ts-expect-error An optional field cannot be null.
    assertThrows(() => offer.with({ price: null }), GuardError, "Offer.price");
    assertThrows(() => Offer.fromJSON({ tags: null, price: null }), GuardError);
  });

  it("keep their blank from revive", () => {
    class Count extends ValueObject({ n: nullable(isInteger) }, {
      revive: { n: Number },
    }) {}
    assertEquals(Count.fromJSON({ n: null }).n, null);
    assertEquals(Count.fromJSON({ n: "7" }).n, 7);
  });

  it("do not mix up null and undefined in an array", () => {
    const Both = ValueObject({ list: [optional(nullable(isString))] });
    assertEquals(Both.fromJSON({ list: [null] }).list, [null]);
    const Hidden = ValueObject({ list: [optional(z.null())] });
    const lossy = [Both.of({ list: [undefined] }), Hidden.of({ list: [null] })];
    for (const value of lossy) {
      assertThrows(() => value.toJSON(), TypeError, "would be lost");
    }
  });

  it("have what they wrap checked when the class is declared", () => {
    const a = optional(nullable("string" as never));
    assertThrows(() => ValueObject({ a }), TypeError, "a predicate");
  });
});

describe("a Date field", () => {
  class Visit extends ValueObject({ at: Date, earlier: optional([Date]) }) {}

  it("is compared by its time", () => {
    const visit = Visit.of({ at: new Date(5), earlier: [new Date(1)] });
    assertType<IsExact<typeof visit.at, Date>>(true);
    assertStrictEquals(visit.with({ at: new Date(5) }), visit);
    assertStrictEquals(Visit.of({ ...visit }), visit);
    assertStrictEquals(Visit.fromJSON(visit), visit);
    assertNotStrictEquals(visit.with({ at: new Date(6) }), visit);
    assertNotStrictEquals(visit.with({ earlier: [new Date(2)] }), visit);
    assertThrows(() => intern({ ...visit }), TypeError, "Cannot intern");
  });

  it("shares no date with anyone", () => {
    const given = new Date(5);
    const visit = Visit.of({ at: given, earlier: [given] });
    for (const date of [given, visit.at, visit.earlier![0]!]) date.setTime(9);
    assertEquals({ ...visit }, { at: new Date(5), earlier: [new Date(5)] });
    assert(Object.isFrozen(visit) && Object.isFrozen(visit.earlier));
  });

  it("shows to assertions and to the console", () => {
    class Alarm extends ValueObject({ at: Date }) {}
    assertVisible(
      Alarm.of({ at: new Date(0) }),
      Alarm.of({ at: new Date(1) }),
      "Alarm { at: 1970-01-01T00:00:00.000Z }",
    );
  });

  it("prints inside a cycle", () => {
    class Log extends ValueObject({ at: Date, owner: instanceOf(Object) }) {}
    class Owner {
      log = Log.of({ at: new Date(0), owner: this });
    }
    const printed = Deno.inspect(new Owner(), { depth: Infinity });
    assertStringIncludes(printed, "[Circular");
  });

  it("gives normalize copies, and checks what it returns", () => {
    class Day extends ValueObject({ start: Date }, {
      normalize({ start }) {
        start.setUTCHours(-24, 0, 0, 0);
        start.setUTCHours(24);
        return { start };
      },
    }) {}
    const given = new Date(5);
    assertEquals(Day.of({ start: given }).start, new Date(0));
    assertEquals(given, new Date(5));
    const earliest = new Date(-8.64e15);
    assertThrows(() => Day.of({ start: earliest }), TypeError, "a valid Date");
  });

  it("refuses what is not a valid date", () => {
    class Zoned extends Date {}
    for (const at of [new Date(NaN), new Zoned(0), 0, "2026-03-02", null]) {
      assertThrows(() => Visit.of({ at } as never), GuardError, "a valid Date");
    }
  });

  it("reads only text that means one time everywhere", () => {
    const midnight = Visit.of({ at: new Date(Date.UTC(2026, 2, 2)) });
    for (const at of ["2026-03-02", "2026-03-02T01:00+01:00"]) {
      assertStrictEquals(Visit.fromJSON({ at }), midnight);
    }
    const refused = [
      "2026-03-02T09:00",
      "2026-02-30",
      "2026-13-01",
      "2026-03-02T25:00Z",
      "room 1",
      "",
      0,
      null,
    ];
    for (const at of refused) {
      assertThrows(() => Visit.fromJSON({ at }), GuardError, "a date such as");
    }
  });

  it("cannot be overwritten by its class", () => {
    class Wrong extends Visit {
      override at: Date = new Date(0);
    }
    const make = () => Wrong.of({ at: new Date(0) });
    assertThrows(make, TypeError, "overwrites a field");
  });
});

describe("a Temporal field", () => {
  it("goes through JSON, for each class", () => {
    const now = Temporal.ZonedDateTime.from("2026-03-02T09:00[Europe/Oslo]");
    const day = now.toPlainDate();
    class Times extends ValueObject({
      zoned: Temporal.ZonedDateTime,
      instant: Temporal.Instant,
      dateTime: Temporal.PlainDateTime,
      date: Temporal.PlainDate,
      time: Temporal.PlainTime,
      month: Temporal.PlainYearMonth,
      birthday: Temporal.PlainMonthDay,
      length: Temporal.Duration,
    }) {}
    const times = Times.of({
      zoned: now,
      instant: now.toInstant(),
      dateTime: now.toPlainDateTime(),
      date: day.withCalendar("japanese"),
      time: now.toPlainTime(),
      month: day.toPlainYearMonth(),
      birthday: day.toPlainMonthDay(),
      length: Temporal.Duration.from({ hours: 1 }),
    });
    assertType<IsExact<typeof times.date, Temporal.PlainDate>>(true);
    assertStrictEquals(Times.fromJSON(throughJson(times)), times);
  });

  it("refuses another class, and text that it cannot read", () => {
    class Due extends ValueObject({ day: Temporal.PlainDate }) {}
    for (const day of ["2026-03-02", Temporal.Now.instant()]) {
      assertThrows(() => Due.of({ day } as never), GuardError, "PlainDate");
    }
    for (const day of ["2026-02-30", { year: 2026, month: 2, day: 30 }]) {
      assertThrows(() => Due.fromJSON({ day }), GuardError, "ISO 8601");
    }
  });
});

describe("a schema as a field type", () => {
  class Account extends ValueObject({
    zod: z.object({ name: z.string().trim() }),
    valibot: optional(v.object({ name: v.pipe(v.string(), v.trim()) })),
    arktype: [type({ name: "string.trim" })],
  }) {}

  it("stores the output of Zod, Valibot and ArkType", () => {
    const [given, kept] = [{ name: " a " }, { name: "a" }];
    const account = Account.of({
      zod: given,
      valibot: given,
      arktype: [given],
    });
    type Named = { readonly name: string };
    assertType<IsExact<typeof account.zod, Named>>(true);
    assertType<IsExact<typeof account.valibot, Named | undefined>>(true);
    assertType<IsExact<typeof account.arktype, readonly Named[]>>(true);
    assertEquals({ ...account }, { zod: kept, valibot: kept, arktype: [kept] });
    assertStrictEquals(Account.fromJSON(throughJson(account)), account);
  });

  it("adds its own paths to the field's", () => {
    const bad = { name: 1 };
    const input = { zod: bad, valibot: bad, arktype: [bad] };
    const { issues } = schemaOf(Account)["~standard"].validate(input);
    assertEquals(issues?.map(({ path }) => path), [
      ["zod", "name"],
      ["valibot", "name"],
      ["arktype", 0, "name"],
    ]);
    const error = assertThrows(() => Account.fromJSON(input), GuardError);
    assertEquals(error.issues, issues);
    assertStringIncludes(error.message, "Account.zod: name: ");
    assertInstanceOf(error.cause, Array);
  });
});

/** A field type, with the values that it admits. */
type Typed = [FieldType, fc.Arbitrary<unknown>];

const leaves: Typed[] = [
  [isString, fc.string()],
  [isBigInt, fc.bigInt()],
  [Money, fc.integer().map(euros)],
  [Date, fc.date({ noInvalidDate: true })],
  [
    Temporal.Instant,
    fc.integer().map((n) => Temporal.Instant.fromEpochMilliseconds(n)),
  ],
];

function inArray([type, values]: Typed): Typed {
  return [[type], fc.array(values, { maxLength: 3 })];
}

function inClass([type, values]: Typed): Typed {
  class Holder extends ValueObject({ held: type }) {}
  return [Holder, values.map((held) => Holder.of({ held }))];
}

function withBlank([type, values]: Typed): Typed[] {
  return [
    [type, values],
    [optional(type), fc.option(values, { nil: undefined })],
    [nullable(type), fc.option(values)],
  ];
}

Deno.test("every nesting of field types comes back from JSON", async () => {
  const nested = leaves.flatMap(withBlank)
    .flatMap((typed) => [inArray(typed), inClass(typed)])
    .flatMap(withBlank)
    .map(inClass);
  for (const [type, values] of nested) {
    const Holder = type as typeof Money;
    const { validate } = schemaOf(Holder)["~standard"];
    await fc.assert(
      fc.property(values, (value) => {
        assertStrictEquals(Holder.fromJSON(throughJson(value)), value);
        for (const input of [throughJson(value), { ...value as object }]) {
          const result = validate(input);
          assert(!result.issues && result.value === value);
        }
      }),
      { ...seeded(), numRuns: 10 },
    );
  }
});
