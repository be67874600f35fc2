import { assert, assertEquals } from "@std/assert";
import { makeAllHashesCollide, nearMisses } from "../_testing/collide.ts";
import { Interner } from "./interner.ts";

makeAllHashesCollide();

Deno.test("interning tells values apart when all their hashes collide", () => {
  for (const values of [nearMisses(), nearMisses().reverse()]) {
    const pool = new Interner<object>();
    const interned = values.map((value) => pool.intern(value));
    assertEquals(interned, values);
    assert(values.every((value, i) => pool.intern(value) === interned[i]));
  }
});
