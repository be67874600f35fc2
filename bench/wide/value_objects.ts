// Classes of value objects: making, changing, reading and writing their instances.

import { Schema } from "effect";
import * as v from "valibot";
import { z } from "zod";
import * as keyed from "../../mod.ts";
import { listOf, type Row, type Work } from "./row.ts";

const EFFECT = "Effect's Schema.Class";

class EffectMoney extends Schema.Class<EffectMoney>("Money")({
  cents: Schema.Int,
  currency: Schema.String,
}) {}
class EffectLine extends Schema.Class<EffectLine>("Line")({
  item: Schema.String,
  price: EffectMoney,
}) {}
class EffectOrder extends Schema.Class<EffectOrder>("Order")({
  id: Schema.String,
  placed: Schema.DateFromString,
  lines: Schema.Array(EffectLine),
  note: Schema.optional(Schema.String),
}) {}

const valibotInteger = v.pipe(v.number(), v.integer());
const valibotMoney = v.strictObject({
  cents: valibotInteger,
  currency: v.string(),
});
const valibotOrder = v.strictObject({
  id: v.string(),
  placed: v.pipe(v.string(), v.isoTimestamp(), v.toDate()),
  lines: v.array(v.strictObject({ item: v.string(), price: valibotMoney })),
  note: v.optional(v.string()),
});

/** Our classes. They are made for each row, so that no row finds another's values. */
function model() {
  const { isInteger, isString, optional, ValueObject } = keyed;
  class Money extends ValueObject({ cents: isInteger, currency: isString }) {}
  class Line extends ValueObject({ item: isString, price: Money }) {}
  class Order extends ValueObject({
    id: isString,
    placed: Date,
    lines: [Line],
    note: optional(isString),
  }) {}
  return { Money, Order };
}

function moneyJson(i: number) {
  return { cents: i, currency: i % 3 ? "EUR" : "USD" };
}

function orderJson(i: number) {
  return {
    id: `order-${i}`,
    placed: new Date(Date.UTC(2026, 2, 2, 0, i)).toISOString(),
    lines: listOf(3, (n) => ({
      item: `item-${(i + n) % 50}`,
      price: moneyJson((i + n) % 200),
    })),
  };
}

/** Adds up a number for each item. `alive` holds the values that must exist meanwhile. */
function summing<T>(
  items: T[],
  ours: (item: T) => number,
  theirs: (item: T) => number,
  alive: unknown[] = [],
): Work {
  const sum = (measure: (item: T) => number) => {
    let total = alive.length;
    for (const item of items) total += measure(item);
    return total;
  };
  return { ours: () => sum(ours), theirs: () => sum(theirs) };
}

/** Gives a number that it has not given before. */
function counter(): () => number {
  let last = 0;
  return () => ++last;
}

