import type { StandardJSONSchemaV1 } from "@standard-schema/spec";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Ajv } from "ajv";
import { Ajv2020 } from "ajv/dist/2020.js";
import { type } from "arktype";
import * as fc from "fast-check";
import * as v from "valibot";
import { z } from "zod";
import { lacks } from "../../_testing/permissions.ts";
import { seeded } from "../../_testing/property.ts";
import { instanceOf } from "../../core/guard.ts";
import {
  isArray,
  isBigInt,
  isBoolean,
  isFunction,
  isInteger,
  isNumber,
  isRecord,
  isString,
} from "../../core/predicates.ts";
import { Duration } from "../duration.ts";
import {
  type FieldType,
  nullable,
  oneOf,
  optional,
  ScalarValue,
  schemaOf,
  ValueObject,
} from "../value_object.ts";

class RoomId extends ScalarValue(isString) {}
class Card extends ValueObject({ last4: z.string().length(4) }) {}
class Cash extends ValueObject({ tendered: optional(isInteger) }) {}
class Booking extends ValueObject({
  room: RoomId,
  paidBy: oneOf(Card, Cash),
  guests: z.number().default(1),
  note: optional(nullable(isString)),
}) {}

const TARGETS = ["draft-2020-12", "draft-07", "openapi-3.0"];

function schemaFor(
  held: FieldType,
  target = "draft-2020-12",
): Record<string, unknown> {
  class Holder extends ValueObject({ held }) {}
  return schemaOf(Holder)["~standard"].jsonSchema.input({ target });
}

/** Asserts that Ajv and a class agree on each of `inputs`, of which some pass. */
function assertAgreement(held: FieldType, inputs: unknown[]): void {
  const Holder = ValueObject({ held });
  const { validate, jsonSchema } = schemaOf(Holder)["~standard"];
  for (const target of TARGETS) {
    const ajv = target === "draft-2020-12" ? new Ajv2020() : new Ajv();
    const isInput = ajv.compile(jsonSchema.input({ target }));
    const isOutput = ajv.compile(jsonSchema.output({ target }));
    let passed = 0;
    for (const held of inputs) {
      const json = JSON.parse(JSON.stringify({ held }));
      const result = validate(json);
      assertEquals(isInput(json), !result.issues, JSON.stringify(json));
      if (result.issues) continue;
      assert(isOutput(result.value.toJSON()), JSON.stringify(result.value));
      passed++;
    }
    assert(passed > 0 && passed < inputs.length);
  }
}

