import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { idsFrom, scripts } from "../../_testing/contracts/script.ts";
import { seeded } from "../../_testing/property.ts";
import { ENTRIES, KEYS } from "../_containers/iterators.ts";
import { compare } from "../compare.ts";
import type { KeyRange, SortedOptions } from "../options.ts";
import { TreeIterator } from "./iterator.ts";
import { compareQuickly } from "../_values/sort_keys.ts";
import { NODE_SIZE, NONE, type TreeNode } from "./nodes.ts";
import { countRange, deleteRange } from "./range.ts";
import { Tree } from "./tree.ts";

type AnyTree = Tree<unknown, unknown>;

/** Checks all that the tree's code relies on. */
function assertSound(tree: AnyTree, nodeSize: number): void {
  const fewest = Math.max(2, nodeSize >> 2);
  let level: TreeNode<unknown>[] = [tree.root];
  assert(!tree.root.parent, "the root has a parent");
  for (;;) {
    const isLeaves = level[0]!.id >= 0;
    level.forEach((node, i) => {
      const { length } = node.keys;
      const least = node !== tree.root ? fewest : isLeaves ? 0 : 2;
      assert(length >= least && length <= nodeSize, "a node's size is wrong");
      assert(node.items.length === length, "keys and items differ in number");
      assert(
        (node.shown ?? node.keys).length === length,
        "shown is misaligned",
      );
      assert(node.id >= 0 === isLeaves, "the leaves are at different depths");
      assert(
        node.previous === level[i - 1] && node.next === level[i + 1],
        "a link is wrong",
      );
      const below = isLeaves ? length : (node.items as typeof level).reduce(
        (sum, child) => sum + child.size,
        0,
      );
      assert(node.size === below, "a node's count of entries is wrong");
      if (isLeaves) return assert(tree.leaves[node.id] === node, "a wrong id");
      (node.items as typeof level).forEach((child, at) => {
        assert(child.parent === node, "a parent is wrong");
        assert(node.keys[at] === child.keys.at(-1), "a branch's key is stale");
      });
    });
    if (isLeaves) break;
    level = level.flatMap((node) => node.items as typeof level);
  }
  assert(level.length === tree.leaves.length, "a dropped leaf is still listed");
  const keys = level.flatMap((leaf) => leaf.keys);
  assert(keys.length === tree.size, "the size is wrong");
  assert(
    keys.every((key, i) => !i || tree.compare(keys[i - 1], key) < 0),
    "the keys are out of order",
  );
}

/** Kinds of keys, each in the order of its ids. They take different searches. */
const KINDS: Record<
  string,
  { key(id: number): unknown } & SortedOptions<unknown>
> = {
  numbers: { key: (id) => id / 2 - 3 },
  pairs: { key: (id) => [id >> 3, `${id & 7}`] },
  mixed: { key: (id) => id % 7 === 4 ? BigInt(id) : id < 25 ? id : BigInt(id) },
  strings: { key: (id) => `${id}`.padStart(4, "0") },
  dates: { key: (id) => new Date(id) },
  records: {
    key: (id) => ({ id }),
    compare: (a, b) => (a as { id: number }).id - (b as { id: number }).id,
  },
  custom: { key: (id) => -id - 1, compare: (a, b) => Number(b) - Number(a) },
};

const maybe = <T>(value: fc.Arbitrary<T>) =>
  fc.option(value, { nil: undefined, freq: 2 });

/** Ranges whose bounds are ids. */
const ranges = fc.constantFrom(6, 40, 190).chain((most) =>
  fc.record({
    gt: maybe(fc.nat(most >> 1)),
    gte: maybe(fc.nat(most >> 1)),
    lt: maybe(fc.nat(most)),
    lte: maybe(fc.nat(most)),
    reverse: maybe(fc.boolean()),
    limit: maybe(fc.nat(30)),
  })
);

/** What a live iterator should yield from `ids`, a sorted array. */
function* expectedIds(ids: number[], range: KeyRange<number>) {
  const { gt = -1, gte = -1, lt = Infinity, lte = Infinity } = range;
  const { reverse, limit = Infinity } = range;
  let last = reverse ? Infinity : -1;
  for (let count = 0; count < limit; count++) {
    const id = ids
      .filter((id) => id > gt && id >= gte && id < lt && id <= lte)
      .filter((id) => reverse ? id < last : id > last)
      .at(reverse ? -1 : 0);
    if (id === undefined) return;
    yield last = id;
  }
}

