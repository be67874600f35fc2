import { sValidator } from "@hono/standard-validator";
import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertType, type IsExact } from "@std/testing/types";
import { FieldApi, FormApi } from "@tanstack/form-core";
import * as fc from "fast-check";
import { Hono } from "hono";
import { hc } from "hono/client";
import * as v from "valibot";
import { z } from "zod";
import { lacks } from "../_testing/permissions.ts";
import { seeded } from "../_testing/property.ts";
import { Money } from "../_testing/vo/money.ts";
import { instanceOf } from "../core/guard.ts";
import { isArray, isBigInt, isString } from "../core/predicates.ts";
import { TypedMap } from "../map/typed_map.ts";
import { TypedSet } from "../set/typed_set.ts";
import { Duration } from "./duration.ts";
import {
  GuardError,
  optional,
  schemaOf,
  ValueObject,
  type ValueObjectSchema,
} from "./value_object.ts";

class Email extends ValueObject({ value: isString }, { brand: "Email" }) {}
class UserId extends ValueObject({ value: isString }, { brand: "UserId" }) {}
class Bill extends ValueObject({
  payer: UserId,
  lines: [Money],
  due: optional(Date),
}, { brand: "Bill" }) {}

type InputOf<T> = NonNullable<
  ValueObjectSchema<T>["~standard"]["types"]
>["input"];

const email = Email.of({ value: "u7" });
const payer = UserId.of({ value: "u7" });
const line = { cents: 5, currency: "EUR" };
const bill = Bill.of({ payer, lines: [Money.of(line)], due: new Date(0) });

function outputOf<T>(
  schema: ValueObjectSchema<T>,
  input: NoInfer<InputOf<T>>,
): T {
  const result = schema["~standard"].validate(input);
  assert(!result.issues, JSON.stringify(result.issues));
  return result.value;
}

/** Each issue as "path: message". */
function issuesOf<T>(schema: ValueObjectSchema<T>, input: unknown): string[] {
  const { issues = [] } = schema["~standard"].validate(input);
  return issues.map(({ path, message }) => `${path.join(".")}: ${message}`);
}

