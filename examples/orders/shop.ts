// Keeps orders in Deno KV, under their customer.

import { KvMap, type KvStore } from "../../kv/kv_map.ts";
import { codecOf } from "../../vo/value_object.ts";
import { CustomerId, Order, OrderId } from "./model.ts";

export class Shop {
  readonly #orders: KvMap<[CustomerId, OrderId], Order>;

  constructor(kv: KvStore) {
    this.#orders = new KvMap(kv, {
      prefix: "orders by customer",
      keyCodec: codecOf(CustomerId, OrderId),
      codec: codecOf(Order),
    });
  }

  /** Stores the order in a request's body, or throws a `GuardError`. */
  async place(body: unknown): Promise<Order> {
    const order = Order.fromJSON(body);
    await this.#orders.set([order.customer, order.id], order);
    return order;
  }

  ordersOf(customer: CustomerId): Promise<Order[]> {
    return Array.fromAsync(this.#orders.values({ startsWith: [customer] }));
  }
}