const script = scripts({
  set: 8,
  setMany: 3,
  setAll: 2,
  update: 2,
  delete: 5,
  deleteMany: 3,
  deleteRange: 2,
  near: 3,
  rank: 2,
  clone: 1,
  clear: 1,
  iterate: 2,
  next: 8,
});

describe("Tree", () => {
  for (const [kind, { key, compare }] of Object.entries(KINDS)) {
    it(`follows a sorted array, with ${kind} keys`, async () => {
      const sizes = fc.constantFrom(3, 4, 5, 12, NODE_SIZE);
      const someRanges = fc.array(ranges, { minLength: 8, maxLength: 8 });
      await fc.assert(
        fc.property(
          script,
          sizes,
          someRanges,
          (steps, nodeSize, someRanges) => {
            const create = (): AnyTree => new Tree({ compare }, nodeSize);
            const tree = create();
            const ids: number[] = [];
            const values = new Map<number, number>();
            const iterators: [Iterator<unknown>, Iterator<number>][] = [];
            let value = 0;
            const note = (id: number) => {
              if (!values.has(id)) ids.push(id);
              ids.sort((a, b) => a - b);
              return values.set(id, ++value).get(id);
            };
            const entryOf = (id: number | undefined) =>
              id === undefined ? undefined : [key(id), values.get(id)];
            const assertSlot = (slot: number, id: number | undefined) =>
              assertEquals(
                slot === NONE
                  ? undefined
                  : [tree.keyAt(slot), tree.valueAt(slot)],
                entryOf(id),
              );
            const withKeys = (range: KeyRange<number>) => {
              const keyed: KeyRange<unknown> = { ...range };
              for (const end of ["gt", "gte", "lt", "lte"] as const) {
                if (range[end] !== undefined) keyed[end] = key(range[end]);
              }
              return keyed;
            };
            const assertWhole = (tree: AnyTree) => {
              assertSound(tree, nodeSize);
              assertEquals(
                [...new TreeIterator(tree, ENTRIES)],
                ids.map(entryOf),
              );
            };

            for (const [name, id, amount] of steps) {
              const batch = idsFrom(id, name.endsWith("Many") ? amount : 1);
              if (name === "set" || name === "setMany") {
                for (const each of batch) tree.set(key(each), note(each));
              } else if (name === "setAll") {
                const staged = create();
                for (const i of idsFrom(0, amount)) {
                  const each = i * (id % 5 + 1) + (id >> 1);
                  staged.set(key(each), note(each));
                }
                tree.setAll(staged);
              } else if (name === "update") {
                const result = tree.update(key(id), (old, given) => {
                  assertEquals([given, old], entryOf(id));
                  if (amount % 2) tree.set(key(amount), note(amount));
                  return note(id);
                });
                assertEquals(result, value);
              } else if (name === "delete" || name === "deleteMany") {
                for (const each of amount % 2 ? batch : batch.reverse()) {
                  assert(tree.delete(key(each)) === values.has(each));
                  if (values.delete(each)) ids.splice(ids.indexOf(each), 1);
                }
              } else if (name === "deleteRange") {
                const given = Object.entries(someRanges[amount % 8]!)
                  .filter(([, field]) => field !== undefined);
                const range = { limit: 1000, ...Object.fromEntries(given) };
                const gone = [...expectedIds(ids, range)];
                assertEquals(deleteRange(tree, withKeys(range)), gone.length);
                for (const each of gone) {
                  values.delete(each);
                  ids.splice(ids.indexOf(each), 1);
                }
                assertWhole(tree);
              } else if (name === "rank") {
                for (let i = -ids.length - 1; i <= ids.length; i++) {
                  assertSlot(tree.slotAt(i), ids.at(i));
                }
                for (const each of [id, ...ids]) {
                  assertEquals(
                    tree.rankOf(tree.find(key(each))),
                    ids.indexOf(each),
                  );
                }
              } else if (name === "near") {
                assertSlot(tree.first(), ids[0]);
                assertSlot(tree.last(), ids.at(-1));
                assertSlot(tree.above(key(id), true), ids.find((x) => x >= id));
                assertSlot(tree.above(key(id), false), ids.find((x) => x > id));
                assertSlot(
                  tree.below(key(id), true),
                  ids.findLast((x) => x <= id),
                );
                assertSlot(
                  tree.below(key(id), false),
                  ids.findLast((x) => x < id),
                );
              } else if (name === "clone") {
                const clone = create();
                clone.fillFrom(tree);
                assertWhole(clone);
                const rebuilt = create();
                rebuilt.fillFrom(tree, undefined, tree.slots());
                assertWhole(rebuilt);
              } else if (name === "clear") {
                tree.clear();
                values.clear();
                ids.length = 0;
              } else if (name === "iterate") {
                const range = someRanges[amount % 8]!;
                const keyed = withKeys(range);
                assertEquals(
                  countRange(tree, keyed),
                  [...expectedIds(ids, range)].length,
                );
                assertEquals(
                  [...new TreeIterator(tree, KEYS, keyed)],
                  [...expectedIds(ids, range)].map(key),
                );
                iterators.unshift([
                  new TreeIterator(tree, ENTRIES, keyed),
                  expectedIds(ids, range),
                ]);
              } else {
                for (const [actual, expected] of iterators.slice(0, 3)) {
                  const { value: id, done } = expected.next();
                  assertEquals<unknown>(actual.next(), {
                    value: entryOf(id),
                    done,
                  });
                }
              }
              assertSound(tree, nodeSize);
            }
            assertWhole(tree);
          },
        ),
        seeded(25),
      );
    });
  }

  it("stays sound as it grows and shrinks at its real node size", () => {
    const tree: AnyTree = new Tree();
    const count = 6000;
    const scattered = idsFrom(0, count).map((i) => i * 7919 % count);
    for (const key of scattered) tree.set(key, -key);
    assertSound(tree, NODE_SIZE);
    assert(tree.root.id < 0 && tree.leaves[0]!.parent !== tree.root);
    for (const key of scattered) {
      assert(tree.valueAt(tree.find(key)) === -key && tree.delete(key));
      if (tree.size % 500 === 0) assertSound(tree, NODE_SIZE);
    }
    assertEquals([tree.size, tree.leaves.length], [0, 1]);
  });

  it("removes any stretch of a deep tree", async () => {
    const sizes = fc.constantFrom(3, 4, 12, NODE_SIZE);
    const cuts = fc.array(fc.tuple(fc.nat(5000), fc.nat(3000)), {
      minLength: 4,
    });
    await fc.assert(
      fc.property(sizes, cuts, (nodeSize, cuts) => {
        const tree: AnyTree = new Tree({}, nodeSize);
        let ids = idsFrom(0, 5000);
        for (const id of ids) tree.set(id * 7919 % 5000, 0);
        for (const [gte, length] of cuts) {
          deleteRange(tree, { gte, lt: gte + length });
          ids = ids.filter((id) => id < gte || id >= gte + length);
          assertSound(tree, nodeSize);
          assert(ids.length === tree.size);
          assert(ids.every((id, rank) => tree.peek(tree.slotAt(rank)) === id));
        }
      }),
      seeded(12),
    );
  });

  it("hands out one frozen copy of a key, wherever the key moves", () => {
    const tree: AnyTree = new Tree({}, 4);
    const kept = [0, 13, 29, 44, 59].map((id) => {
      tree.set([id], 0);
      return tree.keyAt(tree.find([id]));
    });
    for (const id of idsFrom(0, 60)) tree.set([id * 7 % 60], 0);
    for (const id of idsFrom(0, 60)) {
      if (!kept.some((key) => compare(key, [id]) === 0)) tree.delete([id]);
    }
    assertEquals(tree.size, kept.length);
    tree.slots().forEach((slot, i) => {
      assertStrictEquals(tree.keyAt(slot), kept[i]);
      assert(Object.isFrozen(kept[i]) && !Object.isFrozen(tree.peek(slot)));
    });
  });

  it("merges a leaf only once it is under a quarter full", () => {
    for (
      const [nodeSize, fewest] of [[5, 2], [NODE_SIZE, NODE_SIZE / 4]] as const
    ) {
      const tree: AnyTree = new Tree({}, nodeSize);
      for (const key of idsFrom(0, nodeSize + 1)) tree.set(key, 0);
      const [left, right] = tree.leaves;
      while (left!.keys.length > fewest) {
        tree.remove(tree.first());
        assert(left!.next === right, "it was merged too soon");
      }
      tree.remove(tree.first());
      assertEquals(tree.leaves.length, 1);
    }
  });

  it("keeps a frozen copy when its leaf merges with one that has none", () => {
    const tree: AnyTree = new Tree({}, 4);
    for (const id of idsFrom(0, 5)) tree.set([id], 0);
    const shown = tree.keyAt(tree.last());
    tree.delete([0]);
    assertEquals(tree.leaves.length, 1);
    assertStrictEquals(tree.keyAt(tree.last()), shown);
  });

  it("never returns to a version that an iterator may have seen", () => {
    const tree: AnyTree = new Tree();
    const seen = new Set([tree.version]);
    const [set, remove, clear] = [
      () => tree.set(1, 0),
      () => tree.delete(1),
      () => tree.clear(),
    ];
    for (const change of [set, remove, set, clear, set]) {
      change();
      assert(!seen.has(tree.version));
      seen.add(tree.version);
    }
  });

  it("keeps its keys safe from the caller, however flat they are", () => {
    const [date, nested] = [new Date(1), new Date(2)];
    const byDate: AnyTree = new Tree();
    for (const key of [date, ["a", nested]]) byDate.set(key, 0);
    const [flat, deep] = [{ id: 1 }, { id: 2, tags: ["a"] }];
    const byId = new Tree<{ id: number }, 0>({
      compare: (a, b) => a.id - b.id,
    });
    for (const key of [flat, deep]) byId.set(key, 0);
    date.setTime(9);
    nested.setTime(9);
    flat.id = 9;
    deep.tags.pop();
    assertEquals(
      [...new TreeIterator(byDate, KEYS), ...new TreeIterator(byId, KEYS)],
      [new Date(1), ["a", new Date(2)], { id: 1 }, { id: 2, tags: ["a"] }],
    );
  });

  it("finds numbers and strings in the copy of a tree that has both", () => {
    for (const keys of [[1, 10], ["1", "10"]]) {
      const source: AnyTree = new Tree();
      for (const key of keys) source.set(key, 0);
      for (const key of [5, "5"]) source.set(key, 0);
      const tree: AnyTree = new Tree();
      tree.fillFrom(source);
      for (const key of [...keys, 5, "5"]) assert(tree.find(key) >= 0);
      assertSound(tree, NODE_SIZE);
    }
  });

  it("refuses a key that changes each time it is read", () => {
    let reads = 0;
    const key = Object.defineProperty([], 0, { get: () => reads++ });
    assertThrows(() => new Tree().set(key, 0), TypeError, "its copy");
  });

  it("compares O(log n) keys for a range, however long", () => {
    let calls = 0;
    const tree = new Tree<number, 0>({ compare: (a, b) => (calls++, a - b) });
    for (const key of idsFrom(0, 4096)) tree.set(key, 0);
    for (const reverse of [false, true]) {
      calls = 0;
      const range = { gte: 100, lt: 4000, reverse };
      assertEquals([...new TreeIterator(tree, KEYS, range)].length, 3900);
      assert(calls <= 32, `${calls} comparisons`);
    }
    for (const use of [countRange, deleteRange]) {
      calls = 0;
      assertEquals(use(tree, { gte: 100, lt: 4000 }), 3900);
      assert(calls <= 32, `${calls} comparisons`);
    }
  });

  it("is unchanged by a write in which compare throws, at whichever call", async () => {
    const ids = fc.array(fc.nat(60), { maxLength: 40, size: "max" });
    const writes = fc.constantFrom(
      "set",
      "update",
      "delete",
      "setAll",
      "deleteRange",
    );
    await fc.assert(
      fc.property(ids, ids, fc.nat(60), writes, (present, added, id, write) => {
        let fuse = -1;
        const options = {
          compare(a: unknown, b: unknown) {
            if (fuse-- === 0) throw new Error("no answer");
            return compare(a, b);
          },
        };
        const [tree, staged] = [present, added].map((ids, value) => {
          const tree: AnyTree = new Tree(options, 4);
          for (const each of ids) tree.set(each, value);
          return tree;
        }) as [AnyTree, AnyTree];
        const entries = () => [...new TreeIterator(tree, ENTRIES)].join(" ");
        const before = entries();
        for (let calls = 0;; calls += 1 + (calls >> 3)) {
          fuse = calls;
          try {
            if (write === "setAll") tree.setAll(staged);
            else if (write === "deleteRange") {
              deleteRange(tree, { gt: id, lt: 50 });
            } else tree[write](id, () => 1);
            return assert(fuse >= 0, "the error was swallowed");
          } catch (error) {
            assertEquals((error as Error).message, "no answer");
          }
          assertSound(tree, 4);
          assertEquals(entries(), before);
        }
      }),
      seeded(40),
    );
  });

  it("lets compare read the tree, and stops if it adds or removes a key", () => {
    let meddle: (() => unknown) | undefined;
    let wait = 0;
    const tree: AnyTree = new Tree({
      compare(a, b) {
        if (wait-- === 0) meddle?.();
        return compare(a, b);
      },
    }, 4);
    for (const id of idsFrom(0, 40)) tree.set(id, id);
    for (const calls of [0, 1, 2, 3]) {
      [wait, meddle] = [calls, () => assert(tree.find(39) >= 0)];
      tree.set(calls + 0.5, "new");
      assertEquals(tree.valueAt(tree.find(calls + 0.5)), "new");
      for (
        const change of [
          () => tree.set(-1 - calls, 0),
          () => tree.delete(calls),
        ]
      ) {
        [wait, meddle] = [calls, change];
        assertThrows(() => tree.set(20.5, 0), TypeError, "changed the keys");
        assertSound(tree, 4);
        assert(tree.find(20.5) < 0);
      }
    }
    [wait, meddle] = [1, () => tree.clear()];
    assertThrows(() => tree.delete(20), TypeError, "changed the keys");
    assertSound(tree, 4);
  });

  it("stops if a getter in a key changes the tree while it is copied", () => {
    const tree: AnyTree = new Tree();
    const key = Object.defineProperty([], 0, {
      get: () => (tree.set(1, 1), 0),
    });
    assertThrows(() => tree.set(key, 0), TypeError, "changed the keys");
    assertEquals([...new TreeIterator(tree, KEYS)], [1]);
  });
});