describe("schemaOf()", () => {
  const schema = schemaOf(Bill);

  it("accepts an instance or the JSON form, at every depth", () => {
    const inputs: InputOf<Bill>[] = [
      bill,
      { payer: { value: "u7" }, lines: [line], due: "1970-01-01" },
      { payer, lines: [Money.of(line)], due: new Date(0) },
    ];
    for (const input of inputs) {
      assertStrictEquals(outputOf(schema, input), bill);
    }
    const money = outputOf(schemaOf(Money), line);
    assertType<IsExact<typeof money, Money>>(true);
    assertEquals(money.plus(money).cents, 10);
    const pause = outputOf(schemaOf(Duration), { milliseconds: 1000 });
    assertEquals(pause.as("seconds"), 1);
  });

  it("has an input type that takes the text of a Temporal value", () => {
    class Stay extends ValueObject({
      day: Temporal.PlainDate,
      pauses: [Temporal.Duration],
    }) {}
    const stay = outputOf(schemaOf(Stay), {
      day: "2026-03-02",
      pauses: ["PT1H", Temporal.Duration.from("PT2H")],
    });
    assertStrictEquals(outputOf(schemaOf(Stay), stay.toJSON()), stay);
  });

  it("has an input type that refuses what it refuses", () => {
    const inputs: InputOf<Bill>[] = [
      // @ts-expect-error An Email is neither a UserId nor its JSON form.
      { payer: email, lines: [] },
      // @ts-expect-error A field is missing.
      { payer },
      // @ts-expect-error Cents are a number.
      { payer, lines: [{ cents: "5", currency: "EUR" }] },
      // @ts-expect-error A date is a Date or text.
      { payer, lines: [], due: 0 },
    ];
    for (const input of inputs) assertEquals(issuesOf(schema, input).length, 1);
  });

  it("refuses an instance of another class, even of a subclass", () => {
    class AdminId extends UserId {}
    for (const other of [email, AdminId.of({ value: "u7" })]) {
      assertEquals(issuesOf(schemaOf(UserId), other), [
        ": expected an instance of UserId itself, or a plain object with the fields { value }",
      ]);
    }
  });

  it("reports every fault with its whole path", () => {
    const input = {
      note: "",
      payer: null,
      lines: [line, { cents: 0.5, tax: 1 }, { cents: 1, currency: "euro" }],
      due: "soon",
    };
    assertEquals(issuesOf(schema, input), [
      "note: unknown field, expected only payer, lines, due",
      "payer: expected an object with the fields { value }",
      "lines.1.tax: unknown field, expected only cents, currency",
      "lines.1.cents: expected an integer",
      "lines.1.currency: expected a string",
      "lines.2: Bad currency euro",
      'due: expected a date such as "2026-03-02" or "2026-03-02T09:00:00Z"',
    ]);
    const { issues } = schema["~standard"].validate(input);
    assertEquals(issues![3]!.path, ["lines", 1, "cents"]);
  });

  it("makes an issue of whatever bad input throws", () => {
    class Fussy extends ValueObject({
      predicate: (text): text is string => (text as string).startsWith("a"),
      zod: z.string().transform((text) => BigInt(text)),
      link: instanceOf(Temporal.PlainTime),
      cyclic: isArray,
    }, {
      revive: { link: (json) => Temporal.PlainTime.from(json as string) },
    }) {}
    const cyclic: unknown[] = [];
    cyclic.push(cyclic);
    const input = { zod: "x", link: "x", cyclic };
    assertEquals(
      issuesOf(schemaOf(Fussy), input).map((issue) => issue.split(":")[0]),
      ["predicate", "zod", "link", "cyclic"],
    );
    const unreadable = {
      get payer() {
        throw Object.create(null);
      },
    };
    assertEquals(issuesOf(schema, unreadable).length, 1);
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    assertEquals(issuesOf(schema, proxy).length, 1);
  });

  it("agrees with fromJSON on any JSON", async () => {
    const or = (good: fc.Arbitrary<unknown>) =>
      fc.oneof({ arbitrary: good, weight: 4 }, fc.jsonValue({ maxDepth: 2 }));
    const money = fc.record({
      cents: or(fc.integer()),
      currency: or(fc.constant("eur")),
    });
    const input = or(fc.record({
      payer: or(fc.record({ value: or(fc.string()) })),
      lines: or(fc.array(or(money), { maxLength: 2 })),
    }));
    await fc.assert(
      fc.property(input, (input) => {
        const result = schema["~standard"].validate(input);
        if (!result.issues) return result.value === Bill.fromJSON(input);
        const error = assertThrows(() => Bill.fromJSON(input), GuardError);
        assertEquals(error.issues, result.issues);
      }),
      seeded(),
    );
  });

  it("throws for a mistake in the class", () => {
    const promise = () => Promise.resolve(true);
    class Overwriting extends UserId {
      override value = "";
    }
    const mistaken = [
      ValueObject({ value: promise as never as typeof isString }),
      ValueObject({ value: v.pipeAsync(v.string()) }),
      ValueObject({ value: isString }, { normalize: () => undefined! }),
      Overwriting,
    ];
    for (const type of mistaken) {
      const validate = () => issuesOf(schemaOf(type), { value: "a" });
      assertEquals(assertThrows(validate, TypeError).constructor, TypeError);
    }
    assertThrows(() => schemaOf(Date as never), TypeError, "value object");
  });

  it("uses revive and a class's own fromJSON, but not on an instance", () => {
    class Price extends Money {
      static override fromJSON<T>(
        this: new (_: never) => T,
        cents: unknown,
      ): T {
        return super.fromJSON({ cents, currency: "EUR" }) as T;
      }
    }
    class Item extends ValueObject({ price: Price, tax: Money, n: isBigInt }, {
      revive: { tax: (cents) => Money.fromJSON({ cents, currency: "EUR" }) },
    }) {}
    const item = Item.of({ price: Price.of(line), tax: Money.of(line), n: 1n });
    for (const input of [{ price: 5, tax: 5, n: "1" }, { ...item }]) {
      assertStrictEquals(outputOf(schemaOf(Item), input as never), item);
    }
    assertEquals(issuesOf(schemaOf(Item), { price: "5", tax: "5", n: "1" }), [
      "price.cents: expected an integer",
      "tax.cents: expected an integer",
    ]);
  });

  it("guards a TypedSet and a TypedMap", () => {
    const users = new TypedSet(schemaOf(UserId), [payer, { value: "u7" }]);
    assertEquals([...users], [payer]);
    // @ts-expect-error An Email is not a UserId.
    assertThrows(() => users.add(email), GuardError, "UserId itself");

    const owed = new TypedMap({
      key: schemaOf(UserId),
      value: schemaOf(Money),
    });
    owed.set({ value: "u7" }, line);
    owed.update(payer, (money) => money!.plus(money!));
    assertEquals(owed.get(payer)?.cents, 10);
    const error = assertThrows(() => owed.set(payer, {} as never), GuardError);
    assertEquals(error.issues.map(({ path }) => path), [["cents"], [
      "currency",
    ]]);
  });

  it("checks a request body in Hono", async () => {
    const app = new Hono().post("/", sValidator("json", schema), (context) => {
      const body = context.req.valid("json");
      assertType<IsExact<typeof body, Bill>>(true);
      return context.json(body === bill);
    });
    const post = (body: unknown) =>
      app.request("/", {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify(body),
      });

    assertEquals(await (await post(bill)).json(), true);
    const refusal = await post({ payer, lines: [{ ...line, cents: "5" }] });
    assertEquals(refusal.status, 400);
    assertEquals((await refusal.json()).error, [
      { message: "expected an integer", path: ["lines", 0, "cents"] },
    ]);
  });

  it("types both sides of a call in Hono's RPC client", async () => {
    const app = new Hono().post(
      "/",
      sValidator("json", schema),
      (context) => context.json(context.req.valid("json"), 200),
    );
    const client = hc<typeof app>("http://localhost", { fetch: app.request });
    const response = await client.index.$post({ json: bill.toJSON() });
    assert(response.status === 200);
    const { lines, due } = await response.json();
    assertType<IsExact<typeof due, string | undefined>>(true);
    const cents: number = lines[0]!.cents;
    assertEquals([cents, due], [5, "1970-01-01T00:00:00.000Z"]);
  });

  it("checks a form in TanStack Form", async () => {
    const submitted: Bill[] = [];
    const defaultValues = {
      payer: { value: "u7" },
      lines: [{ ...line, cents: 0.5 }],
      due: "1970-01-01",
    };
    const form = new FormApi({
      defaultValues: defaultValues as InputOf<Bill>,
      validators: { onSubmit: schema },
      onSubmit: ({ value }) => void submitted.push(Bill.fromJSON(value)),
    });
    const cents = new FieldApi({ form, name: "lines[0].cents" });
    const unmounts = [form.mount(), cents.mount()];

    await form.handleSubmit();
    assertEquals(cents.state.meta.errors.map((issue) => issue?.message), [
      "expected an integer",
    ]);
    cents.handleChange(5);
    await form.handleSubmit();
    assertEquals(submitted, [bill]);
    for (const unmount of unmounts) unmount();
  });
});

const ignore = lacks("env");

Deno.test(
  "schemaOf() checks a form in react-hook-form",
  { ignore },
  async () => {
    const { createFormControl } = await import("react-hook-form");
    const { standardSchemaResolver } = await import(
      "@hookform/resolvers/standard-schema"
    );
    const form = createFormControl<InputOf<Bill>, unknown, Bill>({
      defaultValues: bill.toJSON(),
      resolver: standardSchemaResolver(schemaOf(Bill)),
    });
    const results: unknown[] = [];
    const submit = form.handleSubmit(
      (value) => results.push(value),
      (errors) => results.push(errors.lines?.[0]?.cents?.message),
    );
    for (const cents of [0.5, 6]) {
      form.setValue("lines.0.cents", cents);
      await submit();
    }
    assertEquals(results, [
      "expected an integer",
      bill.with({ lines: [Money.of({ ...line, cents: 6 })] }),
    ]);
  },
);
