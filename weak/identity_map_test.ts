import {
  assert,
  assertEquals,
  assertInstanceOf,
  assertNotEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { ObjectId } from "bson";
import * as fc from "fast-check";
import { seeded } from "../_testing/property.ts";
import { unstableKey } from "../_testing/weak/keys.ts";
import { beforeFinalizers, isCollected } from "../_testing/weak/lifetime.ts";
import { byValueWith } from "../core/by_value_with.ts";
import { byIdentity, equivalenceBy } from "../core/equivalence.ts";
import { DuplicateKeyError } from "../core/errors.ts";
import { IdentityConflictError } from "./identity_conflict_error.ts";
import { IdentityMap } from "./identity_map.ts";
import { objectId } from "./object_id.ts";

class User {
  constructor(readonly name = "") {}
}
class Admin extends User {}
class Order {
  lines: object[] = [];
}

describe("IdentityMap", () => {
  it("keeps the ids of each class apart, and compares them by value", () => {
    const [user, admin, order] = [new User(), new Admin(), new Order()];
    const id = { shop: 4, number: 1 };
    const map = new IdentityMap()
      .register(user, 1).register(admin, 1).register(order, id);
    id.number = 2;
    const found: User | undefined = map.get(User, 1);
    assertStrictEquals(found, user);
    assertStrictEquals(map.get(Admin, 1), admin);
    assertStrictEquals(map.get(Order, { number: 1, shop: 4 }), order);
    assertEquals([map.has(User, "1"), map.has(Order, id)], [false, false]);
    assertEquals(map.idOf(order), { shop: 4, number: 1 });
    assertEquals(map.idOf(new Order()), undefined);
  });

  it("lets subclasses share the ids of a base class", () => {
    const admin = new Admin();
    const map = new IdentityMap().register(admin, 1, { as: User });
    assertStrictEquals(map.get(User, 1), admin);
    assertThrows(() => map.register(new User(), 1), IdentityConflictError);
    assertThrows(() => map.register(new Order(), 2, { as: User }), TypeError);
  });

  it("files plain objects under Object, whatever their properties", () => {
    const rows = [{ constructor: "Lotus" }, Object.create(null)];
    const map = new IdentityMap().register(rows[0], 0).register(rows[1], "");
    assertEquals([map.get(Object, 0), map.get(Object, "")], rows);
  });

  it("names both instances of a conflict, and changes nothing", () => {
    const [first, second] = [new User("old"), new User("new")];
    const map = new IdentityMap().register(first, [4, 1]);
    const error = assertThrows(
      () => map.register(second, [4, 1]),
      IdentityConflictError,
      `Cannot register User {name} (object ${
        objectId(second)
      }) as User [4, 1]: the id belongs to User {name} (object ${
        objectId(first)
      })`,
    );
    assertInstanceOf(error, DuplicateKeyError);
    assertStrictEquals(error.existing, first);
    assertStrictEquals(error.incoming, second);
    assertEquals(error.key, [4, 1]);
    assertEquals([[...map], map.idOf(second)], [[first], undefined]);
  });

  it("refuses a second id for one instance", () => {
    const user = new User();
    const map = new IdentityMap().register(user, 1).register(user, 1);
    assertThrows(() => map.register(user, 2), TypeError, "already User 1");
    assertEquals([map.size, map.has(User, 2)], [1, false]);
  });

  it("refuses what is not an entity, an id or a class", () => {
    const map = new IdentityMap();
    assertThrows(() => map.register(7 as never, 1), TypeError, "an object");
    assertThrows(() => map.register(new User(), null), TypeError, "an id");
    assertThrows(() => map.register(new User(), undefined), TypeError, "an id");
    assertThrows(() => map.get("User" as never, 1), TypeError, "a class");
  });

  it("agrees with a Map from id to instance", async () => {
    const users = Array.from({ length: 5 }, (_, n) => new User(`${n}`));
    const step = fc.tuple(fc.nat(9), fc.constantFrom(...users), fc.nat(3));
    await fc.assert(
      fc.property(fc.array(step, { size: "+1" }), (steps) => {
        const map = new IdentityMap<User>();
        const model = new Map<number, User>();
        for (const [verb, user, id] of steps) {
          const own = [...model].find((entry) => entry[1] === user)?.[0];
          if (verb === 0) [map, model].forEach((each) => each.clear());
          else if (verb < 4) assertEquals(map.delete(user), model.delete(own!));
          else if (own !== undefined && own !== id) {
            assertThrows(() => map.getOrRegister(user, [id]), TypeError);
          } else {
            model.set(id, model.get(id) ?? user);
            assertStrictEquals(map.getOrRegister(user, [id]), model.get(id));
          }
          assertStrictEquals(map.get(User, [id]), model.get(id));
          assertEquals([map.size, [...map]], [model.size, [...model.values()]]);
        }
      }),
      seeded(50),
    );
  });

  it("shows its contents", () => {
    const user = new User("a");
    const map = new IdentityMap().register(user, 1);
    assertNotEquals(map, new IdentityMap().register(user, 2));
    assertEquals(
      Deno.inspect(map),
      'IdentityMap(1) { [ [class User], 1 ] => User { name: "a" } }',
    );
    assertEquals(String(map), "[object IdentityMap]");
  });

  it("never takes a new entity for a collected one", async () => {
    const map = new IdentityMap();
    const fresh = Array.from({ length: 500 }, () => new User("fresh"));
    await beforeFinalizers(
      () => fresh.forEach((_, id) => map.register(new User("old"), id)),
      () =>
        fresh.forEach((user, id) => {
          assertEquals([map.idOf(user), map.has(User, id)], [undefined, false]);
          map.register(user, id);
        }),
    );
    assertEquals(map.size, fresh.length);
    assert(fresh.every((user, id) => map.get(User, id) === user));
  });

  it("lets go of an entity that a part of its id points at", async () => {
    const map = new IdentityMap();
    assert(
      await isCollected(() => {
        const order = new Order();
        order.lines.push(map.getOrRegister({}, [order, 1]));
        return order;
      }),
    );
    assertEquals(map.size, 0);
  });

  it("compares ids by a rule that names a class, and copies around it", () => {
    const hex = "5f1d7f3e9b1e8a0017c4a001";
    const equivalence = byValueWith(ObjectId, (id) => id.toHexString());
    const map = new IdentityMap({ equivalence });
    const [user, owner] = [new User(), new ObjectId(hex)];
    const id = [owner];
    map.register(user, id);
    id.pop();
    assertStrictEquals(map.get(User, [new ObjectId(hex)]), user);
    assertStrictEquals((map.idOf(user) as unknown[])[0], owner);
    assertEquals([map.has(User, [hex]), map.has(Order, [owner])], [
      false,
      false,
    ]);
    assertThrows(
      () => map.register(new User(), [new ObjectId(hex)]),
      IdentityConflictError,
    );
  });

  it("gives any other rule the ids alone, and keeps them as they are", () => {
    const equivalence = equivalenceBy((id: string) => id.toLowerCase());
    const map = new IdentityMap({ equivalence });
    const [first, second] = [new User(), new User()];
    assertStrictEquals(map.register(first, "Ab").get(User, "aB"), first);
    assertEquals([map.has(Order, "Ab"), map.has(User, null)], [false, false]);
    map.delete(first);
    assertEquals(map.register(second, "AB").idOf(second), "AB");

    const id = [1];
    const strict = new IdentityMap({ equivalence: byIdentity }).register(
      first,
      id,
    );
    assertEquals([strict.has(User, id), strict.has(User, [1])], [true, false]);
    assertStrictEquals(strict.idOf(first), id);
  });

  it("finds an entity by the id that it stored, if a getter changed once", () => {
    let reads = 0;
    const id = {
      get number() {
        reads++;
        return reads === 1 ? 1 : 2;
      },
    };
    const user = new User();
    const map = new IdentityMap().register(user, id);
    assertStrictEquals(map.get(User, map.idOf(user)), user);
  });

  it("refuses a bad option, and an id that differs from its own copy", () => {
    assertThrows(
      () => new IdentityMap({ equals: 1 } as never),
      TypeError,
      '"equals"',
    );
    assertThrows(
      () => new IdentityMap({ equivalence: {} as never }),
      TypeError,
    );
    const map = new IdentityMap();
    const misspelt = { class: User } as never;
    assertThrows(() => map.register(new Admin(), 1, misspelt), TypeError, "as");
    assertThrows(
      () => map.register(new User(), unstableKey),
      TypeError,
      "its own copy",
    );
    assertEquals(map.size, 0);
  });
});
