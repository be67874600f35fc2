import {
  assert,
  assertEquals,
  assertInstanceOf,
  assertNotStrictEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertType, type IsExact } from "@std/testing/types";
import * as fc from "fast-check";
import { z } from "zod";
import { seeded } from "../_testing/property.ts";
import { Money } from "../_testing/vo/money.ts";
import { assertVisible, throughJson } from "../_testing/vo/observe.ts";
import { beforeFinalizers, isCollected } from "../_testing/weak/lifetime.ts";
import { equals } from "../core/equals.ts";
import { instanceOf } from "../core/guard.ts";
import { isBigInt, isInteger, isString } from "../core/predicates.ts";
import { intern, tuple } from "./intern.ts";
import {
  GuardError,
  ValueObject,
  type ValueObjectClass,
} from "./value_object.ts";

const euros = (cents: number) => Money.of({ cents, currency: "EUR" });

class Box extends ValueObject({ content: (_): _ is unknown => true }) {}

describe("ValueObject()", () => {
  it("has one frozen instance for each value", () => {
    const fare = Money.of({ currency: "eur", cents: 5 });
    assertStrictEquals(fare, euros(2).plus(euros(3)));
    assertNotStrictEquals(fare, euros(6));
    assertStrictEquals(tuple(fare), tuple(euros(5)));
    assertInstanceOf(fare, Money);
    assertType<IsExact<typeof fare.cents, number>>(true);
    // @ts-expect-error Fields are read-only.
    assertThrows(() => fare.cents = 6, TypeError);
  });

  it("shows its fields to assertions and to the console", () => {
    assertVisible(euros(5), euros(6), 'Money { cents: 5, currency: "EUR" }');
  });

  it("keeps classes apart, subclasses too", () => {
    class Tip extends Money {}
    class Fee extends ValueObject({ cents: isInteger, currency: isString }) {}
    const fields = { cents: 5, currency: "EUR" };
    const all = [Money.of(fields), Tip.of(fields), Fee.of(fields), fields];
    assertEquals(new Set(all.map((value) => tuple(value))).size, 4);
    assert(!equals(all[0], all[1]));
    const tip: Tip = Tip.of(fields).with({ cents: 6 });
    assertInstanceOf(tip, Tip);
  });

  it("is a type of its own with a brand, which only the compiler sees", () => {
    const idClass = <Brand extends string>(brand: Brand) =>
      class extends ValueObject({ value: isString }, { brand }) {};
    class Email extends ValueObject({ value: isString }, {
      brand: "Email",
      normalize: ({ value }) => ({ value: value.toLowerCase() }),
    }) {}
    class UserId extends idClass("UserId") {}
    class Plain extends ValueObject({ value: isString }) {}
    const email: Email = Email.of({ value: "A" }).with({ value: "B" });
    const counts = new Map([[email, 1]]);
    // @ts-expect-error The brands differ.
    assert(!counts.has(UserId.of({ value: "b" })));
    // @ts-expect-error It has no brand.
    assert(!counts.has(Plain.of({ value: "b" })));
    assertEquals(Reflect.ownKeys(email), ["value"]);
    assertEquals(JSON.stringify(email), '{"value":"b"}');

    const Base: ValueObjectClass<
      { value: string; "~brand": "Email" },
      { value: string }
    > = ValueObject({ value: isString }, { brand: "Email" });
    // The written type has the brand, and so passes for an `Email`.
    const annotated: Email = Base.of({ value: "b" });
    assertEquals(annotated.value, "b");
  });

  it("offers no way to a second instance", () => {
    // @ts-expect-error The constructor takes an argument that cannot exist.
    assertThrows(() => new Money(euros(5)), TypeError, "use Money.of()");
    assertThrows(() => Reflect.construct(Box, [], Money), TypeError);

    class Twin extends ValueObject({ n: isInteger }) {
      constructor(permit: never) {
        super(permit);
        new Twin(permit);
      }
    }
    assertThrows(() => Twin.of({ n: 1 }), TypeError, "with new");
    assertThrows(() => new Twin(0 as never), TypeError, "with new");
  });

  it("allows private state, and other value objects in a constructor", () => {
    class Price extends ValueObject({ cents: isInteger }) {
      #money = euros(this.cents);
      money(): Money {
        return this.#money;
      }
    }
    assertStrictEquals(Price.of({ cents: 4 }).money(), euros(4));
  });

  it("refuses a class that overwrites a field", () => {
    class Wrong extends ValueObject({ n: isInteger }) {
      override n = 0;
    }
    assertThrows(() => Wrong.of({ n: 1 }), TypeError, "overwrites a field");
  });

  it("validates on every way in", () => {
    const ways = [
      (changes: object) => Money.of({ ...euros(1), ...changes }),
      (changes: object) => Money.fromJSON({ ...euros(1), ...changes }),
      (changes: object) => euros(1).with(changes),
    ];
    for (const make of ways) {
      assertStrictEquals(make({ currency: "eur" }), euros(1));
      assertThrows(
        () => make({ cents: 1.5 }),
        TypeError,
        "Cannot use 1.5 as Money.cents: expected an integer",
      );
      assertThrows(() => make({ cents: undefined }), TypeError, "Money.cents");
      assertThrows(() => make({ cent: 1 }), TypeError, 'the field "cent"');
      assertThrows(() => make({ currency: "euro" }), Error, "Bad currency");
    }
    assertThrows(() => Money.fromJSON("{}"), TypeError, "an object");
    assertThrows(() => [{}].map(Money.fromJSON as never), TypeError, "`this`");
    // @ts-expect-error A field is missing.
    assertThrows(() => Money.of({ cents: 1 }), TypeError, "Money.currency");
  });

  it("interns its fields, before normalize can change the input", () => {
    const input = { tags: ["b", "a"] };
    assertStrictEquals(Box.of({ content: input }).content, intern(input));
    assertStrictEquals(Box.of({ content: NaN }), Box.of({ content: NaN }));
    assertThrows(() => Box.of({ content: new Date() }), TypeError, "getTime");

    class Tags extends ValueObject({ tags: [isString] }, {
      normalize: ({ tags }) => ({ tags: tags.toSorted() }),
    }) {}
    assertStrictEquals(Tags.of(input).tags, intern(["a", "b"]));
    assertEquals(input.tags, ["b", "a"]);
    assertThrows(
      () => Tags.of({ tags: ["a", 7 as never] }),
      TypeError,
      "position 1",
    );
    assertThrows(() => Tags.fromJSON({ tags: "a" }), TypeError, "an array");
  });

  it("refuses a normalize that returns nothing", () => {
    const Lost = ValueObject({ n: isInteger }, { normalize: () => undefined! });
    assertThrows(() => Lost.of({ n: 1 }), TypeError, "found undefined");
  });

  it("takes schemas, with their defaults and transforms", () => {
    class Page extends ValueObject({
      size: z.number().default(20),
      query: z.string().transform((text) => text.length),
      after: z.string().optional(),
    }) {}
    const page = Page.of({ query: "four" });
    assertType<IsExact<typeof page.query, number>>(true);
    assertEquals({ ...page }, { size: 20, query: 4 });
    assertEquals(page.with({ after: "x" }).query, 4);
    assertStrictEquals(
      page.with({ after: "x" }).with({ after: undefined }),
      page,
    );
  });

  it("checks a declaration at once", () => {
    const faults: [fields: unknown, options: object, message: string][] = [
      [[isString], {}, "field names to types"],
      [{ with: isString }, {}, "reserved"],
      [{ ["__proto__"]: isString }, {}, "reserved"],
      [{ a: "string" }, {}, "a predicate"],
      [{ a: URL }, {}, "instanceOf(URL)"],
      [{ a: [isString, isString] }, {}, "one type"],
      [{ a: isString }, { normalize: 1 }, "a function"],
      [{ a: isString }, { revive: { a: 1 } }, "a function"],
      [{ a: isString }, { revive: { b: String } }, "the name of a field"],
    ];
    for (const [fields, options, message] of faults) {
      assertThrows(
        () => ValueObject(fields as never, options),
        TypeError,
        message,
      );
    }
  });

  it("comes back from JSON as the same instance", async () => {
    const content = fc.jsonValue({ maxDepth: 3 });
    await fc.assert(
      fc.property(content, (content) => {
        const box = Box.of({ content });
        assertStrictEquals(Box.fromJSON(throughJson(box)), box);
      }),
      seeded(),
    );
    assertStrictEquals(Box.fromJSON(throughJson(Box.of({}))), Box.of({}));
  });

  it("reads back nested classes, arrays, bigints and revived fields", () => {
    class Bill extends ValueObject({
      total: Money,
      lines: [[Money]],
      serial: isBigInt,
      batch: z.bigint().optional(),
      due: instanceOf(Temporal.PlainDate),
    }, {
      revive: {
        batch: (json) => BigInt(json as string),
        due: (json) => Temporal.PlainDate.from(json as string),
      },
    }) {}
    const bill = Bill.of({
      total: euros(3),
      lines: [[euros(1), euros(2)]],
      serial: -(2n ** 70n),
      due: Temporal.PlainDate.from("2026-03-02"),
    });
    assertType<IsExact<typeof bill.total, Money>>(true);
    for (const value of [bill, bill.with({ batch: 7n })]) {
      assertStrictEquals(Bill.fromJSON(throughJson(value)), value);
    }
    const json = throughJson(bill) as object;
    for (const wrong of [{ serial: "" }, { total: undefined }]) {
      assertThrows(
        () => Bill.fromJSON({ ...json, ...wrong }),
        GuardError,
        `(at ${Object.keys(wrong)})`,
      );
    }
    class Tip extends Money {}
    const total = Tip.of(euros(3));
    assertThrows(() => bill.with({ total }), TypeError, "Money itself");
  });

  it("adds the path to an error of fromJSON", () => {
    class Swap extends ValueObject({ a: Money, b: [Money] }) {}
    const a = euros(1).toJSON();
    const faults: [b: unknown, path: PropertyKey[], message: string][] = [
      [
        [a, { ...a, cents: 1.5 }],
        ["b", 1, "cents"],
        "Cannot use 1.5 as Money.cents: expected an integer (at b.1.cents)",
      ],
      [[{ ...a, x: 1 }], ["b", 0, "x"], "only cents, currency (at b.0.x)"],
      [[7], ["b", 0], "an object with its fields (at b.0)"],
      [7, ["b"], "expected an array (at b)"],
    ];
    for (const [b, path, message] of faults) {
      const read = () => Swap.fromJSON({ a, b });
      const { issues } = assertThrows(read, GuardError, message);
      assertEquals(issues.map((issue) => issue.path), [path]);
    }
  });

  it("lets an error of normalize out of of(), and makes it an issue in fromJSON()", () => {
    const ofAnother = assertThrows(() => Money.fromJSON({}), GuardError);
    for (const error of [new RangeError("No"), ofAnother]) {
      class Never extends ValueObject({}, {
        normalize() {
          throw error;
        },
      }) {}
      class Outer extends ValueObject({ inner: [Never] }) {}
      assertStrictEquals(assertThrows(() => Never.of({})), error);
      const read = () => Outer.fromJSON({ inner: [{}] });
      const { issues, cause } = assertThrows(read, GuardError, "(at inner.0)");
      assertEquals(issues, [{ message: error.message, path: ["inner", 0] }]);
      assertStrictEquals(cause, error);
    }
  });

  it("refuses to write what JSON would lose", () => {
    class Opaque {}
    const lossy = [
      NaN,
      [undefined],
      { a: 1n },
      { [Symbol()]: 1 },
      new Opaque(),
    ];
    for (const content of lossy) {
      const box = Box.of({ content });
      assertThrows(() => JSON.stringify(box), TypeError, "Box.content as JSON");
    }
  });

  it("keeps no instance alive, even if a field points back", async () => {
    class Owner {
      box = Box.of({ content: this });
    }
    assert(await isCollected(() => new Owner().box));
  });

  it("keeps an instance that was made again before the old one's finaliser", async () => {
    let again: unknown;
    await beforeFinalizers(() => void euros(404), () => again = euros(404));
    assertStrictEquals(euros(404), again);
  });
});
