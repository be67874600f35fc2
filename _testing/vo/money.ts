import { isInteger, isString } from "../../core/predicates.ts";
import { ValueObject } from "../../vo/value_object.ts";

/** A typical value object, for tests and benchmarks. */
export class Money
  extends ValueObject({ cents: isInteger, currency: isString }, {
    normalize({ cents, currency }) {
      if (currency.length !== 3) {
        throw new RangeError(`Bad currency ${currency}`);
      }
      return { cents, currency: currency.toUpperCase() };
    },
  }) {
  plus(other: Money): Money {
    return this.with({ cents: this.cents + other.cents });
  }
}
