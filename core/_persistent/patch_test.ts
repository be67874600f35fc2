// Diffs that go through JSON. The model test applies those that do not.

import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  byValue,
  equivalenceBy,
  PersistentMap,
  PersistentSet,
} from "../../mod.ts";

const reloaded = (value: unknown): unknown => JSON.parse(JSON.stringify(value));
const toDate = (json: unknown) => new Date(json as string);

describe("diff with valueEquivalence", () => {
  type Cell = { text: string };
  const sheet = new PersistentMap<number[], Cell>([
    [[0, 0], { text: "a" }],
    [[0, 1], { text: "b" }],
  ]);
  const saved = PersistentMap.fromJSON<number[], Cell>(reloaded(sheet));

  it("lists only the values that differ under the rule", () => {
    const edited = sheet.with([0, 1], { text: "B" });
    assertEquals(saved.diff(edited).length, 2);
    assertEquals(saved.diff(edited, { valueEquivalence: byValue }), [
      {
        type: "changed",
        key: [0, 1],
        before: { text: "b" },
        after: { text: "B" },
      },
    ]);
    const anyCase = equivalenceBy(({ text }: Cell) => text.toLowerCase());
    assertEquals(saved.diff(edited, { valueEquivalence: anyCase }), []);
  });

  it("tells a removed undefined from a kept one", () => {
    const map = new PersistentMap([[1, undefined]]);
    const changes = map.diff(map.without(1), { valueEquivalence: byValue });
    assertEquals(changes.map(({ type }) => type), ["removed"]);
  });

  it("refuses other options", () => {
    for (const options of [0, null, [1, 2], { equivalence: byValue }]) {
      const diff = () => sheet.diff(sheet, options as never);
      assertThrows(diff, TypeError, "valueEquivalence");
    }
  });

  it("refuses a rule that is none", () => {
    const diff = (options: object) => () => saved.diff(sheet, options);
    assertThrows(
      diff({ valueEquivalence: Object.is }),
      TypeError,
      "{ hash, equals }",
    );
  });
});

describe("a diff as JSON", () => {
  const diffsOf = (key: unknown) => [
    new PersistentMap([[key, 1]]).diff(new PersistentMap()),
    new PersistentSet().diff(new PersistentSet([key])),
  ];

  it("is refused if a key would be lost, also after the list is copied", () => {
    const keys = [["a", undefined], NaN, { at: new Date(NaN) }, new Set([1])];
    for (const diff of keys.flatMap(diffsOf)) {
      assertThrows(() => JSON.stringify(diff), TypeError, "would be lost");
      assertThrows(() => JSON.stringify([...diff]), TypeError, "would be lost");
      assertEquals(Object.keys(diff[0]!), ["type", "key", "before", "after"]);
    }
  });

  it("is plain data otherwise", () => {
    for (const diff of ["a", ["a", null], new Date(0)].flatMap(diffsOf)) {
      assertEquals(Reflect.ownKeys(diff[0]!), Object.keys(diff[0]!));
    }
  });
});

describe("patched", () => {
  it("revives the keys and new values of a map, and nothing else", () => {
    const day = (n: number) => new Date(n);
    const before = new PersistentMap<Date, Date | undefined>(
      [1, 2, 3].map((n) => [day(n), day(10 * n)]),
    );
    const after = before.without(day(1)).with(day(2), undefined)
      .with(day(3), day(5)).with(day(4), day(6));
    const revived: unknown[] = [];
    const result = before.patched(reloaded(before.diff(after)), {
      reviveKey: toDate,
      reviveValue: (json) => (revived.push(json), toDate(json)),
    });
    assertEquals([...result], [...after]);
    assertEquals(revived, reloaded([day(5), day(6)]));
  });

  it("revives the elements of a set", () => {
    const before = new PersistentSet([new Date(1), new Date(2)]);
    const after = before.without(new Date(1)).with(new Date(3));
    const changes = reloaded(before.diff(after));
    const result = before.patched(changes, { reviveValue: toDate });
    assertEquals([...result], [...after]);
    assertEquals(result.diff(after), []);
  });

  it("applies to any map, and puts new keys last", () => {
    const map = new PersistentMap([["a", 1], ["b", 2]]);
    const changes = [
      { type: "removed", key: "z", before: 0 },
      { type: "changed", key: "c", before: 0, after: 3 },
      { type: "added", key: "a", after: 4 },
      { type: "changed", key: "b", before: 0, after: 5 },
    ];
    const result = map.patched(changes);
    assertEquals([...result], [["a", 4], ["b", 5], ["c", 3]]);
    assertStrictEquals(result.patched(changes), result);
  });

  it("refuses a malformed list, and names the change", () => {
    const sound = { type: "added", key: 1 };
    for (const empty of [new PersistentMap(), new PersistentSet()]) {
      const patch = (changes: unknown) => () => empty.patched(changes);
      assertThrows(patch("[]"), TypeError, "an array from diff()");
      for (const wrong of [null, [1, 2], { type: "added" }]) {
        assertThrows(patch([sound, wrong]), TypeError, "apply change 1");
      }
      assertThrows(patch(Array(1)), TypeError, "apply change 0");
      assertThrows(patch([{ type: "moved", key: 1 }]), TypeError, '"moved"');
      assertThrows(
        () => empty.patched([], { revive: toDate } as never),
        TypeError,
        "reviveValue",
      );
    }
    assertThrows(
      () => new PersistentSet().patched([{ type: "changed", key: 1 }]),
      TypeError,
      'found "changed", expected the type "added" or "removed"',
    );
  });
});
