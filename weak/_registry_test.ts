import { assertEquals } from "@std/assert";
import { collectGarbage } from "../_testing/gc.ts";
import * as keyed from "../mod.ts";

// Node.js 20 to 24 stop every finaliser if a registry is freed with work waiting.
Deno.test("no collection, pool or cache has a registry of its own", async () => {
  const { register } = FinalizationRegistry.prototype;
  const registries = new Set<object>();
  FinalizationRegistry.prototype.register = function (...args) {
    registries.add(this);
    register.apply(this, args);
  };
  try {
    const keys = Array.from({ length: 300 }, () => new WeakSet());
    const identities = new keyed.IdentityMap();
    const interner = new keyed.Interner();
    const memoized = keyed.memoize((key: object) => String(key));
    const owners = [
      new keyed.IterableWeakSet(keys),
      new keyed.WeakValueMap(keys.entries()),
      identities,
      interner,
    ];
    const tuples = keys.map((key, id) => {
      identities.register(key, id);
      memoized(key);
      return [keyed.tuple(key), interner.intern([key])];
    });
    await collectGarbage(1);
    for (const { size } of owners) assertEquals(size, tuples.length);
  } finally {
    FinalizationRegistry.prototype.register = register;
  }
  assertEquals(registries.size, 1);
});
