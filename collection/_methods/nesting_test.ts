import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import {
  fields,
  gives,
  pairs,
  refuses,
} from "../../_testing/collection/kinds.ts";
import { seeded } from "../../_testing/property.ts";
import { DuplicateKeyError } from "../../core/mod.ts";
import { collect, Collection } from "../mod.ts";

const loop: unknown[] = [];
loop.push([loop]);

let deep: unknown[] = ["end"];
for (let i = 0; i < 20_000; i++) deep = [deep];

Deno.test("flatten() opens arrays and collections to any depth", async () => {
  const nested = [1, [2, collect([[3]])], "ab", { a: [4] }];
  await gives(nested, (c) => c.flatten(), [1, 2, 3, "ab", { a: [4] }]);
  await gives([[[[1]]], [2]], (c) => c.flatten(2), [[1], 2]);
  await gives([[[1]]], (c) => c.flatten(1), [[1]]);
  await gives([[1]], (c) => c.flatten(0), [[1]]);
  await gives(deep, (c) => c.flatten(), ["end"]);
  const shared = [[1]];
  await gives([[shared, shared]], (c) => c.flatten(), [1, 1]);
  await refuses(loop, (c) => c.flatten(), TypeError, "a cycle");
});

Deno.test("dot() and undot() go between nesting and paths", async () => {
  const nested = { a: { b: [1, 2], c: {} }, d: null };
  const flat = { "a.b.0": 1, "a.b.1": 2, "a.c": {}, d: null };
  await gives(nested, (c) => c.dot(), fields(flat));
  await gives(flat, (c) => c.undot().toObject(), nested);
  await gives({ "a.4000000000": 1 }, (c) => c.undot().get("a"), { 4e9: 1 });
  await refuses({ a: 1, "a.b": 2 }, (c) => c.undot(), TypeError, '"a" would');
  await refuses(
    { a: { b: 1 }, "a.b": 2 },
    (c) => c.dot(),
    DuplicateKeyError,
    "a.b",
  );
  await refuses(
    [[1]],
    (c) => c.flip().dot(),
    TypeError,
    "a string or a number",
  );
  await refuses(loop, (c) => c.dot(), TypeError, "a cycle");
  await refuses(deep, (c) => c.dot(), RangeError, "1,000 levels");
  await refuses(
    { ["a.".repeat(5000)]: 1 },
    (c) => c.undot(),
    RangeError,
    "1,000",
  );
});

Deno.test("undot() changes no prototype", () => {
  const paths = collect({ "constructor.prototype.x": 1, "__proto__.x": 2 });
  assertEquals(
    paths.undot().toJson(),
    '{"constructor":{"prototype":{"x":1}},"__proto__":{"x":2}}',
  );
  assertEquals("x" in {}, false);
});

Deno.test("undot() and getPath() read whatever dot() writes", async () => {
  const name = fc.constantFrom("a", "b", "", "__proto__", "length", "-1");
  const record = <T>(value: fc.Arbitrary<T>) =>
    fc.dictionary(name, value, { maxKeys: 3, noNullPrototype: true });
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 3 },
      fc.integer(),
      fc.array(tie("tree"), { maxLength: 3 }),
      record(tie("tree")),
    ),
  }));
  await fc.assert(
    fc.property(record(tree), (data) => {
      const nested = collect(data);
      assertEquals(nested.dot().undot().toJson(), JSON.stringify(data));
      nested.dot().each((leaf, path) =>
        assertEquals(nested.getPath(path), leaf)
      );
    }),
    seeded(),
  );
});

Deno.test("mapLeaves() keeps the shape", async () => {
  await gives(
    { a: [1, { b: 2 }], c: 3 },
    (c) => c.mapLeaves((leaf, key) => `${key}${leaf}`),
    fields({ a: ["01", { b: "b2" }], c: "c3" }),
  );
  await refuses(loop, (c) => c.mapLeaves(String), TypeError, "a cycle");
  await refuses(deep, (c) => c.mapLeaves(String), RangeError, "1,000 levels");
});

Deno.test("transpose() turns rows into columns", async () => {
  await gives(
    [[1, 2], [3, 4]],
    (c) => c.transpose(),
    pairs([0, [1, 3]], [1, [2, 4]]),
  );
  await gives(
    [{ a: 1, b: 2 }, { b: 4, a: 3 }],
    (c) => c.transpose(),
    fields({ a: [1, 3], b: [2, 4] }),
  );
  await refuses([[1], [2, 3]], (c) => c.transpose(), RangeError, "row 1");
  await refuses(
    [{ a: 1 }, { b: 1 }],
    (c) => c.transpose(),
    RangeError,
    "row 1",
  );
});

Deno.test("tree() nests rows in any order, and traverse() walks them", async () => {
  const rows = [{ id: 3, up: 2 }, { id: 1, up: null }, { id: 2, up: 1 }, {
    id: 4,
    up: 9,
  }];
  await gives(
    rows,
    (c) => c.tree("id", "up", { childrenKey: "below" }).last(),
    { id: 4, up: 9, below: [] },
  );
  await gives(
    rows,
    (c) =>
      c.tree("id", "up")
        .traverse(
          "children",
          (node, depth, parent) => [node.id, depth, parent?.id],
        ),
    [[1, 0, undefined], [2, 1, 1], [3, 2, 2], [4, 0, undefined]],
  );
  await gives([4], (c) => c.traverse((n) => n > 1 ? [n / 2] : null), [4, 2, 1]);
});

Deno.test("a tree can be of any depth", () => {
  const rows = Collection.times(50_000, (id) => ({ id, up: id + 1 }));
  assertEquals(rows.tree("id", "up").traverse("children").last()?.id, 0);
});

Deno.test("tree() and traverse() refuse what is not a tree", async () => {
  const build = (c: Collection<unknown>) => c.tree("id", "up");
  const ring = [{ id: 0, up: 1 }, { id: 1, up: 2 }, { id: 2, up: 1 }];
  await refuses<unknown[]>(ring, build, TypeError, "id 1 is its own ancestor");
  await refuses<unknown[]>(
    [{ id: 1 }, { id: 1 }],
    build,
    DuplicateKeyError,
    "1 twice",
  );
  await refuses<unknown[]>([{}], build, TypeError, "an id");
  await refuses<unknown[]>([1], build, TypeError, "an object");
  await refuses(
    loop,
    (c) => c.traverse((node) => node as []),
    TypeError,
    "a cycle",
  );
});

Deno.test("flatten() opens neither an iterator nor a set, on any engine", async () => {
  const withHelper = Object.assign([1].values(), { toArray: () => [1] });
  const values = [withHelper, [2].values(), new Set([3])];
  await gives([values], (c) => c.flatten().map((v, i) => v === values[i]), [
    true,
    true,
    true,
  ]);
});
