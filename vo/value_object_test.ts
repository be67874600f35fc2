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
import { isBigInt, isInteger, isNumber, isString } from "../core/predicates.ts";
import { TypedSet } from "../set/typed_set.ts";
import { intern, tuple } from "./intern.ts";
import {
  type FieldType,
  GuardError,
  nullable,
  oneOf,
  optional,
  ScalarValue,
  schemaOf,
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

  it("stores 0 for -0, so that the first caller does not decide the sign", () => {
    const Zeros = ValueObject({ a: isInteger, b: z.number(), c: isNumber });
    for (const zero of Object.values(Zeros.of({ a: -0, b: -0, c: -0 }))) {
      assert(Object.is(zero, 0));
    }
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

  it("refuses a predicate that gives neither true nor false", () => {
    class Post extends ValueObject({ price: (() => Money) as never }) {}
    const read = () => Post.fromJSON({ price: "anything" });
    const error = assertThrows(read, TypeError, "expected true or false");
    assertEquals(error.constructor, TypeError);
  });

  it("tells a schema that makes dates to declare Date", () => {
    const at = "2026-03-02";
    const mistaken: [FieldType, unknown][] = [
      [z.coerce.date(), at],
      [z.coerce.date(), new Date(at)],
      [[z.object({ at: z.coerce.date() })], [{ at }]],
    ];
    for (const [type, held] of mistaken) {
      const Holder = ValueObject({ held: type });
      const { validate } = schemaOf(Holder)["~standard"];
      for (const read of [validate, Holder.fromJSON.bind(Holder)]) {
        const error = assertThrows(() => read({ held }), Error, "declare Date");
        assertEquals(error.constructor, TypeError);
      }
    }
    const Dated = ValueObject({ at: z.date() });
    assertThrows(() => Dated.of({ at: new Date() }), TypeError, "declare Date");
  });

  it("is not the type of a copy", () => {
    class Slot extends ValueObject({ day: isString }, { brand: "Slot" }) {}
    const slot = Slot.of({ day: "mon" });
    // @ts-expect-error A copy would never be found in a Map. Use `with`.
    const next: Slot = { ...slot, day: "tue" };
    assertStrictEquals(Slot.of(next), slot.with({ day: "tue" }));
  });

  it("finds the originals of the clones inside a deep clone", () => {
    class Id extends ScalarValue(isString) {}
    class Sale extends ValueObject({
      id: Id,
      lines: [Money],
      paid: oneOf(Money, Id),
    }) {}
    const cloneOf = <T extends object>(value: T, changes?: object): T =>
      Object.assign(
        Object.create(Object.getPrototypeOf(value)),
        value,
        changes,
      );
    const id = Id.of("s1");
    const sale = Sale.of({ id, lines: [euros(1)], paid: euros(1) });
    const money = cloneOf(euros(1));
    const fields = { id: cloneOf(id), lines: [money], paid: money };
    assertStrictEquals(Sale.of(fields), sale);
    assertStrictEquals(Sale.fromJSON(cloneOf(sale, fields)), sale);
    assertStrictEquals(cloneOf(sale, fields).with({}), sale);
    const paid = cloneOf(money, { cents: 0.5 });
    assertThrows(() => sale.with({ paid }), GuardError, "an integer");
  });

  it("keeps the output of a schema in a clone, but no invalid date", () => {
    const Stay = ValueObject({
      nights: z.string().transform(Number),
      at: Date,
    });
    const stay = Stay.of({ nights: "2", at: new Date(0) });
    const clone = Object.assign(Object.create(Stay.prototype), stay);
    assertStrictEquals(clone.with({}), stay);
    clone.at = "soon";
    assertThrows(() => clone.with({}), GuardError, "a valid Date");
  });

  it("gives the instance for a deep clone", () => {
    const clone = Object.assign(Object.create(Money.prototype), euros(1));
    assertStrictEquals(Money.fromJSON(clone), euros(1));
    assertStrictEquals(clone.with({ cents: 2 }), euros(2));
    assertEquals(clone.toJSON(), euros(1).toJSON());

    class Trip extends ValueObject({ at: Date, stops: [isString] }) {}
    const trip = Trip.of({ at: new Date(0), stops: ["a"] });
    const copy = Object.assign(
      Object.create(Trip.prototype),
      structuredClone(trip),
    );
    assertStrictEquals(copy.with({}), trip);
    assertEquals(copy.toJSON(), trip.toJSON());
  });

  it("checks a declaration at once", () => {
    const faults: [fields: unknown, options: object, message: string][] = [
      [[isString], {}, "field names to types"],
      [{ with: isString }, {}, "reserved"],
      [{ ["__proto__"]: isString }, {}, "reserved"],
      [{ a: "string" }, {}, "a predicate"],
      [{ a: URL }, {}, "instanceOf(URL)"],
      [{ a: [isString, isString] }, {}, "one type"],
      [{ a: isString }, { normalise: String }, '"normalise"'],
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

describe("a class with optional fields", () => {
  class Guest extends ValueObject({
    name: isString,
    note: optional(isString),
    born: optional(Date),
    phone: z.string().optional(),
  }) {}
  class Patch extends ValueObject({
    name: optional(isString),
    note: optional(isString),
  }, { brand: "Patch" }) {}
  const guest = Guest.of({ name: "Ann", note: "late" });

  it("has no property for an absent one", () => {
    const bare = Guest.of({ name: "Ann", note: undefined, born: undefined });
    assertStrictEquals(bare, Guest.of({ name: "Ann" }));
    assertEquals(Object.getOwnPropertyNames(bare), ["name"]);
    assertEquals(Reflect.ownKeys(bare.toJSON()), ["name"]);
  });

  it("keeps the fields that an instance as a patch lacks", () => {
    class Form {
      name = "Bo";
      note: string | undefined;
      *[Symbol.iterator]() {}
    }
    const renamed = Guest.of({ name: "Bo", note: "late" });
    assertStrictEquals(guest.with(Patch.fromJSON({ name: "Bo" })), renamed);
    assertStrictEquals(guest.with(new Form()), renamed);
    assertStrictEquals(guest.with(Patch.of({})), guest);
    assertStrictEquals(
      guest.with({ note: undefined }),
      Guest.of({ name: "Ann" }),
    );
    // @ts-expect-error The name cannot be cleared.
    assertThrows(() => guest.with({ name: undefined }), GuardError);
  });

  it("reads the getters of an instance in of() and with()", () => {
    class Row {
      #note = "early";
      get note() {
        return this.#note;
      }
    }
    assertEquals(Patch.of(new Row()).note, "early");
    assertEquals(guest.with(new Row()).note, "early");
    const inheriting = Object.create({ note: "early" });
    assertEquals(guest.with(inheriting).note, "early");
    assertThrows(() => Patch.fromJSON(new Row()), GuardError, "plain object");
  });

  it("refuses an object that keeps its data out of sight", () => {
    const inputs = [
      new URLSearchParams("name=Bo"),
      new Map([["name", "Bo"]]),
      Promise.resolve({ name: "Bo" }),
      new Date(0),
    ] as never[];
    for (const input of inputs) {
      assertThrows(() => Patch.fromJSON(input), GuardError, "plain object");
      assertThrows(() => Patch.of(input), GuardError, "plain object");
      assertThrows(() => guest.with(input), GuardError, "plain object");
    }
  });
});

describe("toJSON()", () => {
  it("gives new, plain data, with a type that follows the fields", () => {
    class Bill extends ValueObject({
      total: Money,
      lines: [optional(Money)],
      serial: nullable(isBigInt),
      due: optional(Date),
      terms: z.object({ days: z.array(z.number()) }),
    }, { brand: "Bill" }) {}
    const bill = Bill.of({
      total: euros(3),
      lines: [euros(3), undefined],
      serial: 7n,
      due: new Date(0),
      terms: { days: [30] },
    });
    const json = bill.toJSON();
    type MoneyJson = { cents: number; currency: string };
    assertType<
      IsExact<typeof json, {
        total: MoneyJson;
        lines: (MoneyJson | null)[];
        serial: string | null;
        due?: string;
        terms: { days: number[] };
      }>
    >(true);
    assertEquals(json, throughJson(bill));
    assertStrictEquals(new TypedSet(schemaOf(Bill), [json]).has(bill), true);
    json.total.cents = 4;
    json.terms.days.push(60);
    assertStrictEquals(Bill.fromJSON(bill.toJSON()), bill);
  });

  it("keeps a property that is named __proto__", () => {
    const text = '{"content":{"__proto__":{"a":1}}}';
    assertEquals(JSON.stringify(Box.fromJSON(JSON.parse(text))), text);
  });

  it("uses the toJSON of a class that has its own", () => {
    class Shown extends Money {
      override toJSON() {
        return { ...super.toJSON(), at: new Date(0) };
      }
    }
    const price = Shown.of(euros(1));
    const json = ValueObject({ price: Shown }).of({ price }).toJSON();
    assertEquals<unknown>(json.price.at, "1970-01-01T00:00:00.000Z");
  });
});

describe("fromJSON()", () => {
  class Order extends ValueObject({ id: isString, lines: [Money] }) {}
  const issuesOf = (json: unknown) =>
    assertThrows(() => Order.fromJSON(json), GuardError).issues;

  it("lists every issue, and has an error of normalize as its cause", () => {
    const lines = [{ cents: 0.5, currency: "EUR" }, {
      cents: 1,
      currency: "E",
    }];
    const { issues, cause, message } = assertThrows(
      () => Order.fromJSON({ id: 1, lines }),
      GuardError,
    );
    assertEquals(issues, [
      { message: "expected a string", path: ["id"] },
      { message: "expected an integer", path: ["lines", 0, "cents"] },
      { message: "Bad currency E", path: ["lines", 1] },
    ]);
    assertEquals(
      message,
      "Cannot use 1 as Order.id: expected a string (at id); and 2 more",
    );
    assertInstanceOf(cause, RangeError);
  });

  it("has an error of revive as its cause", () => {
    const Count = ValueObject({ n: isBigInt }, {
      revive: { n: (json) => BigInt(json as string) },
    });
    const error = assertThrows(() => Count.fromJSON({ n: "x" }), GuardError);
    assertEquals(error.issues.map(({ path }) => path), [["n"]]);
    assertInstanceOf(error.cause, SyntaxError);
  });

  it("stops reading at 100 issues, and says so", () => {
    const lines = Array.from({ length: 51 }, () => ({}));
    let isLastRead = false;
    Object.defineProperty(lines, 50, { get: () => isLastRead = true });
    const issues = issuesOf({ id: "a", lines });
    assertEquals(issues.slice(99), [
      { message: "expected a string", path: ["lines", 49, "currency"] },
      { message: "reading stopped at 100 issues", path: [] },
    ]);
    assert(!isLastRead);
    assertEquals(issuesOf({ id: "a", lines: lines.slice(0, 49) }).length, 98);
  });

  it("counts unknown fields, and a schema's issues, towards that limit", () => {
    const many = Array(500).fill(0);
    assertEquals(issuesOf({ ...many }).length, 101);
    const Words = ValueObject({ words: z.array(z.string()) });
    const read = () => Words.fromJSON({ words: many });
    const { issues } = assertThrows(read, GuardError, "stopped at 100 issues");
    assertEquals(issues.length, 101);
  });
});

describe("normalize", () => {
  it("has the fields that it changes checked again", () => {
    class Guest extends ValueObject({
      name: z.string().min(1),
      tags: [z.string().min(1)],
      slug: optional(z.string().min(1)),
    }, {
      normalize: ({ name, tags, slug }) => ({
        name: name.trim(),
        tags: tags.map((tag) => tag.trim()),
        slug: slug ?? name.trim(),
      }),
    }) {}
    const blank = { name: " ", tags: ["a", " "] };
    const { issues } = assertThrows(() => Guest.fromJSON(blank), GuardError);
    assertEquals(issues.map(({ path }) => path), [["name"], ["tags", 1], [
      "slug",
    ]]);
    assertThrows(() => Guest.of(blank), GuardError, "Guest.name");

    const Half = ValueObject({ n: isInteger }, {
      normalize: ({ n }) => ({ n: n % 2 ? n / 2 : n }),
    });
    assertThrows(() => Half.of({ n: 1 }), GuardError, "expected an integer");
  });

  it("can change or fill in what a schema made of text", () => {
    class Page extends ValueObject({
      size: optional(z.string().transform(Number)),
      query: z.string().transform((text) => text.split(" ")),
    }, {
      normalize: ({ size = 20, query }) => ({
        size: Math.min(size, 50),
        query: query.toSorted(),
      }),
    }) {}
    const page = Page.fromJSON({ size: "70", query: "b a" });
    assertEquals({ ...page }, { size: 50, query: ["a", "b"] });
    assertEquals(page.with({ size: undefined }).size, 20);
  });

  it("is checked by a schema that takes both numbers and their text", () => {
    const size = z.union([z.number().min(10), z.string().transform(Number)]);
    const Page = ValueObject({ size }, {
      normalize: ({ size }) => ({ size: size % 100 }),
    });
    assertThrows(
      () => Page.fromJSON({ size: 105 }),
      GuardError,
      "Cannot use 5",
    );
  });

  it("has the last word over a schema", () => {
    const Code = ValueObject({ text: z.string().toLowerCase() }, {
      normalize: ({ text }) => ({ text: text.toUpperCase() }),
    });
    assertEquals(Code.of({ text: "Ab" }).toJSON(), { text: "AB" });
  });

  it("may not change its own result, and nor may a schema", () => {
    const mistaken = [
      ValueObject({ n: z.number().transform((n) => n * 100) }),
      ValueObject({ n: isInteger }, { normalize: ({ n }) => ({ n: n * 100 }) }),
      ValueObject({ n: isInteger }, {
        normalize(fields) {
          fields.n *= 100;
          return fields;
        },
      }),
    ];
    for (const type of mistaken) {
      const zero = type.of({ n: 0 });
      for (
        const write of [
          () => type.of({ n: 2 }),
          () => type.fromJSON({ n: 2 }),
          () => zero.with({ n: 2 }),
          () => schemaOf(type)["~standard"].validate({ n: 2 }),
        ]
      ) {
        const error = assertThrows(write, Error, "changes its own output");
        assertEquals(error.constructor, TypeError);
      }
    }
  });

  it("may refuse its own result, which then has no JSON form", () => {
    const Cents = ValueObject({ n: z.number().max(1000) }, {
      normalize: ({ n }) => ({ n: n * 100 }),
    });
    const cents = Cents.of({ n: 2 });
    assertEquals(cents.n, 200);
    assertThrows(() => cents.toJSON(), TypeError, "would refuse");
  });

  it("makes no second instance if it makes its own result", () => {
    let made: unknown;
    let runs = 0;
    class Tag extends ValueObject({ name: isString }, {
      normalize({ name }) {
        if (++runs === 2) made = Tag.of({ name });
        return { name: name.trim() };
      },
    }) {}
    assertStrictEquals(Tag.of({ name: " a" }), made);
  });
});
