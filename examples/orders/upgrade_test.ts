import { assertEquals, assertRejects, assertStrictEquals } from "@std/assert";
import { loadRelease } from "../../_testing/kv/release_0_4.ts";
import { KvMap } from "../../kv/kv_map.ts";
import { codecOf } from "../../vo/value_object.ts";
import { CustomerId, Order, OrderId } from "./model.ts";

type Row = Record<"id" | "customer", { value?: string }>;

Deno.test("orders with ids of the form { value } open with an upgrade in decode", async () => {
  using kv = await Deno.openKv(":memory:");
  await loadRelease(kv);
  const options = { prefix: "orders", keyCodec: codecOf(OrderId) };
  const current = codecOf(Order);
  const decode = ({ id, customer, ...rest }: Row) =>
    current.decode({
      ...rest,
      id: id.value ?? id,
      customer: customer.value ?? customer,
    });
  const strict = new KvMap(kv, { ...options, codec: current });
  const orders = new KvMap(kv, { ...options, codec: { ...current, decode } });
  const id = OrderId.of("A-1");
  await assertRejects(() => strict.get(id), TypeError, 'the key "A-1"');

  assertEquals(
    await Array.fromAsync(orders.values(), (x) => [`${x.total}`, x.note]),
    [["76.50 EUR", undefined], ["9.00 EUR", "By the gate"]],
  );
  const order = await orders.update(id, (same) => same!);
  assertStrictEquals(order.customer, CustomerId.of("c7"));
  assertStrictEquals(await orders.get(id), order);
  assertStrictEquals(await strict.get(id), order);
});
