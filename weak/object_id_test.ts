import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { collectGarbage } from "../_testing/gc.ts";
import { isCollected } from "../_testing/weak/lifetime.ts";
import { objectId } from "./object_id.ts";

describe("objectId()", () => {
  it("gives each object one id, and leaves the object alone", () => {
    const plain = {};
    const targets = [plain, {}, Object.freeze([]), () => {}, Symbol("local")];
    const ids = targets.map(objectId);
    assertEquals(targets.map(objectId), ids);
    assertEquals(new Set(ids).size, targets.length);
    assertEquals(Reflect.ownKeys(plain), []);
  });

  it("never reuses the id of a collected object", async () => {
    const ids = new Set<number>();
    for (let round = 0; round < 3; round++) {
      for (let i = 0; i < 1000; i++) ids.add(objectId({}));
      await collectGarbage(1);
    }
    assertEquals(ids.size, 3000);
  });

  it("keeps nothing alive", async () => {
    assert(
      await isCollected(() => {
        const target = {};
        objectId(target);
        return target;
      }),
    );
  });

  it("refuses a primitive", () => {
    assertThrows(() => objectId("a" as never), TypeError, 'found "a"');
    assertThrows(() => objectId(Symbol.for("a")), TypeError, "unregistered");
  });
});
