// What every kind of field is made of.

import {
  checker,
  expecting,
  type Refusal,
  subject,
} from "../../core/_checks/admit.ts";
import type { Guard } from "../../core/guard.ts";
import { asMistake, type Reading } from "./reading.ts";
import { assertWritable } from "./writable.ts";

export type Convert = (value: unknown) => unknown;

/**
 * One field of a value object: what it admits, and its way to JSON and back.
 *
 * @internal
 */
export interface Field {
  /** Returns what to store for `input`, or throws. */
  admit(input: unknown, reading: Reading): unknown;
  /** Returns the JSON form of a value, or throws if it would lose something. */
  write: Convert;
  /** Makes a new value from what is stored. Only a field that holds dates has it. */
  copy?: Convert | undefined;
  /** Which of `undefined` and `null` were allowed by `optional` and `nullable`. */
  blanks?: readonly unknown[];
}

/** The field that holds what `guard` admits. `label` names it in messages. */
export function guardField(label: string, guard: Guard<unknown>): Field {
  return {
    admit: checker(guard, (input, refusal, reading: Reading) => {
      if (refusal.issues) refuse(label, input, refusal, reading);
      const error = new TypeError(describe(label, input, refusal, reading));
      // Zod also gives a promise when a transform throws, as it may on bad input.
      throw isZod(guard) ? error : asMistake(error);
    }),
    write(value) {
      if (value !== undefined) assertWritable(value, label);
      return value;
    },
  };
}

/** Refuses an `input` that is not the `expected` kind, such as "an array". */
export function refuseKind(
  label: string,
  input: unknown,
  expected: string,
  reading: Reading,
): never {
  refuse(label, input, expecting(expected), reading);
}

function refuse(
  label: string,
  input: unknown,
  refusal: Refusal,
  reading: Reading,
): never {
  reading.refuse({
    describe: () => describe(label, input, refusal, reading),
    issues: refusal.issues!,
    options: refusal.options,
  });
}

function describe(
  label: string,
  input: unknown,
  { reason }: Refusal,
  { key }: Reading,
): string {
  const position = typeof key === "number" ? key : undefined;
  return `Cannot use ${subject(input, position)} as ${label}: ${reason}`;
}

function isZod(guard: object): boolean {
  const schema = guard as { "~standard"?: { vendor?: string } };
  return schema["~standard"]?.vendor === "zod";
}
