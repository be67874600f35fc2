import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { containerContract } from "../_testing/contracts/container_contract.ts";
import { Entity } from "../_testing/contracts/keys.ts";
import { idsFrom, scripts } from "../_testing/contracts/script.ts";
import { seeded } from "../_testing/property.ts";
import { equivalenceBy } from "../core/mod.ts";
import { ObjectStorage } from "./object_storage.ts";

const entities = idsFrom(0, 151).map((id) => new Entity(id));
const [a, b, c, d] = entities as [Entity, Entity, Entity, Entity];
const ids = (objects: Iterable<Entity>) => [...objects].map(({ id }) => id);

function clean(...objects: Entity[]): ObjectStorage<Entity, string> {
  const storage = new ObjectStorage<Entity, string>(objects);
  storage.markClean();
  return storage;
}

describe("ObjectStorage", () => {
  containerContract(
    "ObjectStorage",
    (word) => new ObjectStorage([{ word }, a]),
  );

  it("follows an array through random operations, and explains the change", async () => {
    const script = scripts({
      push: 5,
      prepend: 5,
      pop: 2,
      shift: 2,
      delete: 3,
      sort: 1,
      markClean: 1,
    });
    await fc.assert(
      fc.property(script, (steps) => {
        const storage = new ObjectStorage<Entity>();
        let [list, before]: [Entity[], Entity[]] = [[], []];
        for (const [name, id, amount] of steps) {
          const object = entities[id]!;
          if (name === "markClean") {
            storage.markClean();
            before = [...list];
          } else if (name === "sort") {
            for (const each of [storage, list]) {
              each.sort((x, y) => x.id % 3 - y.id % 3);
            }
          } else if (name === "pop" || name === "shift") {
            assertStrictEquals(storage[name](), list[name]());
          } else {
            storage[name](object);
            list = list.filter((each) => each !== object);
            if (name === "push") list.push(object);
            if (name === "prepend") list.unshift(object);
          }
          if (amount % 4) continue;
          assertStrictEquals(
            storage.at(amount / 4 - 5),
            list.at(amount / 4 - 5),
          );
          assertEquals(storage.indexOf(object), list.indexOf(object));
        }
        assertEquals(ids(storage), ids(list));
        const { added, removed, moved } = storage.changes();
        const without = (all: Entity[], ...gone: Entity[][]) =>
          ids(all.filter((each) => !gone.flat().includes(each)));
        assertEquals(ids(added), without(list, before));
        assertEquals(ids(removed), without(before, list));
        assertEquals(
          without(list, added, moved),
          without(before, removed, moved),
        );
        const differs = ids(list).join() !== ids(before).join();
        assertEquals(storage.isDirty(), differs);
        assertEquals(added.length + removed.length + moved.length > 0, differs);
      }),
      seeded(100),
    );
  });

  it("knows its positions after it has made room at the front", () => {
    const e = entities[4]!;
    const storage = new ObjectStorage<Entity>([d, b]);
    storage.prepend(c).prepend(a).prepend(d).prepend(a).push(a).shift();
    storage.at(1);
    storage.prepend(e).push(e).pop();
    storage.prepend(a).push(d);
    assertEquals([0, 1, 2, 3].map((i) => storage.at(i)), [a, c, b, d]);
    assertEquals([a, c, b, d].map((x) => storage.indexOf(x)), [0, 1, 2, 3]);
  });

  it("blames the object that was moved, not those that shifted", () => {
    assertEquals(clean(a, b).push(a).changes().moved, [a]);
    assertEquals(clean(a, b).prepend(b).changes().moved, [b]);
    assertEquals(clean(a, b, c).push(a).push(b).changes().moved, [a, b]);
    const storage = clean(a, b, c);
    storage.shift();
    assertEquals(storage.prepend(d).set(b, "new").changes(), {
      added: [d],
      removed: [a],
      moved: [],
      updated: [b],
    });
  });

  it("is clean again when a change is undone", () => {
    const storage = clean(a, b).push(a).set(b, "new");
    assert(storage.push(b).isDirty());
    assert(!storage.set(b, undefined).isDirty());
  });

  it("associates data in each of three modes", () => {
    const storage = clean(a);
    assertEquals([
      storage.associate(a, "A", { ifMissing: "prepend" }),
      storage.associate(b, "B"),
      storage.associate(c, "C", { ifMissing: "append" }),
      storage.associate(d, "D", { ifMissing: "prepend" }),
    ], [true, false, false, false]);
    assertEquals([...storage.entries()], [[d, "D"], [a, "A"], [c, "C"]]);
    assertEquals(storage.push(d).get(d), "D");
    assertThrows(
      () => storage.associate(a, "", { ifMissing: 1 as never }),
      TypeError,
    );
  });

  it("holds objects by identity, and finds them by value on request", () => {
    const point = { x: 1 };
    const points = new ObjectStorage([point, { x: 1 }, point]);
    assertEquals([points.size, points.has({ x: 1 })], [2, false]);
    assertStrictEquals(points.findEqual({ x: 1 }), point);
    assertEquals(points.findEqual({ x: 2 }), undefined);
    const equivalence = equivalenceBy((entity: Entity) => entity.id);
    assertStrictEquals(
      clean(a, b).findEqual(new Entity(1), { equivalence }),
      b,
    );
  });

  it("filters, maps, adds and removes in bulk, with the data", () => {
    const storage = clean(a).set(b, "B").set(c, "C");
    assertEquals([...storage.filter((_, data) => !!data).values()], ["B", "C"]);
    assertEquals(storage.map(({ id }) => [id]).toJSON(), [[[0]], [[1], "B"], [[
      2,
    ], "C"]]);
    const other = clean(d).set(a, "A").addAll(storage.asReadonly());
    assertEquals([...other.values()], [undefined, "A", "B", "C"]);
    assertEquals(other.removeWhere((_, data) => data === "A"), 1);
    assertEquals(other.removeAll(storage), 2);
    assertEquals([...other], [d]);
  });

  it("sorts either way and keeps ties in order", () => {
    const parity = (x: Entity, y: Entity) => x.id % 2 - y.id % 2;
    assertEquals(ids(clean(a, b, c, d).sort(parity, { descending: true })), [
      1,
      3,
      0,
      2,
    ]);
  });

  it("is unchanged by a write that fails", () => {
    const storage = clean(b, a);
    const fail = () => JSON.parse("{");
    assertThrows(() => storage.push(7 as never), TypeError, "an object");
    assertThrows(() => storage.addAll([c, null as never]), TypeError, "null");
    assertThrows(() => storage.sort(fail), SyntaxError);
    assertThrows(
      () => storage.removeWhere((o) => o === b || fail()),
      SyntaxError,
    );
    assert(!storage.isDirty());
  });

  it("has a live view with no way to write", () => {
    const storage = clean(a);
    const view = storage.asReadonly();
    storage.push(b, "B");
    assertEquals([view.size, view.last(), view.get(b)], [2, b, "B"]);
    for (const name of Object.getOwnPropertyNames(ObjectStorage.prototype)) {
      assert(
        name === "constructor" || name[0] === "_" || !(name in view),
        name,
      );
    }
    assertThrows(() => storage.clear.call(view), TypeError);
    view.clone().clear();
    assertEquals(storage.size, 2);
  });

  it("comes back from its JSON form", () => {
    const storage = clean(a).set(b, "B");
    const restored = ObjectStorage.fromJSON(
      JSON.parse(JSON.stringify(storage)),
      {
        reviveKey: (json) => new Entity((json as Entity).id),
        reviveValue: String,
      },
    );
    assertEquals(restored, storage);
    assertThrows(() => ObjectStorage.fromJSON([{}]), TypeError, "entry 0");
  });
});

Deno.test("ObjectStorage refuses an unknown option, and an async test", () => {
  const job = {};
  const jobs = new ObjectStorage([job]);
  const typo = { desc: true } as never;
  const slow = (() => Promise.resolve(false)) as never;
  const calls = [
    () => ObjectStorage.fromJSON([], typo),
    () => jobs.associate(job, 1, typo),
    () => jobs.findEqual(job, typo),
    () => jobs.sort(() => 0, typo),
    () => jobs.sort(() => 0, { descending: "no" as never }),
    () => jobs.find(slow),
    () => jobs.filter(slow),
    () => jobs.removeWhere(slow),
  ];
  for (const call of calls) assertThrows(call, TypeError, "Cannot");
  assertEquals(jobs.toJSON(), [[job]]);
});
