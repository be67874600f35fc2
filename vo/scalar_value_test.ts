import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertType, type IsExact } from "@std/testing/types";
import { z } from "zod";
import { Money } from "../_testing/vo/money.ts";
import { assertVisible } from "../_testing/vo/observe.ts";
import { compare } from "../core/compare.ts";
import { isBigInt, isInteger, isRecord, isString } from "../core/predicates.ts";
import { SortedSet } from "../set/sorted_set.ts";
import { Duration } from "./duration.ts";
import {
  GuardError,
  nullable,
  optional,
  ScalarValue,
  type ScalarValueClass,
  schemaOf,
  ValueObject,
} from "./value_object.ts";

class RoomId extends ScalarValue(isString, { brand: "RoomId" }) {}
class GuestId extends ScalarValue(isString, { brand: "GuestId" }) {}
class Floor extends ScalarValue(isInteger) {}
class Serial extends ScalarValue(isBigInt) {}
class Start extends ScalarValue(Date) {}
class Day extends ScalarValue(Temporal.PlainDate) {}
class Pause extends ScalarValue(Duration) {}
class Price extends ScalarValue(Money) {}

describe("ScalarValue()", () => {
  it("has one frozen instance for each value", () => {
    const room = RoomId.of("r1");
    assertStrictEquals(room, RoomId.of("r1"));
    assertType<IsExact<typeof room.value, string>>(true);
    assert(Object.isFrozen(room));
    assertVisible(room, RoomId.of("r2"), 'RoomId { value: "r1" }');
    // @ts-expect-error A number is no string.
    assertThrows(() => RoomId.of(7), GuardError, "7 as RoomId");
    // @ts-expect-error Nor is undefined.
    assertThrows(() => RoomId.of(undefined), GuardError);
  });

  it("is a type of its own with a brand", () => {
    // @ts-expect-error The brands differ.
    assert(!new Set([RoomId.of("1")]).has(GuestId.of("1")));
    // @ts-expect-error A copy is no instance.
    const copy: RoomId = { ...RoomId.of("1") };
    const Base: ScalarValueClass<{ value: string; "~brand": "RoomId" }> =
      ScalarValue(isString, { brand: "RoomId" });
    const annotated: RoomId = Base.of("1");
    assertEquals(annotated.value, copy.value);
  });

  it("has the JSON form of its value, also as a field", () => {
    class Stay extends ValueObject({
      room: RoomId,
      guests: [GuestId],
      start: optional(Start),
      serial: Serial,
    }) {}
    const json = {
      room: "r1",
      guests: ["g1"],
      start: "1970-01-01T00:00:00.000Z",
      serial: "7",
    };
    const stay = Stay.fromJSON(json);
    assertStrictEquals(stay.room, RoomId.of("r1"));
    assertStrictEquals(stay.start, Start.of(new Date(0)));
    const written = stay.toJSON();
    assertEquals(written, json);
    assertType<IsExact<typeof written.guests, string[]>>(true);
    const read = () =>
      Stay.fromJSON({ guests: [{ value: "g1" }], serial: "7" });
    assertEquals(assertThrows(read, GuardError).issues, [
      { message: "expected a string", path: ["room"] },
      { message: "expected a string", path: ["guests", 0] },
    ]);
    const bare = { ...stay, room: "r1" as never };
    assertThrows(() => Stay.of(bare), GuardError, "RoomId itself");
  });

  it("has the text of its value", () => {
    class Tags extends ScalarValue([isString]) {}
    class Shouted extends RoomId {
      override toString() {
        return this.value.toUpperCase();
      }
    }
    const texts: [object, string][] = [
      [RoomId.of("r1"), "r1"],
      [Floor.of(3), "3"],
      [Serial.of(7n), "7"],
      [Start.of(new Date(0)), "1970-01-01T00:00:00.000Z"],
      [Day.fromJSON("2026-03-02"), "2026-03-02"],
      [Pause.of(Duration.from(1, "hours")), "1h"],
      [Tags.of(["a,b"]), '["a,b"]'],
      [
        Price.fromJSON({ cents: 1, currency: "EUR" }),
        '{"cents":1,"currency":"EUR"}',
      ],
      [ScalarValue(isRecord).of({ toString: 1 }), '{"toString":1}'],
      [Shouted.of("r1"), "R1"],
    ];
    for (const [value, text] of texts) {
      assertEquals([`${value}`, "" + value], [text, text]);
    }
  });

  it("has the order of its value", () => {
    class Level extends ScalarValue(Floor) {}
    class Wing extends ScalarValue(RoomId) {}
    const pairs = [
      [RoomId.of("10"), RoomId.of("9")],
      [Floor.of(9), Floor.of(10)],
      [Level.of(Floor.of(9)), Level.of(Floor.of(10))],
      [Wing.of(RoomId.of("a")), Wing.of(RoomId.of("b"))],
      [Serial.of(9n), Serial.of(10n)],
      [Start.of(new Date(-1e14)), Start.of(new Date(-1))],
      [
        Pause.fromJSON({ milliseconds: 9 }),
        Pause.fromJSON({ milliseconds: 10 }),
      ],
    ] as const;
    for (const [low, high] of pairs) {
      assert(low < high && !(high < low));
      assertEquals([...new SortedSet<unknown>([high, low])], [low, high]);
    }
    const [monday, tuesday] = ["2026-03-02", "2026-03-03"]
      .map((text) => Day.fromJSON(text));
    assert(compare(monday, tuesday) < 0);
    assertThrows(() => monday! < tuesday!, TypeError);
  });

  it("has no order if its value has none", () => {
    const [a, b] = [1, 2].map((cents) =>
      Price.fromJSON({ cents, currency: "EUR" })
    );
    assertThrows(() => compare(a, b), TypeError, "no order");
    assertThrows(() => a! < b!, TypeError, "no order");
    assertThrows(() => compare(RoomId.of("1"), GuestId.of("2")), TypeError);
  });

  it("gives normalize the bare value, and checks its result", () => {
    class Name extends ScalarValue(z.string().min(1), {
      normalize: (name) => name.trim(),
    }) {}
    assertStrictEquals(Name.of(" Ann "), Name.fromJSON("Ann"));
    const { issues } = assertThrows(() => Name.fromJSON(" "), GuardError);
    assertEquals(issues.map(({ path }) => path), [[]]);

    const Cents = ScalarValue(isInteger, { normalize: (n) => n * 100 });
    assertThrows(() => Cents.of(2), TypeError, "changes its own output");
    const Lost = ScalarValue(isInteger, { normalize: () => undefined! });
    assertThrows(() => Lost.of(2), TypeError, "normalize gave undefined");
  });

  it("works in schemaOf", () => {
    const { validate } = schemaOf(RoomId)["~standard"];
    for (const input of ["r1", RoomId.of("r1")]) {
      assertEquals(validate(input), { value: RoomId.of("r1") });
    }
    for (const input of [7, { value: "r1" }, GuestId.of("r1"), undefined]) {
      assertEquals(validate(input).issues, [
        { message: "expected a string", path: [] },
      ]);
    }
  });

  it("is not mistaken for an absent or a null field", () => {
    const Note = ScalarValue(optional(nullable(isString)));
    assertThrows(() => Note.of(undefined), GuardError, "expected a value");
    const Holder = ValueObject({ a: Note, b: nullable(Note) });
    assertThrows(() => Holder.fromJSON({ b: null }), GuardError, "(at a)");
    const none = Note.of(null);
    assertEquals(Holder.of({ a: none, b: null }).toJSON(), {
      a: null,
      b: null,
    });
    const ambiguous = Holder.of({ a: none, b: none });
    assertThrows(() => ambiguous.toJSON(), TypeError, "would be lost");
  });

  it("checks a declaration at once", () => {
    const revive = { revive: {} } as never;
    assertThrows(() => ScalarValue(isString, revive), TypeError, '"revive"');
    assertThrows(
      () => ScalarValue("string" as never),
      TypeError,
      "a predicate",
    );
  });
});
