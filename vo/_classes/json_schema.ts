// Describes the JSON form of a class of value objects in JSON Schema. It works from
// the declared types and not from the fields, so only `schemaOf` loads it.

import { outputOr } from "../../core/_checks/admit.ts";
import { choice } from "../../core/_checks/assert.ts";
import { isObject, isReference } from "../../core/_values/is.ts";
import * as predicates from "../../core/predicates.ts";
import { BIGINT_TEXT } from "../_fields/guard_field.ts";
import { timeTypeOf } from "../_fields/time_fields.ts";
import { timeText } from "../_fields/time_text.ts";
import { type ValueClass, valueClassOf } from "./value_classes.ts";

type JsonSchema = Record<string, unknown>;

/** Whether what `fromJSON` takes is described, or what `toJSON` gives. */
type InputOrOutput = "input" | "output";

interface TargetOptions {
  target: string;
  libraryOptions?: Record<string, unknown> | undefined;
}

/** The `~standard` of a field's schema. */
interface Standard {
  validate(value: unknown): unknown;
  jsonSchema?: Record<InputOrOutput, (options: TargetOptions) => JsonSchema>;
}

interface NamedClass {
  name: string;
  fromJSON?: unknown;
  prototype: { toJSON?: unknown };
}

const DIALECTS: Record<string, string | undefined> = {
  "draft-2020-12": "https://json-schema.org/draft/2020-12/schema",
  "draft-07": "http://json-schema.org/draft-07/schema#",
  "openapi-3.0": undefined,
};

/** The JSON Schema of `type`. It throws if a field cannot be described. */
export function jsonSchemaOf(
  type: { name: string },
  side: InputOrOutput,
  options: TargetOptions,
): JsonSchema {
  const target = choice("target", options?.target, Object.keys(DIALECTS));
  return new Describer(side, { ...options, target }).document(type);
}

class Describer {
  readonly #side: InputOrOutput;
  readonly #options: TargetOptions;
  /** The keyword under which a document has the schemas that it refers to. */
  readonly #definitionsKey: string;
  readonly #definitions: JsonSchema = {};
  #embeddedCount = 0;

  constructor(side: InputOrOutput, options: TargetOptions) {
    this.#side = side;
    this.#options = options;
    const isLatest = options.target === "draft-2020-12";
    this.#definitionsKey = isLatest ? "$defs" : "definitions";
  }

