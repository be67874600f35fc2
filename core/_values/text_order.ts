import { contentTypeOf } from "./kind.ts";

const TYPES = /^(Date|Temporal\.Plain(Date|DateTime|Time|YearMonth))$/;

/** It has neither the sign of a long year nor the name of a calendar. */
const ORDINARY_TEXT = /^\d[^[]*$/;

/**
 * Whether `value` is a time whose JSON sorts in time order among others like it: a
 * date or a plain Temporal value, in the ISO calendar and the years 0 to 9999.
 */
export function sortsAsText(value: unknown): boolean {
  return TYPES.test(contentTypeOf(value) ?? "") &&
    ORDINARY_TEXT.test((value as Date).toJSON());
}