export const rows: Row[] = [
  {
    name: "ValueObject.of, a value that exists",
    peer: "Valibot",
    prepare(size) {
      const { Money } = model();
      const inputs = listOf(size, moneyJson);
      return summing(
        inputs,
        (input) => Money.of(input).cents,
        (input) => v.parse(valibotMoney, input).cents,
        inputs.map((input) => Money.of(input)),
      );
    },
  },
  {
    name: "ValueObject.of, a new value",
    peer: EFFECT,
    large: 30_000,
    prepare(size) {
      const { Money } = model();
      const next = counter();
      return summing(
        listOf(size, moneyJson),
        ({ currency }) => Money.of({ cents: next(), currency }).currency.length,
        ({ currency }) =>
          new EffectMoney({ cents: next(), currency }).currency.length,
      );
    },
  },
  {
    name: "ValueObject.of, with normalize",
    peer: "Valibot",
    prepare(size) {
      const { isInteger, isString, ValueObject } = keyed;
      class Money
        extends ValueObject({ cents: isInteger, currency: isString }, {
          normalize: ({ cents, currency }) => ({
            cents,
            currency: currency.toUpperCase(),
          }),
        }) {}
      const schema = v.strictObject({
        cents: valibotInteger,
        currency: v.pipe(v.string(), v.toUpperCase()),
      });
      const inputs = listOf(size, (cents) => ({ cents, currency: "eur" }));
      return summing(
        inputs,
        (input) => Money.of(input).cents,
        (input) => v.parse(schema, input).cents,
        inputs.map((input) => Money.of(input)),
      );
    },
  },
  {
    name: "ValueObject.of, fields that are Zod schemas",
    peer: "Zod",
    large: 30_000,
    prepare(size) {
      const fields = { name: z.string().min(1), age: z.number().int().min(0) };
      class Guest extends keyed.ValueObject(fields) {}
      const schema = z.strictObject(fields);
      const inputs = listOf(size, (i) => ({ name: `guest ${i}`, age: i % 90 }));
      return summing(
        inputs,
        (input) => Guest.of(input).age,
        (input) => schema.parse(input).age,
        inputs.map((input) => Guest.of(input)),
      );
    },
  },
  {
    name: "ValueObject.with, a new value",
    peer: EFFECT,
    large: 30_000,
    prepare(size) {
      const { Money } = model();
      const next = counter();
      return summing(
        listOf(size, (i) => ({
          ours: Money.of(moneyJson(i)),
          theirs: new EffectMoney(moneyJson(i)),
        })),
        ({ ours }) => ours.with({ cents: -next() }).currency.length,
        ({ theirs }) =>
          new EffectMoney({ ...theirs, cents: -next() }).currency.length,
      );
    },
  },
  {
    name: "ValueObject.with, one field of an order",
    peer: EFFECT,
    large: 10_000,
    prepare(size) {
      const { Order } = model();
      const decode = Schema.decodeUnknownSync(EffectOrder);
      const next = counter();
      return summing(
        listOf(size, (i) => ({
          ours: Order.fromJSON(orderJson(i)),
          theirs: decode(orderJson(i)),
        })),
        ({ ours }) => ours.with({ note: `call ${next()}` }).lines.length,
        ({ theirs }) =>
          new EffectOrder({ ...theirs, note: `call ${next()}` }).lines.length,
      );
    },
  },
  {
    name: "ValueObject.fromJSON, a new order",
    peer: EFFECT,
    large: 10_000,
    prepare(size) {
      const { Order } = model();
      const decode = Schema.decodeUnknownSync(EffectOrder);
      const next = counter();
      return summing(
        listOf(size, orderJson),
        (json) => Order.fromJSON({ ...json, id: `o${next()}` }).lines.length,
        (json) => decode({ ...json, id: `o${next()}` }).lines.length,
      );
    },
  },
  {
    name: "ValueObject.toJSON, an order as text",
    peer: EFFECT,
    large: 10_000,
    prepare(size) {
      const { Order } = model();
      const decode = Schema.decodeUnknownSync(EffectOrder);
      const encode = Schema.encodeSync(EffectOrder);
      return summing(
        listOf(size, (i) => ({
          ours: Order.fromJSON(orderJson(i)),
          theirs: decode(orderJson(i)),
        })),
        ({ ours }) => JSON.stringify(ours).length,
        ({ theirs }) => JSON.stringify(encode(theirs)).length,
      );
    },
  },
  {
    name: "ValueObject.toJSON, a new value of Zod fields",
    peer: "Zod",
    large: 10_000,
    prepare(size) {
      const fields = { id: z.number(), home: z.object({ city: z.string() }) };
      class Guest extends keyed.ValueObject(fields) {}
      const schema = z.strictObject(fields);
      const next = counter();
      return summing(
        listOf(size, (i) => ({ city: `city ${i % 50}` })),
        (home) => Guest.of({ id: next(), home }).toJSON().home.city.length,
        (home) => schema.parse({ id: next(), home }).home.city.length,
      );
    },
  },
  {
    name: "schemaOf, an order that exists",
    peer: "Valibot",
    large: 10_000,
    prepare(size) {
      const { Order } = model();
      const { validate } = keyed.schemaOf(Order)["~standard"];
      const bodies = listOf(size, orderJson);
      return summing(
        bodies,
        (body) => validate(body).issues?.length ?? 0,
        (body) => v.safeParse(valibotOrder, body).issues?.length ?? 0,
        bodies.map((body) => Order.fromJSON(body)),
      );
    },
  },
  {
    name: "schemaOf, an order with two faults",
    peer: "Valibot",
    large: 3_000,
    prepare(size) {
      const { validate } = keyed.schemaOf(model().Order)["~standard"];
      const lines = [{ item: "tea", price: { cents: 2.5, currency: "EUR" } }];
      return summing(
        listOf(size, (i) => ({ ...orderJson(i), id: i, lines })),
        (body) => validate(body).issues!.length,
        (body) => v.safeParse(valibotOrder, body).issues!.length,
      );
    },
  },
  {
    name: "ValueObject.fromJSON, a field of oneOf",
    peer: "Valibot",
    large: 10_000,
    prepare(size) {
      const { isInteger, isString, oneOf, ValueObject } = keyed;
      class Card extends ValueObject({ last4: isString }) {}
      class Cash extends ValueObject({ tendered: isInteger }) {}
      class Sale extends ValueObject({ n: isInteger, by: oneOf(Card, Cash) }) {}
      const schema = v.strictObject({
        n: valibotInteger,
        by: v.union([
          v.strictObject({ last4: v.string() }),
          v.strictObject({ tendered: valibotInteger }),
        ]),
      });
      const bodies = listOf(size, (n) => ({
        n,
        by: n % 2 ? { last4: "4242" } : { tendered: n % 50 },
      }));
      return summing(
        bodies,
        (body) => Sale.fromJSON(body).n,
        (body) => v.parse(schema, body).n,
        bodies.map((body) => Sale.fromJSON(body)),
      );
    },
  },
  {
    name: "ScalarValue.of, an id that exists",
    peer: "Valibot",
    prepare(size) {
      class RoomId extends keyed.ScalarValue(keyed.isString) {}
      const schema = v.pipe(v.string(), v.brand("RoomId"));
      const ids = listOf(size, (i) => `room-${i}`);
      return summing(
        ids,
        (id) => RoomId.of(id).value.length,
        (id) => v.parse(schema, id).length,
        ids.map((id) => RoomId.of(id)),
      );
    },
  },
];
