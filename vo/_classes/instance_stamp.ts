// What a value object carries, unseen.

import { isObject, isReference } from "../../core/_values/is.ts";
import { IDENTITY, kindOf, PLAIN } from "../../core/_values/kind.ts";
import { Stamp } from "../../core/_values/stamp.ts";
import { hasParts } from "../_parts.ts";

/** What an instance stores: a part for each field, in the order of declaration. */
export type Parts = readonly unknown[];

/** @internal */
export class InstanceStamp extends Stamp {
  readonly #parts: Parts;
  /** Whether its JSON form is known to give it back. */
  #comesBack: boolean;

  /** Stamps `instance`, which `pool` has made and not frozen yet. */
  constructor(
    instance: object,
    hash: number,
    pool: object,
    parts: Parts,
    comesBack: boolean,
  ) {
    super(instance, hash, pool);
    this.#parts = parts;
    this.#comesBack = comesBack;
  }

  static partsOf(value: object): Parts | undefined {
    return #parts in value ? value.#parts : undefined;
  }

  /** Whether `instance` has these `parts`. It is passed to a pool as a callback. */
  static hasParts(instance: object, parts: Parts): boolean {
    return hasParts((instance as InstanceStamp).#parts, parts);
  }

  static comesBack(instance: object): boolean {
    return #comesBack in instance && instance.#comesBack;
  }

  static markAsComingBack(instance: object): void {
    if (#comesBack in instance) instance.#comesBack = true;
  }
}

/** Whether `value` was made by a class of value objects. */
export function isValueObject(value: unknown): boolean {
  return isObject(value) && InstanceStamp.partsOf(value) !== undefined;
}

/** Whether a part has in it an instance that nothing but itself is equal to. */
export function holdsIdentity(part: unknown): boolean {
  if (!isReference(part)) return false;
  if (Array.isArray(part)) return part.some(holdsIdentity);
  const kind = kindOf(part);
  if (kind === PLAIN) return Object.values(part).some(holdsIdentity);
  return kind === IDENTITY && !isValueObject(part);
}
