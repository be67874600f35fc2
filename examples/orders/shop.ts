// Takes orders, and keeps them in Deno KV.

import { KvMap, type KvStore } from "../../kv/kv_map.ts";
import { TypedSet } from "../../set/typed_set.ts";
import { GuardError, schemaOf } from "../../vo/value_object.ts";
import { IdentityMap } from "../../weak/identity_map.ts";
import { type CustomerId, Order, OrderId } from "./model.ts";

/** An entity, not a value: it changes, and stays the same customer. */
export class Customer {
  /** The orders that were placed while this instance was in use. */
  readonly newOrders = new TypedSet(schemaOf(OrderId));

  constructor(readonly id: CustomerId) {}
}

export class Shop {
  readonly #customers = new IdentityMap<Customer>();
  readonly #orders: KvMap<OrderId, Order>;

  constructor(kv: KvStore) {
    this.#orders = new KvMap<OrderId, Order>(kv, {
      prefix: "orders",
      guard: schemaOf(Order),
      codec: {
        encode: (order) => order.toJSON(),
        decode: (data) => Order.fromJSON(data),
      },
      keyCodec: {
        encode: (id) => id.value,
        decode: (value: string) => OrderId.of({ value }),
      },
    });
  }

  /** Every part of the program that holds this customer holds the same instance. */
  customer(id: CustomerId): Customer {
    return this.#customers.getOrRegister(new Customer(id), id);
  }

  /** Stores the order in a request's body, or throws a `GuardError`. */
  async place(body: unknown): Promise<Order> {
    const result = schemaOf(Order)["~standard"].validate(body);
    if (result.issues) {
      throw new GuardError("Cannot place the order", result.issues);
    }
    const order = result.value;
    await this.#orders.set(order.id, order);
    this.customer(order.customer).newOrders.add(order.id);
    return order;
  }

  find(id: OrderId): Promise<Order | undefined> {
    return this.#orders.get(id);
  }
}
