import { assertEquals, assertRejects } from "@std/assert";
import { z } from "zod";
import { kvTest, rawEntries } from "../_testing/kv/store.ts";
import { GuardError, KvMap } from "./kv_map.ts";

type Price = { cents: number };
type Change = (price: Price | undefined) => Price | Promise<Price>;

/** It takes only euros, and so refuses its own output. */
const scaling = z.object({
  cents: z.number().max(50).transform((euros) => euros * 100),
});

/** The two ways to update the key "a". */
const updaters = {
  "update": (map: KvMap<string, Price>, change: Change) =>
    map.update("a", change),
  "a transaction's update": (map: KvMap<string, Price>, change: Change) =>
    KvMap.transaction([map], ([view]) => view.update("a", change)),
};

for (const [name, update] of Object.entries(updaters)) {
  kvTest(`${name} runs a schema only on a changed value`, async (_, kv) => {
    const map = new KvMap<string, Price>(kv, { prefix: "m", guard: scaling });
    const cases: [Change, number][] = [
      [(price) => price!, 100],
      [(price) => Promise.resolve(price!), 100],
      [(price) => Object.assign(price!, { cents: 2 }), 200],
    ];
    for (const [change, cents] of cases) {
      await map.set("a", { cents: 1 });
      assertEquals(await update(map, change), { cents });
      assertEquals(await map.get("a"), { cents });
    }
    await assertRejects(() => update(map, (x) => ({ ...x! })), GuardError);
  });

  kvTest(`${name} refuses a value that was spoilt in place`, async (_, kv) => {
    const map = new KvMap<string, Price>(kv, { prefix: "m", guard: scaling });
    await assertRejects(() => update(map, (absent) => absent!), GuardError);
    await map.set("a", { cents: 1 });
    for (const cents of ["1", Symbol("cannot be encoded")]) {
      const spoil: Change = (price) => Object.assign(price!, { cents });
      const error = await assertRejects(() => update(map, spoil), GuardError);
      assertEquals(error.issues.map(({ path }) => path), [["cents"]]);
    }
    assertEquals(await map.get("a"), { cents: 100 });
  });

  kvTest(`${name} runs a predicate on an unchanged value`, async (raw, kv) => {
    const guard = (value: unknown): value is Price =>
      (value as Price).cents > 0;
    const map = new KvMap<string, Price>(kv, { prefix: "m", guard });
    await raw.set("a", { cents: -1 });
    await assertRejects(() => update(map, (price) => price!), GuardError);
  });

  kvTest(`${name} rewrites an older form, unscaled`, async (raw, kv) => {
    const map = new KvMap<string, Price>(kv, {
      prefix: "m",
      guard: scaling,
      codec: {
        encode: ({ cents }) => cents,
        decode: (data: string | number) => ({ cents: Number(data) }),
      },
    });
    await raw.set("a", "100");
    await update(map, (price) => price!);
    assertEquals(await raw.get("a"), 100);
  });

  kvTest(
    `${name} sees a change to an object that decode shares`,
    async (raw, kv) => {
      const shared = { cents: 100 };
      const map = new KvMap<string, Price>(kv, {
        prefix: "m",
        guard: scaling,
        codec: { encode: ({ cents }) => cents, decode: () => shared },
      });
      await raw.set("a", 100);
      await update(map, (price) => Object.assign(price!, { cents: 2 }));
      assertEquals(await raw.get("a"), 200);
    },
  );
}

kvTest(
  "an update that skips the schema still sets the expiry",
  async (_, kv) => {
    const map = new KvMap<string, Price>(kv, { prefix: "m", guard: scaling });
    await map.set("a", { cents: 1 });
    await map.update("a", (price) => price!, { expireIn: 60_000 });
    assertEquals(Number.isFinite(await map.expiresAt("a")), true);
  },
);

kvTest("a guard that would do silent harm is refused", async (_, kv) => {
  const guards: [unknown, string][] = [
    [z.number().transform((n) => n * 100), "changes its own output"],
    [(x: unknown) => z.string().safeParse(x), "expected true or false"],
  ];
  for (const [guard, reason] of guards) {
    const map = new KvMap(kv, { prefix: "m", guard: guard as z.ZodType });
    const writes = [
      () => map.set(1, 2),
      () => map.setAll([[1, 2]]),
      () => map.update(1, () => 2),
      () => map.getOrInsertComputed(1, () => 2),
      () => KvMap.transaction([map], ([view]) => view.set(1, 2)),
    ];
    for (const write of writes) await assertRejects(write, TypeError, reason);
  }
  assertEquals(await rawEntries(kv), []);
});
