import { show } from "./_checks/show.ts";

/**
 * Thrown when a key that has to be present is not.
 *
 * @example Usage
 * ```ts
 * import { HashMap, MissingKeyError } from "@keyed/collections/hash-map";
 * import { assertThrows } from "@std/assert";
 *
 * assertThrows(() => new HashMap().getOrThrow([1, 2]), MissingKeyError, "[1, 2]");
 * ```
 */
export class MissingKeyError extends Error {
  /** The name of the error, `"MissingKeyError"`. */
  override name = "MissingKeyError";
  /** The key that was asked for. */
  readonly key: unknown;

  /**
   * Makes a `MissingKeyError`.
   *
   * @param key The key that was asked for.
   * @param message Replaces the standard message.
   */
  constructor(key: unknown, message?: string) {
    super(message ?? `Cannot get ${show(key)}: there is no such key`);
    this.key = key;
  }
}

/**
 * Thrown when a key that has to be new is taken.
 *
 * @example Usage
 * ```ts
 * import { DuplicateKeyError, HashMap } from "@keyed/collections/hash-map";
 * import { assertThrows } from "@std/assert";
 *
 * const seats = new HashMap([[[14, "C"], "taken"]]);
 *
 * assertThrows(() => seats.insert([14, "C"], "mine"), DuplicateKeyError);
 * ```
 */
export class DuplicateKeyError extends Error {
  /** The name of the error, `"DuplicateKeyError"`. */
  override name = "DuplicateKeyError";
  /** The key that was refused. */
  readonly key: unknown;

  /**
   * Makes a `DuplicateKeyError`.
   *
   * @param key The key that was refused.
   * @param message Replaces the standard message.
   */
  constructor(key: unknown, message?: string) {
    super(message ?? `Cannot insert ${show(key)}: the key is already present`);
    this.key = key;
  }
}

/**
 * Thrown when a guard refuses a value, or a value object refuses its fields. It
 * means bad data. A mistake in the program, such as an async guard, is a plain
 * `TypeError`.
 *
 * If the guard is a schema, `cause` has the issues as the schema gave them.
 *
 * @example Usage
 * ```ts
 * import { GuardError, TypedSet } from "@keyed/collections/typed-set";
 * import { assertEquals, assertThrows } from "@std/assert";
 * import { z } from "zod";
 *
 * const seats = new TypedSet(z.object({ row: z.number().min(1, "too low") }));
 * const error = assertThrows(() => seats.add({ row: 0 }), GuardError);
 *
 * assertEquals(error.issues, [{ message: "too low", path: ["row"] }]);
 * ```
 */
export class GuardError extends TypeError {
  /** The name of the error, `"GuardError"`. */
  override name = "GuardError";
  /**
   * What is wrong with the value: all of a schema's issues, or one for a predicate.
   * A `path` leads from the value to the bad part, and is empty for the value
   * itself. A schema's `message` can quote that part.
   */
  readonly issues: readonly {
    readonly message: string;
    readonly path: readonly PropertyKey[];
  }[];

  /**
   * Makes a `GuardError`.
   *
   * @param message What was refused, and why.
   * @param issues What is wrong with the value.
   * @param options The `cause`, if there is one.
   */
  constructor(
    message: string,
    issues: GuardError["issues"],
    options?: ErrorOptions,
  ) {
    super(message, options);
    this.issues = issues;
  }
}