describe("the JSON Schema of a class", () => {
  it("follows the fields", () => {
    const schema: StandardJSONSchemaV1 = schemaOf(Booking);
    const { input, output } = schema["~standard"].jsonSchema;
    const object = { type: "object", additionalProperties: false };
    const integer = {
      type: "integer",
      minimum: Number.MIN_SAFE_INTEGER,
      maximum: Number.MAX_SAFE_INTEGER,
    };
    const last4 = { type: "string", minLength: 4, maxLength: 4 };
    assertEquals(input({ target: "draft-07" }), {
      $schema: "http://json-schema.org/draft-07/schema#",
      ...object,
      properties: {
        room: { type: "string" },
        paidBy: {
          oneOf: [
            { ...object, properties: { last4 }, required: ["last4"] },
            { ...object, properties: { tendered: integer } },
          ],
        },
        guests: { type: "number", default: 1 },
        note: { anyOf: [{ type: "string" }, { type: "null" }] },
      },
      required: ["room", "paidBy"],
    });
    assertEquals(output({ target: "draft-07" }).required, [
      "room",
      "paidBy",
      "guests",
    ]);
  });

  it("agrees with the class", async () => {
    class Tip extends ValueObject({ tendered: isInteger }) {}
    const inputs = [
      ...[undefined, null, true, 0, 1.5, 2 ** 53, "", "a", "7", "-7", "7.5"],
      ...[[], [null], ["a"], [1], [[null, "7"]]],
      ...[{}, { last4: "4242" }, { last4: "42" }, { tendered: 5 }, { x: 1 }],
      ...[{ milliseconds: 1.5 }, { room: "r1", paidBy: {} }, { room: "r1" }],
      ...await fc.sample(fc.jsonValue({ maxDepth: 2 }), seeded(30)),
    ];
    const types: FieldType[] = [
      ...[
        isString,
        isNumber,
        isInteger,
        isBoolean,
        isBigInt,
        isArray,
        isRecord,
      ],
      optional(isFunction),
      nullable(isInteger),
      nullable(z.enum(["a"])),
      nullable(oneOf(Card, Cash)),
      nullable(z.string().optional()),
      [isString],
      [optional(isString)],
      [[nullable(isBigInt)]],
      oneOf(Card, Cash, Tip, RoomId),
      z.number().min(1).default(1),
      schemaOf(Card),
      Duration,
      Booking,
    ];
    for (const type of types) assertAgreement(type, inputs);
  });

  it("agrees with the class on the text of times", () => {
    const days = ["2026-03-02", "20260302", "2024-02-29", "2000-02-29"];
    const badDays = ["2026-02-29", "1900-02-29", "2026-04-31", "2026-0302"];
    const endings = ["", "T09", "T09:00", " 0900", "T09:00:00.5", "T25:00"]
      .flatMap((time) => time ? [time, `${time}Z`, `${time}+01:00`] : [time])
      .flatMap((
        time,
      ) => [time, `${time}[Europe/Oslo]`, `${time}[u-ca=gregory]`]);
    const inputs = [
      ...[...days, ...badDays, "+012026-03-02", "-000004-02-29"]
        .flatMap((day) => endings.map((ending) => day + ending)),
      ...["09:00", "T0900", "09:00:00.123456789", "09:00Z", "09:00+01:00"],
      ...["2026-03", "2026-13", "03-02", "--02-29", "02-30", "", 7],
      ...["P", "PT", "P1D", "-P1Y2WT3.5S", "PT1.5H", "PT1.5H3M", "P1DT", "p1d"],
    ];
    for (
      const type of [
        Date,
        Temporal.Instant,
        Temporal.ZonedDateTime,
        Temporal.PlainDateTime,
        Temporal.PlainDate,
        Temporal.PlainTime,
        Temporal.PlainYearMonth,
        Temporal.PlainMonthDay,
        Temporal.Duration,
      ]
    ) assertAgreement(type, inputs);
  });

  it("keeps the references inside the schemas of its fields", () => {
    const tree = z.object({
      get children() {
        return z.array(tree);
      },
    });
    const word = z.string().min(1).meta({ id: "Word" });
    const Forest = ValueObject({
      oak: optional(tree),
      words: optional(z.object({ a: word, b: word })),
      ark: optional(type({ n: "number" })),
    });
    const leaf = { children: [] };
    const inputs = [
      { oak: { children: [leaf] } },
      { oak: { children: [{ held: {} }] } },
      { words: { a: "a", b: "b" } },
      { words: { a: "a", b: "" } },
      { ark: { n: "1" } },
    ];
    for (const target of ["draft-2020-12", "draft-07"]) {
      const ajv = target === "draft-07" ? new Ajv() : new Ajv2020();
      const isValid = ajv.compile(schemaFor(Forest, target));
      assertEquals(
        inputs.map((held) => isValid({ held })),
        [true, false, true, false, false],
      );
    }
  });

  it("describes only the input of a class with a toJSON of its own", () => {
    class Masked extends Card {
      override toJSON() {
        return { last4: "****" };
      }
    }
    const { input, output } = schemaOf(Masked)["~standard"].jsonSchema;
    assertEquals(input({ target: "draft-07" }).required, ["last4"]);
    assertThrows(() => output({ target: "draft-07" }), TypeError, "its own");
  });

  it("names a field that it cannot describe, but only when it is asked", () => {
    const isCode = (value: unknown): value is string => value === "a";
    const types: FieldType[] = [
      [isCode],
      instanceOf(Card),
      v.string(),
      z.bigint(),
    ];
    for (const type of types) {
      const { validate } = schemaOf(ValueObject({ held: type }))["~standard"];
      assertEquals(validate({}).issues?.length, 1);
      assertThrows(() => schemaFor(type), TypeError, "describe Holder.held");
    }
    assertThrows(() => schemaFor(isString, "draft-04"), TypeError, "target");
  });
});

const ignore = lacks("read", "env", "sys");
const body = { room: "r1", paidBy: { last4: "4242" } };

Deno.test(
  "the AI SDK describes and checks a tool's input",
  { ignore },
  async () => {
    const { generateText, tool } = await import("ai");
    const { MockLanguageModelV3 } = await import("ai/test");
    const model = new MockLanguageModelV3({
      doGenerate: {
        content: [{
          type: "tool-call",
          toolCallId: "1",
          toolName: "book",
          input: JSON.stringify(body),
        }],
        finishReason: { unified: "tool-calls", raw: undefined },
        usage: { inputTokens: {}, outputTokens: {} } as never,
        warnings: [],
      },
    });
    const book = tool({
      inputSchema: schemaOf(Booking),
      execute: (booking) => booking.room === RoomId.of("r1"),
    });
    const { toolResults } = await generateText({
      model,
      prompt: "Book a room.",
      tools: { book },
    });

    assertEquals(toolResults.map(({ output }) => output), [true]);
    const sent = model.doGenerateCalls[0]!.tools![0]!;
    assert(sent.type === "function");
    assertEquals(sent.inputSchema.required, ["room", "paidBy"]);
  },
);

Deno.test("hono-openapi describes and checks a body", { ignore }, async () => {
  const { Hono } = await import("hono");
  const { generateSpecs, validator } = await import("hono-openapi");
  const app = new Hono().post(
    "/",
    validator("json", schemaOf(Booking)),
    (context) => context.json(context.req.valid("json")),
  );

  const { requestBody } = (await generateSpecs(app)).paths["/"]!.post!;
  assert(requestBody && "content" in requestBody);
  const { $schema: _, ...expected } = schemaOf(Booking)["~standard"].jsonSchema
    .input({ target: "draft-2020-12" });
  assertEquals<unknown>(
    requestBody.content["application/json"]!.schema,
    expected,
  );
  const response = await app.request("/", {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  });
  assertEquals(await response.json(), { ...body, guests: 1 });
});
