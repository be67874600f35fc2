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
import * as v from "valibot";
import { z } from "zod";
import { Money } from "../_testing/vo/money.ts";
import { assertVisible, throughJson } from "../_testing/vo/observe.ts";
import { instanceOf } from "../core/guard.ts";
import { isBigInt, isInteger, isString } from "../core/predicates.ts";
import { intern } from "./intern.ts";
import {
  type FieldType,
  GuardError,
  nullable,
  oneOf,
  optional,
  ScalarValue,
  schemaOf,
  ValueObject,
} from "./value_object.ts";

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
      "-000000-01-01",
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

  it("reads a long fraction to the millisecond", () => {
    for (const fraction of ["05", "050000000000", "0509999999999999"]) {
      const at = `1970-01-01T00:00:00.${fraction}Z`;
      assertEquals(Visit.fromJSON({ at }).at.getTime(), 50);
    }
  });

  it("can be read through a proxy", () => {
    const visit = new Proxy(Visit.of({ at: new Date(5) }), {});
    assertEquals(visit.at, new Date(5));
    assertEquals(visit.toJSON(), { at: "1970-01-01T00:00:00.005Z" });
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

  it("refuses text that says more than its type holds", () => {
    const texts: [FieldType, string[]][] = [
      [Temporal.Instant, ["2026-03-02T09:00+01:00[Europe/Oslo]"]],
      [Temporal.PlainDateTime, [
        "2026-03-02T09:00+09:00",
        "2026-03-02T09:00-08",
        "2026-03-02T09:00[Europe/Oslo]",
      ]],
      [Temporal.PlainDate, ["2026-03-02T09:00", "2026-03-02[Europe/Oslo]"]],
      [Temporal.PlainTime, ["2026-03-02T09:00", "09:00+09:00", "T0900-08"]],
      [Temporal.PlainYearMonth, ["2026-03-02", "2026-03-02[u-ca=iso8601]"]],
      [Temporal.PlainMonthDay, ["2026-03-02", "2026-03-02[u-ca=ISO8601]"]],
    ];
    for (const [type, refused] of texts) {
      for (const text of refused) {
        assert((type as typeof Temporal.PlainDate).from(text));
        const read = () => ScalarValue(type).fromJSON(text);
        assertThrows(read, GuardError, "and no more");
      }
    }
  });

  it("keeps the instant of a time that was written under other zone rules", () => {
    class Start extends ScalarValue(Temporal.ZonedDateTime) {}
    for (const offset of ["-07:00", "-08:00"]) {
      const time = `2027-02-10T09:00:00${offset}`;
      const { value } = Start.fromJSON(`${time}[America/Vancouver]`);
      assertEquals(value.epochMilliseconds, Date.parse(time));
      assertEquals(value.timeZoneId, "America/Vancouver");
    }
  });

  it("does not write a zoned time whose text is that of another", () => {
    class Start extends ScalarValue(Temporal.ZonedDateTime) {}
    // The clocks went back by 20 seconds, and the text rounds both offsets alike.
    const [first, second] = ["-11:19:40", "-11:20:00"].map((offset) =>
      Start.fromJSON(`1952-10-15T23:59:59${offset}[Pacific/Niue]`)
    );
    assertStrictEquals(Start.fromJSON(first!.toJSON()), first);
    assertThrows(() => second!.toJSON(), TypeError, "another value");
  });

  it("gives the same duration, whichever equal one is alive", () => {
    class Pause extends ScalarValue(Temporal.Duration) {}
    const alive = intern(Temporal.Duration.from({ milliseconds: 90_000 }));
    const pause = Pause.of(Temporal.Duration.from({ seconds: 90 }));
    assertEquals([pause.value.seconds, alive.seconds], [90, 90]);
  });
});

describe("oneOf()", () => {
  class Card extends ValueObject({ last4: isString }) {}
  class Cash extends ValueObject({ tendered: isInteger }) {}
  class Voucher extends ScalarValue(isString) {}
  class Sale extends ValueObject({ by: oneOf(Card, Cash, Voucher) }) {}
  const card = Card.of({ last4: "4242" });

  it("holds an instance of exactly one of its classes", () => {
    for (const by of [card, Cash.of({ tendered: 5 }), Voucher.of("v1")]) {
      const sale = Sale.of({ by });
      assertStrictEquals(Sale.fromJSON(throughJson(sale)), sale);
      assertEquals(schemaOf(Sale)["~standard"].validate({ by }), {
        value: sale,
      });
      assertType<IsExact<typeof sale.by, Card | Cash | Voucher>>(true);
    }
    class Debit extends Card {}
    for (const by of [Debit.of(card), { ...card }, undefined] as never[]) {
      assertThrows(() => Sale.of({ by }), GuardError, "one of Card, Cash");
    }
  });

  it("says why JSON fits none", () => {
    const read = () => Sale.fromJSON({ by: { tendered: "5" } });
    assertEquals(assertThrows(read, GuardError).issues, [{
      message: "expected one of Card, Cash, Voucher. " +
        "As Card: tendered: unknown field, expected only last4; last4: expected a string. " +
        "As Cash: tendered: expected an integer. As Voucher: expected a string",
      path: ["by"],
    }]);
  });

  it("neither reads nor writes JSON that fits two", () => {
    class Tip extends ValueObject({ tendered: z.number().max(10) }) {}
    class Gift extends ValueObject({ by: [oneOf(Card, Cash, Tip)] }) {}
    const read = () => Gift.fromJSON({ by: [{ tendered: 5 }] });
    assertThrows(read, GuardError, "fits each of Cash, Tip");
    const gift = (tendered: number) => Gift.of({ by: [Cash.of({ tendered })] });
    assertThrows(() => gift(5).toJSON(), TypeError, "fits each of Cash, Tip");
    assertEquals(gift(50).toJSON(), { by: [{ tendered: 50 }] });
  });

  it("lets a class with its own fromJSON read other fields", () => {
    class Cheque extends ValueObject({ serial: isString }) {
      static override fromJSON<T>(this: new (_: never) => T, json: unknown): T {
        return super.fromJSON({ serial: (json as { no: unknown }).no }) as T;
      }
    }
    const Payment = ScalarValue(oneOf(Card, Cheque));
    assertStrictEquals(
      Payment.fromJSON({ no: "7" }).value,
      Cheque.of({ serial: "7" }),
    );
  });

  it("takes only different classes of value objects", () => {
    for (
      const type of [oneOf(), oneOf(Card, Card), oneOf(Card, Date as never)]
    ) {
      assertThrows(() => ScalarValue(type), TypeError, "different classes");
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
