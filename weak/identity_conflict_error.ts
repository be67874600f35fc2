import { DuplicateKeyError } from "../core/errors.ts";

/**
 * Thrown when two instances claim one id in an `IdentityMap`. Its `key` is the id.
 * Its message names the class and the fields of both instances, but not the values
 * of the fields.
 *
 * @example Usage
 * ```ts
 * import { IdentityConflictError, IdentityMap } from "@keyed/collections/identity-map";
 * import { assertStrictEquals, assertThrows } from "@std/assert";
 *
 * class Invoice {}
 * const first = new Invoice();
 * const loaded = new IdentityMap().register(first, 7);
 *
 * const error = assertThrows(
 *   () => loaded.register(new Invoice(), 7),
 *   IdentityConflictError,
 * );
 * assertStrictEquals(error.existing, first);
 * ```
 *
 * ## Inherited members
 *
 * - From {@linkcode DuplicateKeyError}:
 *   {@linkcode DuplicateKeyError.prototype.key key}
 */
export class IdentityConflictError extends DuplicateKeyError {
  /**
   * The name of the error, `"IdentityConflictError"`.
   *
   * @example Usage
   * ```ts
   * import { IdentityConflictError } from "@keyed/collections/identity-map";
   * import { assertEquals } from "@std/assert";
   *
   * const [existing, incoming] = [{ total: 5 }, { total: 6 }];
   * const error = new IdentityConflictError("Taken", { id: 7, existing, incoming });
   *
   * assertEquals(error.name, "IdentityConflictError");
   * ```
   */
  override name = "IdentityConflictError";
  /**
   * The instance that holds the id.
   *
   * @example Usage
   * ```ts
   * import { IdentityConflictError } from "@keyed/collections/identity-map";
   * import { assertStrictEquals } from "@std/assert";
   *
   * const [existing, incoming] = [{ total: 5 }, { total: 6 }];
   * const error = new IdentityConflictError("Taken", { id: 7, existing, incoming });
   *
   * assertStrictEquals(error.existing, existing);
   * ```
   */
  readonly existing: object;
  /**
   * The instance that was refused.
   *
   * @example Usage
   * ```ts
   * import { IdentityConflictError } from "@keyed/collections/identity-map";
   * import { assertStrictEquals } from "@std/assert";
   *
   * const [existing, incoming] = [{ total: 5 }, { total: 6 }];
   * const error = new IdentityConflictError("Taken", { id: 7, existing, incoming });
   *
   * assertStrictEquals(error.incoming, incoming);
   * ```
   */
  readonly incoming: object;

  /**
   * Makes an `IdentityConflictError`.
   *
   * @example Usage
   * ```ts
   * import { IdentityConflictError } from "@keyed/collections/identity-map";
   * import { assertEquals } from "@std/assert";
   *
   * const [existing, incoming] = [{ total: 5 }, { total: 6 }];
   * const error = new IdentityConflictError("Taken", { id: 7, existing, incoming });
   *
   * assertEquals([error.message, error.key], ["Taken", 7]);
   * ```
   *
   * @param message What went wrong.
   * @param conflict The id and the two instances that claim it.
   */
  constructor(
    message: string,
    conflict: { id: unknown; existing: object; incoming: object },
  ) {
    super(conflict.id, message);
    this.existing = conflict.existing;
    this.incoming = conflict.incoming;
  }
}
