import { notDeepStrictEqual } from "node:assert";
import { inspect } from "node:util";
import {
  assert,
  assertEquals,
  assertNotEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { collectGarbage } from "../_testing/gc.ts";
import {
  byIdentity,
  collect,
  DuplicateKeyError,
  equalityTester,
  equals,
  equivalenceBy,
  hash,
  HashMap,
  HashSet,
  type MapDraft,
  PersistentMap,
  PersistentSet,
  tuple,
} from "../mod.ts";

const stock = () => new PersistentMap([["bolt", 40], ["nut", 5]]);
const firstKey = <K>(map: PersistentMap<K, unknown>) => [...map.keys()][0]!;

describe("PersistentMap", () => {
  it("is frozen, and has no method that writes", () => {
    assert(Object.isFrozen(stock().with("pin", 1)));
    assertEquals(
      ["set", "delete", "clear"].filter((name) => name in stock()),
      [],
    );
  });

  it("prints its name, size and contents", () => {
    assertEquals(
      inspect(stock()),
      "PersistentMap(2) { 'bolt' => 40, 'nut' => 5 }",
    );
  });

  it("is equal in any order, and only to a PersistentMap", () => {
    const reversed = new PersistentMap([...stock()].reverse());
    assert(equals(stock(), reversed) && equalityTester(stock(), reversed));
    assertEquals(hash(stock()), hash(reversed));
    assert(!equals(stock(), new HashMap(stock())));
    assertEquals(stock(), stock());
    assertNotEquals(stock(), stock().with("nut", 6));
    notDeepStrictEqual(stock(), stock().with("nut", 6));
  });

  it("is a key that a change to one of its values cannot spoil", () => {
    for (const Outer of [HashSet, PersistentSet]) {
      for (const options of [{}, { copyKeys: false }]) {
        const list = [1];
        const outer = new Outer([new PersistentMap([[list, list]], options)]);
        list.push(2);
        assert(outer.has(new PersistentMap([[[1], [1]]])));
      }
    }
  });

  it("is read by collect as keys and values", () => {
    assertEquals([...collect(stock()).toMap()], [...stock()]);
  });

  it("goes through JSON, and refuses what would be lost", () => {
    const dated = new PersistentMap([[new Date(5), 1]]);
    const json = JSON.parse(JSON.stringify(dated));
    const reviveKey = (text: unknown) => new Date(text as string);
    assertEquals(PersistentMap.fromJSON(json, { reviveKey }), dated);
    assertThrows(
      () => new PersistentMap([[NaN, 1]]).toJSON(),
      TypeError,
      "lost",
    );
    assertThrows(
      () => PersistentMap.fromJSON([[1, 1], [1, 2]]),
      DuplicateKeyError,
    );
  });

  it("refuses bad arguments", () => {
    const cases: [() => unknown, string][] = [
      [() => new PersistentMap(null, { copy: false } as never), "copyKeys"],
      [() => PersistentMap.fromJSON([], { revive: 1 } as never), "reviveKey"],
      [() => new PersistentMap([1] as never), "[key, value]"],
      [() => stock().updated("nut", 1 as never), "a function"],
      [() => stock().merge([], 1 as never), "a function"],
      [() => stock().edit(1 as never), "a function"],
      [() => stock().forEach(1 as never), "a function"],
      [() => stock().diff(new HashMap() as never), "a PersistentMap"],
      [() => stock().diff(new PersistentSet() as never), "a PersistentMap"],
    ];
    for (const [call, text] of cases) assertThrows(call, TypeError, text);
  });

  it("keeps no other version alive, nor a removed value", async () => {
    const [last, refs] = (() => {
      const gone = [{}, {}];
      const first = new PersistentMap(gone.entries());
      const second = first.edit((draft) => draft.set(0, []).set(2, []));
      const refs = [first, second, ...gone].map((x) => new WeakRef(x));
      return [second.without(1), refs] as const;
    })();
    await collectGarbage();
    assertEquals(refs.filter((ref) => ref.deref()).length, 0);
    assertEquals(last.size, 2);
  });
});

describe("a key of a PersistentMap", () => {
  it("is a frozen copy, and one object in every version", () => {
    const make = () => ({ at: [1, 2], tags: new PersistentSet([["a"]]) });
    const given = make();
    const first = new PersistentMap([[given, 1]]);
    given.at.push(3);
    const key = firstKey(first);
    const second = first.with(make(), 2).edit((draft) => draft.set(make(), 3));
    assert(Object.isFrozen(key.at));
    assertStrictEquals(firstKey(second), key);
    assertStrictEquals(first.diff(second)[0]!.key, key);
  });

  it("is copied at each reading if it holds a date", () => {
    const map = new PersistentMap([[[new Date(5)], 1]]);
    firstKey(map)[0]!.setTime(6);
    map.updated([new Date(5)], (_, key) => key[0]!.setTime(7));
    assertEquals([...map], [[[new Date(5)], 1]]);
  });

  it("is kept as it is if interned, or if the options say so", () => {
    for (
      const [key, options] of [
        [tuple(1, 2), {}],
        [[1], { copyKeys: false }],
        [[1], { equivalence: byIdentity }],
      ] as const
    ) {
      assertStrictEquals(
        firstKey(new PersistentMap<unknown, 1>([[key, 1]], options)),
        key,
      );
    }
  });

  it("is 0 for -0, unless a rule tells them apart", () => {
    assert(Object.is(firstKey(new PersistentMap([[-0, 1]])), 0));
    const equivalence = { hash: () => 0, equals: Object.is };
    assertEquals(new PersistentMap([[0, 1], [-0, 2]], { equivalence }).size, 2);
  });

  it("is refused if it is cyclic, or changes as it is read", () => {
    const cycle: unknown[] = [];
    cycle.push(cycle);
    let reads = 0;
    const restless = {
      get n() {
        return reads++;
      },
    };
    assertThrows(() => new PersistentMap().with(cycle, 1), TypeError, "cycle");
    assertThrows(
      () => new PersistentMap().with(restless, 1),
      TypeError,
      "getter",
    );
  });
});

describe("PersistentMap.edit", () => {
  it("has the writing methods of HashMap", () => {
    const script = (map: MapDraft<string, number>) => [
      map.set("a", 1).insert("b", 2).setAll([["a", 3], ["c", 4]]).size,
      map.update("a", (n = 0) => n + 1),
      map.update("d", (n = 0) => map.set("d", 9).delete("bolt") ? n : -1),
      map.update("c", (n = 0) => map.delete("c") ? n : -1),
      map.getOrInsert("a", 0),
      map.getOrInsert("e", 0),
      map.getOrInsertComputed("long", (key) => key.length),
      assertThrows(() => map.insert("a", 0), DuplicateKeyError).message,
      assertThrows(
        () => map.setAll([["a", 0], ["z", 0], 1 as never]),
        TypeError,
      ).message,
      [map.has("z"), map.get("a"), map.delete("z")],
    ];
    const model = new HashMap(stock());
    const next = stock().edit((draft) =>
      assertEquals(script(draft), script(model))
    );
    assertEquals([...next], [...model]);
  });

  it("returns the same map if the writes cancel out", () => {
    const map = stock();
    assertStrictEquals(
      map.edit((draft) => {
        draft.set("nut", 0).set("pin", 1).set("nut", 5).delete("pin");
      }),
      map,
    );
  });

  it("changes nothing if it throws, and ends the draft either way", () => {
    const map = stock();
    const drafts: MapDraft<string, number>[] = [];
    map.edit((draft) => drafts.push(draft.set("nut", 0)));
    assertThrows(() =>
      map.edit((draft) => {
        drafts.push(draft.set("nut", 0));
        throw new RangeError();
      }), RangeError);
    assertEquals(map, stock());
    for (const draft of drafts) {
      assertThrows(() => draft.set("nut", 1), TypeError, "has ended");
      assertThrows(() => draft.size, TypeError, "has ended");
    }
  });

  it("refuses an async callback", () => {
    assertThrows(
      () => stock().edit(async (draft) => draft.set("nut", await 1)),
      TypeError,
      "async",
    );
  });

  it("refuses a key whose getter adds a key to the draft", () => {
    const map = new PersistentMap().edit((draft) => {
      const key = {
        get n() {
          return draft.set({ n: 1 }, "inner") && 1;
        },
      };
      assertThrows(
        () => draft.set(key, "outer"),
        TypeError,
        "changed the draft",
      );
    });
    assertEquals([...map], [[{ n: 1 }, "inner"]]);
  });
});

describe("PersistentMap.diff", () => {
  it("compares only the keys that changed between related versions", () => {
    let calls = 0;
    const equivalence = {
      hash: (n: number) => (calls++, n),
      equals: (a: number, b: number) => (calls++, a === b),
    };
    const before = new PersistentMap(Array(20_000).fill(0).entries(), {
      equivalence,
    });
    const after = before.with(7, 1).without(9_000).with(-1, 2);
    calls = 0;
    assertEquals(before.diff(after).map(({ key }) => key), [7, 9_000, -1]);
    assert(calls <= 3);
  });

  it("lists nothing for the same entries in another order", () => {
    assertEquals(stock().diff(new PersistentMap([...stock()].reverse())), []);
  });

  it("reads a map that has another equivalence by its own", () => {
    const equivalence = equivalenceBy((key: string) => key.toLowerCase());
    const before = new PersistentMap([["NUT", 5], ["Bolt", 1]], {
      equivalence,
    });
    assertEquals(before.diff(stock()), [{
      type: "changed",
      key: "Bolt",
      before: 1,
      after: 40,
    }]);
  });
});
