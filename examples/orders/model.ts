// The values of a shop that rents out bicycles. Each class checks its own fields,
// so the rest of the program never meets a bad one.

import { isInteger, isString } from "../../core/predicates.ts";
import { optional, ScalarValue, ValueObject } from "../../vo/value_object.ts";

const MILLISECONDS_IN_A_DAY = 86_400_000;

// Both hold a string. Their brands keep one from passing as the other.
export class OrderId extends ScalarValue(isString, { brand: "OrderId" }) {}
export class CustomerId
  extends ScalarValue(isString, { brand: "CustomerId" }) {}

export class Money
  extends ValueObject({ cents: isInteger, currency: isString }, {
    brand: "Money",
    normalize({ cents, currency }) {
      if (!/^[a-z]{3}$/i.test(currency)) {
        throw new RangeError("expected a currency of three letters");
      }
      return { cents, currency: currency.toUpperCase() };
    },
  }) {
  plus(other: Money): Money {
    if (other.currency !== this.currency) {
      throw new RangeError(`Cannot add ${other} to ${this}`);
    }
    return this.with({ cents: this.cents + other.cents });
  }

  times(factor: number): Money {
    return this.with({ cents: this.cents * factor });
  }

  override toString(): string {
    return `${(this.cents / 100).toFixed(2)} ${this.currency}`;
  }
}

export class DateRange extends ValueObject({ from: Date, to: Date }, {
  brand: "DateRange",
  normalize(range) {
    if (range.from < range.to) return range;
    throw new RangeError("expected a range that ends after it starts");
  },
}) {
  /** A day that has begun counts in full. */
  get days(): number {
    const length = this.to.getTime() - this.from.getTime();
    return Math.ceil(length / MILLISECONDS_IN_A_DAY);
  }
}

export class Line extends ValueObject({ item: isString, perDay: Money }, {
  brand: "Line",
}) {}

export class Order extends ValueObject({
  id: OrderId,
  customer: CustomerId,
  period: DateRange,
  lines: [Line],
  note: optional(isString),
}, {
  brand: "Order",
  normalize(order) {
    const currencies = new Set(order.lines.map((line) => line.perDay.currency));
    if (currencies.size === 1) return order;
    throw new RangeError("expected one or more lines, all in one currency");
  },
}) {
  get total(): Money {
    return this.lines.map((line) => line.perDay)
      .reduce((sum, price) => sum.plus(price))
      .times(this.period.days);
  }
}
