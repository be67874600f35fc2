// One field of a value object: what it admits, and its way to JSON and back.

import { admitter } from "../core/_checks/admit.ts";
import { assertFunction, wrongType } from "../core/_checks/assert.ts";
import { show } from "../core/_checks/show.ts";
import { isObject } from "../core/_values/is.ts";
import { isPlainObject } from "../core/_values/kind.ts";
import { symbolsOf } from "../core/_values/properties.ts";
import type { Guard } from "../core/guard.ts";
import { isArray, isBigInt } from "../core/predicates.ts";
import type { FieldType } from "./fields.ts";

type Convert = (value: unknown) => unknown;

/** @internal */
export interface Field {
  /** Returns what to store, or throws. `position` is a place in an array field. */
  admit(value: unknown, position?: number): unknown;
  /** Turns the JSON form into what {@link admit} takes. */
  read: Convert;
  /** Returns the JSON form, or throws if it would lose something. */
  write: Convert;
}

interface Revivable {
  name: string;
  prototype: object;
  fromJSON: Convert;
}

/** Makes a field. `label` names it in messages, and `revive` is the user's reader. */
export function makeField(
  label: string,
  type: FieldType,
  revive?: Convert,
): Field {
  const field = fieldOfType(label, type);
  if (revive === undefined) return field;
  assertFunction(revive, `revive ${label}`);
  return {
    admit: field.admit,
    read: (json) => json === undefined ? json : revive(json),
    write: (value) =>
      typeof value === "bigint" ? `${value}` : field.write(value),
  };
}

function fieldOfType(label: string, type: FieldType): Field {
  const admitting = <T>(guard: Guard<T>) =>
    admitter(guard, "use", `as ${label}`);
  const write = (value: unknown) => {
    if (value !== undefined) assertWritable(value, label);
    return value;
  };

  if (Array.isArray(type)) {
    if (type.length !== 1) {
      throw wrongType(`declare ${label}`, type, "[type], with one type");
    }
    const element = fieldOfType(label, type[0]);
    const admitArray = admitting(isArray);
    return {
      admit: (value) => Array.from(admitArray(value), element.admit),
      read: (json) => Array.isArray(json) ? json.map(element.read) : json,
      write: (value) => write((value as unknown[]).map(element.write)),
    };
  }
  if (isRevivable(type)) {
    const isInstance = (value: unknown): value is object =>
      isObject(value) && Object.getPrototypeOf(value) === type.prototype;
    const expected = `an instance of ${type.name} itself`;
    return {
      admit: admitting(Object.assign(isInstance, { expected })),
      read: (json) => json === undefined ? json : type.fromJSON(json),
      write,
    };
  }
  const admit = admitting(type as Guard<unknown>);
  return type === isBigInt
    ? { admit, read: readBigInt, write: String }
    : { admit, read: (json) => json, write };
}

function isRevivable(type: unknown): type is Revivable {
  return typeof type === "function" && "fromJSON" in type &&
    !("~standard" in type);
}

function readBigInt(json: unknown): unknown {
  return typeof json === "string" && /^-?\d+$/.test(json) ? BigInt(json) : json;
}

/** Throws if JSON would drop part of `value`, or write it as something else. */
function assertWritable(value: unknown, label: string): void {
  if (
    Array.isArray(value) || isPlainObject(value) && !symbolsOf(value).length
  ) {
    for (const part of Object.values(value)) assertWritable(part, label);
  } else if (
    isObject(value)
      ? !("toJSON" in value)
      : value !== null && typeof value !== "string" &&
        typeof value !== "boolean" && !Number.isFinite(value)
  ) {
    throw new TypeError(
      `Cannot write ${label} as JSON: ${show(value)} would be lost`,
    );
  }
}
