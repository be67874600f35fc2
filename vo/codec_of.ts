import { wrongType, wrongTypeRedacted } from "../core/_checks/assert.ts";
import { show } from "../core/_checks/show.ts";
import { isObject } from "../core/_values/is.ts";
import { sortsAsText } from "../core/_values/text_order.ts";
import type { KeyPrefix } from "../core/options.ts";
import { valueClassOf } from "./_classes/value_classes.ts";

/**
 * What {@linkcode codecOf} returns: a `codec` or `keyCodec` for `KvMap`. Its methods
 * need no `this`, so you can spread it and replace one.
 *
 * @typeParam T The type of the values or the keys.
 */
export interface ValueObjectCodec<T> {
  /** The JSON form of `value`. */
  encode(value: T): unknown;
  /** The value whose JSON form is `data`. */
  decode(data: unknown): T;
  /** The JSON form of a range's bound or `startsWith`, unless it would sort wrongly. */
  encodeBound(bound: T | KeyPrefix<T>, fixedParts: number): unknown;
}

interface JsonClass {
  name: string;
  prototype: { toJSON(): unknown };
  fromJSON(json: unknown): unknown;
}

/**
 * The `keyCodec` for a `KvMap` whose keys are arrays of value objects. To pass
 * read-only keys too, declare the map as `KvMap<readonly [A, B], V>`.
 *
 * @typeParam Parts The types of a key's parts.
 * @param types The class of each part: two or more.
 */
export function codecOf<Parts extends [object, object, ...object[]]>(
  ...types: {
    [I in keyof Parts]: {
      new (useOfInstead: never): Parts[I];
      fromJSON(json: unknown): unknown;
    };
  }
): ValueObjectCodec<Parts>;
/**
 * A `codec` or `keyCodec` that stores the instances of `type` in a `KvMap`, in their
 * JSON form. With several classes, it converts an array key that has one instance
 * of each, and `startsWith` selects by its leading parts.
 *
 * A bound of a range takes only scalars whose JSON sorts as they do: those of
 * numbers, strings, booleans, dates and plain Temporal values.
 *
 * @example Usage
 * ```ts
 * import { isInteger, isString } from "@keyed/collections/core";
 * import { KvMap } from "@keyed/collections/kv-map";
 * import { codecOf, ScalarValue, ValueObject } from "@keyed/collections/value-object";
 * import { assert } from "@std/assert";
 *
 * class Sku extends ScalarValue(isString, { brand: "Sku" }) {}
 * class Price extends ValueObject({ cents: isInteger }) {}
 *
 * using kv = await Deno.openKv(":memory:");
 * const prices = new KvMap(kv, {
 *   prefix: "prices",
 *   keyCodec: codecOf(Sku),
 *   codec: codecOf(Price),
 * });
 * await prices.set(Sku.of("AB"), Price.of({ cents: 250 }));
 *
 * assert(await prices.get(Sku.of("AB")) === Price.of({ cents: 250 }));
 * ```
 *
 * @typeParam T The type of the instances.
 * @param type A class that extends the result of `ValueObject` or `ScalarValue`.
 */
export function codecOf<T extends object>(
  type: { new (useOfInstead: never): T; fromJSON(json: unknown): unknown },
): ValueObjectCodec<T>;
/** @ignore */
export function codecOf(...types: unknown[]): ValueObjectCodec<unknown> {
  if (types.length <= 1) return instanceCodec(types[0]);
  return arrayCodec(types.map(instanceCodec));
}

function instanceCodec(type: unknown): ValueObjectCodec<unknown> {
  if (!isJsonClass(type)) {
    throw wrongType("make a codec", type, "a class of value objects");
  }
  const encode = (value: unknown) => {
    // An instance of a subclass would come back as one of `type`.
    if (!isObject(value) || Object.getPrototypeOf(value) !== type.prototype) {
      const expected = `an instance of ${type.name} itself`;
      throw wrongTypeRedacted(`encode a ${type.name}`, value, expected);
    }
    return (value as JsonClass["prototype"]).toJSON();
  };
  return {
    encode,
    decode: (data) => type.fromJSON(data),
    encodeBound(bound) {
      const json = encode(bound);
      if (sortsAsJson(bound)) return json;
      throw new TypeError(
        `Cannot use ${
          show(bound)
        } in a bound: its JSON does not sort as it does. Use startsWith, or key by a ScalarValue of a number, a string or a date`,
      );
    },
  };
}

function arrayCodec(
  codecs: ValueObjectCodec<unknown>[],
): ValueObjectCodec<unknown> {
  function partsOf(key: unknown, fewest = codecs.length): unknown[] {
    const most = codecs.length;
    if (Array.isArray(key) && key.length >= fewest && key.length <= most) {
      return Array.from(key);
    }
    throw wrongType("convert a key", key, `an array of ${most} parts`);
  }
  return {
    encode: (key) => partsOf(key).map((part, i) => codecs[i]!.encode(part)),
    decode: (data) => partsOf(data).map((part, i) => codecs[i]!.decode(part)),
    encodeBound: (bound, fixedParts) =>
      partsOf(bound, 0).map((part, i) =>
        i < fixedParts
          ? codecs[i]!.encode(part)
          : codecs[i]!.encodeBound(part, 0)
      ),
  };
}

function isJsonClass(type: unknown): type is JsonClass {
  return typeof type === "function" && "fromJSON" in type &&
    typeof type.prototype?.toJSON === "function";
}

/** Whether the JSON forms of `value` and others like it sort as `compare` says. */
function sortsAsJson(value: unknown): boolean {
  if (!isObject(value)) {
    return ["number", "string", "boolean"].includes(typeof value);
  }
  if (Array.isArray(value)) return value.every(sortsAsJson);
  return isOrdinaryScalar(value)
    ? sortsAsJson(value.value)
    : sortsAsText(value);
}

/** Whether `value` is a scalar whose class changes neither its order nor its JSON. */
function isOrdinaryScalar(value: object): value is { value: unknown } {
  const valueClass = valueClassOf(value.constructor);
  if (!valueClass?.isScalar) return false;
  const { base } = valueClass;
  return Reflect.get(value, "toJSON") === base.prototype.toJSON &&
    Reflect.get(value.constructor, "compare") === Reflect.get(base, "compare");
}