describe("the standard order in a tree", () => {
  const part = fc.constantFrom<unknown>(
    ...[0, -0, 1, 1.5, -Infinity, Infinity, NaN, 1n, "", "1", "a", "b"],
    ...[
      false,
      true,
      null,
      undefined,
      new Date(1),
      new Date(2),
      new Date(NaN),
      [],
      [1],
    ],
  );
  const list = fc.array(part, { maxLength: 3 });
  const key = fc.oneof(part, list);
  const sorted = (keys: unknown[]) =>
    // In a box, because `sort` never shows `undefined` to its callback.
    keys.map((key) => [Object.is(key, -0) ? 0 : key]).sort(compare)
      .filter((box, i, all) => !i || compare(all[i - 1], box) !== 0)
      .map(([key]) => key);

  it("is that of compare, short cuts included", async () => {
    await fc.assert(
      fc.property(key, key, list, (a, b, start) => {
        for (
          const [x, y] of [[a, b], [[...start, a], [...start, b]], [start, [
            ...start,
            b,
          ]]]
        ) {
          assert(Math.sign(compareQuickly(x, y)) === Math.sign(compare(x, y)));
        }
      }),
      seeded(1000),
    );
  });

  it("sorts keys of all types, and finds those with a prefix", async () => {
    const small = fc.array(fc.constantFrom<unknown>(1, 1n, "a", undefined), {
      maxLength: 3,
    });
    const any = fc.oneof(key, small, small);
    const keys = fc.array(any, { maxLength: 60, size: "max" });
    const range = fc.record({
      startsWith: small.map((parts) => parts.slice(1)),
      gt: maybe(small),
      lte: maybe(small),
      reverse: fc.boolean(),
    }, { requiredKeys: ["startsWith"] });
    await fc.assert(
      fc.property(keys, range, (keys, range) => {
        const tree: AnyTree = new Tree({}, 4);
        for (const each of keys) tree.set(each, 0);
        assertEquals([...new TreeIterator(tree, KEYS)], sorted(keys));
        const { startsWith, gt, lte, reverse } = range;
        const expected = sorted(keys).filter((key) =>
          Array.isArray(key) &&
          compare(key.slice(0, startsWith.length), startsWith) === 0 &&
          (!gt || compare(key, gt) > 0) && (!lte || compare(key, lte) <= 0)
        );
        assertEquals(
          [...new TreeIterator(tree, KEYS, range)],
          reverse ? expected.reverse() : expected,
        );
      }),
      seeded(150),
    );
  });
});
