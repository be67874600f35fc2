// Which scalars a store can put in order by their JSON forms.

import { contentTypeOf } from "../core/_values/kind.ts";
import { valueClassOf } from "./_fields/value_classes.ts";

/** The times whose ISO 8601 text sorts as they do. That of an `Instant` does not. */
const SORTED_AS_TEXT = /^(Date|Temporal\.Plain(Date|DateTime|Time|YearMonth))$/;

/** Text in the ISO calendar and the years 0 to 9999. */
const USUAL_TIME = /^\d[^[]*$/;

/**
 * Whether `instance` is a scalar whose JSON form sorts among those of its class as
 * it does among the instances.
 */
export function sortsAsJson(instance: object): boolean {
  const type = instance.constructor as { compare?: unknown };
  const valueClass = valueClassOf(type);
  if (!valueClass?.isScalar) return false;
  const base = valueClass.base as typeof valueClass.base & typeof type;
  const { value, toJSON } = instance as { value: unknown; toJSON(): unknown };
  if (type.compare !== base.compare) return false;
  if (toJSON !== base.prototype.toJSON) return false;
  if (["string", "number", "boolean"].includes(typeof value)) return true;
  if (SORTED_AS_TEXT.test(contentTypeOf(value) ?? "")) {
    return USUAL_TIME.test(toJSON.call(instance) as string);
  }
  return value instanceof Object && sortsAsJson(value);
}
