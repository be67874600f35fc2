import { show } from "./_checks/show.ts";

/**
 * Thrown when a key that has to be present is not.
 *
 * @example Usage
 * ```ts
 * import { HashMap, MissingKeyError } from "@keyed/collections";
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
 * import { DuplicateKeyError, HashMap } from "@keyed/collections";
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
