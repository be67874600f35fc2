// Places a good order and reads it back, then prints all that is wrong with a bad
// one. Run it with `deno run examples/orders/main.ts`.

import { GuardError } from "../../vo/value_object.ts";
import { Shop } from "./shop.ts";

const goodRequest = `{
  "id": "A-1",
  "customer": "c7",
  "period": { "from": "2026-07-03", "to": "2026-07-06" },
  "lines": [
    { "item": "tandem", "perDay": { "cents": 2400, "currency": "eur" } },
    { "item": "helmet", "perDay": { "cents": 150, "currency": "EUR" } }
  ]
}`;

const badRequest = `{
  "id": "A-2",
  "customer": 7,
  "coupon": "FREE",
  "period": { "from": "2026-07-06", "to": "2026-07-03" },
  "lines": [
    { "item": "tandem", "perDay": { "cents": 2400, "currency": "euros" } },
    { "item": "helmet", "perDay": { "cents": 1.5, "currency": "EUR" } }
  ]
}`;

/** The lines of the answer to one request. */
async function answer(shop: Shop, request: string): Promise<string[]> {
  try {
    const order = await shop.place(JSON.parse(request));
    const isSame = (await shop.ordersOf(order.customer)).includes(order);
    return [
      `201 ${order.id}: ${order.period.days} days for ${order.total}`,
      `  read back as the same instance: ${isSame}`,
    ];
  } catch (error) {
    if (!(error instanceof GuardError)) throw error;
    const issues = error.issues.map(({ path, message }) =>
      `  ${path.join(".")}: ${message}`
    );
    return ["400", ...issues];
  }
}

/** Sends both requests to a new shop, and returns the lines to print. */
export async function run(): Promise<string[]> {
  using kv = await Deno.openKv(":memory:");
  const shop = new Shop(kv);
  return [
    ...await answer(shop, goodRequest),
    ...await answer(shop, badRequest),
  ];
}

if (import.meta.main) console.log((await run()).join("\n"));