  document(type: { name: string }): JsonSchema {
    const dialect = DIALECTS[this.#options.target];
    const document: JsonSchema = {
      ...dialect && { $schema: dialect },
      ...this.#describe(type.name, type),
    };
    if (Object.keys(this.#definitions).length) {
      document[this.#definitionsKey] = this.#definitions;
    }
    return document;
  }

  #describe(label: string, type: unknown, inArray = false): JsonSchema {
    if (Array.isArray(type)) {
      return { type: "array", items: this.#describe(label, type[0], true) };
    }
    if (isObject(type) && "~optional" in type) {
      const schema = this.#describe(label, type["~optional"]);
      return inArray ? this.#orNull(schema) : schema;
    }
    if (isObject(type) && "~nullable" in type) {
      return this.#orNull(this.#describe(label, type["~nullable"]));
    }
    if (isObject(type) && "~oneOf" in type) {
      const classes = type["~oneOf"] as unknown[];
      return { oneOf: classes.map((each) => this.#describe(label, each)) };
    }
    const standard = standardOf(type);
    if (standard) return this.#ofSchema(label, standard);
    const valueClass = valueClassOf(type);
    if (valueClass) return this.#ofClass(label, type as NamedClass, valueClass);
    const schema = ofTime(type) ?? ofPredicate(type);
    if (schema) return schema;
    throw undescribable(
      label,
      "its type has no description. Use a schema, or a predicate of this package",
    );
  }

  #ofClass(
    label: string,
    type: NamedClass,
    valueClass: ValueClass,
  ): JsonSchema {
    const { base, types, isScalar } = valueClass;
    const readsFields = this.#side === "input" &&
      type.fromJSON === base.fromJSON;
    if (!readsFields && type.prototype.toJSON !== base.prototype.toJSON) {
      throw undescribable(label, `${type.name} has a toJSON of its own`);
    }
    if (isScalar) return this.#describe(label, types.value);
    const properties: JsonSchema = {};
    const required = [];
    for (const [name, fieldType] of Object.entries(types)) {
      properties[name] = this.#describe(`${type.name}.${name}`, fieldType);
      if (!this.#canBeAbsent(fieldType)) required.push(name);
    }
    return {
      type: "object",
      properties,
      // OpenAPI 3.0 forbids an empty list.
      ...required.length > 0 && { required },
      additionalProperties: false,
    };
  }

  #canBeAbsent(type: unknown): boolean {
    if (isObject(type) && "~optional" in type) return true;
    if (isObject(type) && "~nullable" in type) {
      return this.#canBeAbsent(type["~nullable"]);
    }
    const standard = standardOf(type);
    if (!standard) return false;
    const refusal = Symbol("refusal");
    const output = outputOr(refusal, standard.validate(undefined));
    // A default fills the field in.
    return this.#side === "input" ? output !== refusal : output === undefined;
  }

  #orNull(schema: JsonSchema): JsonSchema {
    if (this.#options.target !== "openapi-3.0") {
      return { anyOf: [schema, { type: "null" }] };
    }
    // OpenAPI 3.0 has no type for null, and `nullable` only widens a `type`.
    if (schema.type && !schema.enum) return { ...schema, nullable: true };
    return {
      anyOf: [schema, { type: "object", nullable: true, enum: [null] }],
    };
  }

  #ofSchema(label: string, { jsonSchema }: Standard): JsonSchema {
    if (!jsonSchema) {
      const reason = "its schema does not implement Standard JSON Schema";
      throw undescribable(label, reason);
    }
    try {
      return this.#embed(jsonSchema[this.#side](this.#options));
    } catch (cause) {
      throw undescribable(label, (cause as Error).message, { cause });
    }
  }

  /** Makes a whole `document` a part of this one, where its references still hold. */
  #embed(document: JsonSchema): JsonSchema {
    const name = `Part${++this.#embeddedCount}`;
    const home = `#/${this.#definitionsKey}/${name}`;
    let refersToItself = false;
    const moved = JSON.parse(JSON.stringify(document), (key, value) => {
      const isLocal = key === "$ref" && typeof value === "string" &&
        /^#(\/|$)/.test(value);
      if (!isLocal) return value;
      const definition = /^#\/(?:\$defs|definitions)\/(.*)/.exec(value)?.[1];
      if (definition !== undefined) return `${home}_${definition}`;
      refersToItself = true;
      return home + value.slice(1);
    });
    const { $schema: _, $defs, definitions, ...schema } = moved;
    for (const [key, each] of Object.entries({ ...$defs, ...definitions })) {
      this.#definitions[`${name}_${key}`] = each;
    }
    if (!refersToItself) return schema;
    this.#definitions[name] = schema;
    return { $ref: home };
  }
}

function standardOf(type: unknown): Standard | undefined {
  return isReference(type) && "~standard" in type
    ? type["~standard"] as Standard
    : undefined;
}

function ofTime(type: unknown): JsonSchema | undefined {
  const name = timeTypeOf(type);
  if (name === undefined) return undefined;
  const { pattern, example } = timeText(name);
  const description = `ISO 8601 text, such as ${example}`;
  return { type: "string", description, pattern };
}

function ofPredicate(predicate: unknown): JsonSchema | undefined {
  switch (predicate) {
    case predicates.isString:
      return { type: "string" };
    case predicates.isNumber:
      return { type: "number" };
    case predicates.isInteger:
      return {
        type: "integer",
        minimum: Number.MIN_SAFE_INTEGER,
        maximum: Number.MAX_SAFE_INTEGER,
      };
    case predicates.isBoolean:
      return { type: "boolean" };
    case predicates.isBigInt:
      return { type: "string", pattern: BIGINT_TEXT.source };
    case predicates.isArray:
      return { type: "array", items: {} };
    case predicates.isRecord:
      return { type: "object" };
    case predicates.isFunction:
      // No JSON is a function.
      return { not: {} };
  }
}

function undescribable(
  label: string,
  reason: string,
  options?: ErrorOptions,
): TypeError {
  return new TypeError(
    `Cannot describe ${label} in JSON Schema: ${reason}`,
    options,
  );
}
