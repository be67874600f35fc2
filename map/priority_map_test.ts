import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { containerContract } from "../_testing/contracts/container_contract.ts";
import { freshKey, unhashable } from "../_testing/contracts/keys.ts";
import { receiverContract } from "../_testing/contracts/receiver_contract.ts";
import { idsFrom, scripts } from "../_testing/contracts/script.ts";
import { seeded } from "../_testing/property.ts";
import {
  collect,
  compare as standardOrder,
  equivalenceBy,
  HashSet,
} from "../mod.ts";
import { DuplicateKeyError, PriorityMap } from "./priority_map.ts";

const sample = () => new PriorityMap([[[1], 5], [[2], 3], [[3], 5]]);
const ascending = (a: number, b: number) => a - b;
const reloaded = (value: unknown): unknown => JSON.parse(JSON.stringify(value));

function drained<K, P>(map: PriorityMap<K, P>): [K, P][] {
  return Array.from({ length: map.size }, () => map.shift()!);
}

describe("PriorityMap", () => {
  containerContract(
    "PriorityMap",
    (word) => new PriorityMap([[[word], 1], [[2], 0]]),
  );
  receiverContract(sample, {
    get: [[1]],
    has: [[1]],
    delete: [[1]],
    set: [[4], 1],
    improve: [[4], 1],
    forEach: [String],
  });

  it("follows a sorted list, with numbers", () =>
    followsModel((rank) => rank / 2));

  it("follows a sorted list, with arrays", () =>
    followsModel((rank) => [Math.floor(rank / 3), new Date(rank % 3)]));

  it("follows a sorted list, with a user's order", () =>
    followsModel((rank) => -rank, (a, b) => b - a));

  it("lets infinite priorities tie", () => {
    for (const options of [{}, { compare: ascending }]) {
      const map = new PriorityMap([["a", Infinity], ["b", Infinity], [
        "c",
        -Infinity,
      ]], options);
      assertEquals(map.improve("b", Infinity), false);
      assertEquals(drained(map).map(([key]) => key), ["c", "a", "b"]);
    }
  });

  it("stores a priority that ties with the old one, in the old place", () => {
    const map = new PriorityMap([["a", 1.1], ["b", 1.2]], {
      compare: (a, b) => Math.floor(a) - Math.floor(b),
    });
    assertEquals([...map.set("a", 1.9)], [["a", 1.9], ["b", 1.2]]);
  });

  it("iterates over a copy", () => {
    const map = sample();
    const [keys, values, entries] = [map.keys(), map.values(), map.entries()];
    const seen: unknown[] = [];
    map.forEach(function (this: unknown, priority, key, self) {
      seen.push([this, priority, key]);
      self.clear();
    }, "t");
    assertEquals(seen, [["t", 3, [2]], ["t", 5, [1]], ["t", 5, [3]]]);
    assertEquals([[...keys], [...values]], [[[2], [1], [3]], [3, 5, 5]]);
    assertEquals([[...entries], map.size], [[...sample()], 0]);
  });

  it("is a map to collect", () => {
    assertEquals(collect(sample()).get([2]), 3);
  });

  it("keeps its keys and standard priorities safe from the caller", () => {
    const [key, due] = [[1], new Date(5)];
    const map = new PriorityMap([[key, due], [[2], new Date(7)]]);
    key[0] = 9;
    due.setTime(9);
    const read = map.get([1])!;
    read.setTime(8);
    assertEquals(map.first(), [[1], new Date(5)]);
    assertEquals(map.set([1], read).first(), [[2], new Date(7)]);
  });

  it("moves a key whose priority object is changed and set again", () => {
    const jobs = idsFrom(0, 30).map((cost) => ({ cost }));
    const map = new PriorityMap(jobs.entries(), {
      compare: (a, b) => a.cost - b.cost,
    });
    jobs[0]!.cost = 99;
    map.set(0, jobs[0]!);
    assertStrictEquals(map.get(0), jobs[0]);
    assertEquals(drained(map).map(([id]) => id), [...idsFrom(1, 29), 0]);
  });

  it("moves a key whose priority object is lowered and passed to improve", () => {
    const jobs = idsFrom(0, 30).map((cost) => ({ cost }));
    const map = new PriorityMap(jobs.entries(), {
      compare: (a, b) => a.cost - b.cost,
    });
    jobs[29]!.cost = -1;
    assertEquals(map.improve(29, jobs[29]!), true);
    assertEquals(map.improve(5, { cost: 5 }), false);
    assertEquals(map.improve(5, Object.freeze(jobs[5]!)), false);
    assertEquals(drained(map).map(([id]) => id), [29, ...idsFrom(0, 29)]);
  });

  it("refuses a date where the first priority has text, and the reverse", () => {
    const [soon, late] = [new Date("2026-01-01"), new Date("2030-01-01")];
    for (const wrap of [(due: unknown) => due, (due: unknown) => [1, [due]]]) {
      const dates = new PriorityMap([["late", wrap(late)]]);
      const texts = PriorityMap.fromJSON<string, unknown>(reloaded(dates));
      for (const write of ["set", "improve"] as const) {
        const mixes = [
          () => texts[write]("soon", wrap(soon)),
          () => dates[write]("soon", wrap(soon.toJSON())),
        ];
        for (const mix of mixes) assertThrows(mix, TypeError, "reviveValue");
      }
      assertEquals([texts.size, dates.size], [1, 1]);
    }
    const compare = (a: Date | string, b: Date | string) =>
      +new Date(a) - +new Date(b);
    const mixed = new PriorityMap<string, Date | string>([[
      "late",
      late.toJSON(),
    ]], { compare });
    assertEquals(mixed.set("soon", soon).shift(), ["soon", soon]);
  });

  it("refuses instances that could not be compared when an entry leaves", () => {
    class Amount {
      constructor(readonly unit: string) {}
      static compare(a: Amount, b: Amount): number {
        if (a.unit === b.unit) return 0;
        throw new RangeError("different units");
      }
    }
    class Weight extends Amount {}
    const metres = new Amount("m");
    for (
      const wrap of [(part: unknown) => part, (part: unknown) => [1, [part]]]
    ) {
      for (const other of [new Weight("m"), new Amount("ft")]) {
        // The write would be compared only with the first entry.
        const map = new PriorityMap([["first", 0], ["metres", wrap(metres)]]);
        for (const each of [map, map.clone()]) {
          for (const write of ["set", "improve"] as const) {
            const mix = () => each[write]("other", wrap(other));
            assertThrows(mix, TypeError, "Use one class");
          }
        }
        const clone = map.clone();
        clone.delete("metres");
        assertEquals(clone.set("other", wrap(other)).size, 2);
        assertThrows(() => map.set("other", wrap(other)), TypeError);
        assertEquals(drained(map).map(([key]) => key), ["first", "metres"]);
      }
    }
    const pair = [metres, new Weight("kg")];
    assertEquals(new PriorityMap([["a", pair], ["b", pair]]).size, 2);
  });

  it("refuses JSON in another order, unless it is given a compare", () => {
    const data = reloaded(
      new PriorityMap(sample(), { compare: (a, b) => b - a }),
    );
    assertThrows(() => PriorityMap.fromJSON(data), TypeError, "option compare");
    const upward = PriorityMap.fromJSON(data, { compare: standardOrder });
    assertEquals([...upward], [...sample()]);
    const negated = { reviveValue: (json: unknown) => -(json as number) };
    assertEquals([...PriorityMap.fromJSON(data, negated).values()], [
      -5,
      -5,
      -3,
    ]);
  });

  it("hands its options on to a clone, and to its copy as a key", () => {
    const key = ["Ab"];
    const map = new PriorityMap([[key, 1]], {
      equivalence: equivalenceBy(([text]: string[]) => text!.toLowerCase()),
      compare: (a, b) => b - a,
    });
    for (const copy of [map.clone(), ...new HashSet([map])]) {
      assertEquals([...copy.set(["aB"], 2).set(["c"], 3)], [[["c"], 3], [
        key,
        2,
      ]]);
    }
    const sharing = new PriorityMap([[key, 1]], { copyKeys: false });
    assertStrictEquals(sharing.clone().shift()![0], key);
  });

  it("refuses a priority that has no place in the standard order", () => {
    const cyclic: unknown[] = [];
    cyclic.push(cyclic);
    const refused = [
      undefined,
      null,
      NaN,
      new Date(NaN),
      [1, [NaN]],
      {},
      [{}],
      Symbol(),
      cyclic,
    ];
    for (const priority of refused) {
      for (const map of [new PriorityMap<number[]>(), sample()]) {
        const before = [...map];
        for (const key of [[1], [9]]) {
          for (const write of ["set", "improve"] as const) {
            assertThrows(
              () => map[write](key, priority as never),
              TypeError,
              "as a priority",
            );
          }
        }
        assertEquals([...map], before);
      }
    }
  });

  it("refuses a first priority that a user's order cannot place", () => {
    const make = (priority: number, compare: unknown) => () =>
      new PriorityMap([["a", priority]], { compare: compare as never });
    assertThrows(make(NaN, ascending), TypeError, "compare gave NaN");
    assertThrows(
      make(1, (a: number, b: number) => a > b),
      TypeError,
      "gave false",
    );
    assertThrows(make(1, () => 1), TypeError, "does not give 0");
  });

  it("refuses wrong arguments", () => {
    const make = (entries: unknown, options?: unknown) => () =>
      new PriorityMap(entries as never, options as never);
    assertThrows(
      make({ compare: ascending }),
      TypeError,
      "(null, { compare })",
    );
    assertThrows(make(["ab"]), TypeError, "[key, value]");
    assertThrows(make(null, ascending), TypeError, "the options");
    assertThrows(make(null, { order: ascending }), TypeError, '"order"');
    assertThrows(make(null, { compare: "desc" }), TypeError, "a function");
    const map = new PriorityMap<unknown>();
    assertThrows(() => map.set(unhashable, 1), Error, "no hash");
    assertEquals([...map.set("a", 2)], [["a", 2]]);
  });

  it("is unchanged if compare throws at any of its calls", () => {
    type Jobs = PriorityMap<number>;
    const entries = idsFrom(0, 90).map((id) => [id, id * 7 % 30] as const);
    const expected = [...new PriorityMap(entries)];
    const writes = [
      (map: Jobs) => map.set(100, -1),
      (map: Jobs) => map.set(0, 99),
      (map: Jobs) => map.improve(89, -1),
      (map: Jobs) => map.delete(30),
      (map: Jobs) => map.shift(),
    ];
    let callsLeft = Infinity;
    const compare = (a: number, b: number) => {
      if (callsLeft-- === 0) throw new Error("no order");
      return a - b;
    };
    const countCalls = (write: (map: Jobs) => unknown) => {
      const map = new PriorityMap(entries, { compare });
      callsLeft = -1;
      write(map);
      return -1 - callsLeft;
    };
    for (const write of writes) {
      const count = countCalls(write);
      assert(count > 2);
      for (const calls of idsFrom(0, count)) {
        const map = new PriorityMap(entries, { compare });
        callsLeft = calls;
        assertThrows(() => write(map), Error, "no order");
        assertEquals(drained(map), expected);
      }
    }
  });

  it("lets compare read the map, but not change it", () => {
    let during: (() => unknown) | undefined;
    const map = new PriorityMap(sample(), {
      compare(a, b) {
        const action = a === b ? undefined : during;
        if (action) during = undefined;
        action?.();
        return a - b;
      },
    });
    during = () => map.has([7]);
    assertEquals(map.set([4], 1).first(), [[4], 1]);
    for (
      const change of [
        () => map.set([4], 9),
        () => map.delete([1]),
        () => map.clear(),
      ]
    ) {
      during = change;
      assertThrows(
        () => map.set([5], 0),
        TypeError,
        "compare() changed the map",
      );
      assertEquals(map.has([5]), false);
    }
  });

  it("notices that compare has removed the last entry, which moves no other", () => {
    let isArmed = false;
    const map = new PriorityMap([["a", 1]], {
      compare(a, b) {
        if (isArmed && a !== b) map.delete("a");
        return a - b;
      },
    });
    isArmed = true;
    assertThrows(() => map.set("b", 2), TypeError, "changed the map");
    assertEquals([...map], []);
  });

  it("is a key that a change to one of its priorities cannot spoil", () => {
    const holding = (job: { cost: number }) =>
      new PriorityMap([["a", job]], { compare: (a, b) => a.cost - b.cost });
    const job = { cost: 1 };
    const outer = new HashSet([holding(job)]);
    job.cost = 2;
    assert(outer.has(holding({ cost: 1 })));
  });

  it("comes back from its JSON form, with its ties in order", () => {
    const map = new PriorityMap([[new Date(2), new Date(9)], [
      new Date(1),
      new Date(9),
    ]]);
    const toDate = (json: unknown) => new Date(json as string);
    const restored = PriorityMap.fromJSON(JSON.parse(JSON.stringify(map)), {
      reviveKey: toDate,
      reviveValue: toDate,
    });
    assertEquals([...restored], [...map]);
    const compare = (a: number, b: number) => b - a;
    assertEquals(
      PriorityMap.fromJSON([["a", 1], ["b", 2]], { compare }).first(),
      ["b", 2],
    );
  });

  it("refuses JSON that would lose something, either way", () => {
    assertThrows(
      () => sample().set([1], Infinity).toJSON(),
      TypeError,
      "the priority Infinity",
    );
    assertThrows(
      () => sample().set([NaN], 1).toJSON(),
      TypeError,
      "the key [NaN]",
    );
    assertThrows(
      () => PriorityMap.fromJSON([["a", null]]),
      TypeError,
      "as a priority",
    );
    assertThrows(
      () => PriorityMap.fromJSON([[[1], 2], [[1], 3]]),
      DuplicateKeyError,
    );
    assertThrows(
      () => PriorityMap.fromJSON([], { revive: 1 } as never),
      TypeError,
      "revive",
    );
  });
});

/** `priorityOf` makes priorities that are in the order of their ranks. */
async function followsModel<P>(
  priorityOf: (rank: number) => P,
  compare?: (a: P, b: P) => number,
): Promise<void> {
  const script = scripts({
    set: 8,
    setMany: 3,
    improve: 8,
    delete: 4,
    shift: 4,
    shiftMany: 2,
    clone: 1,
    clear: 1,
  });
  const property = fc.property(script, (steps) => {
    let map = new PriorityMap<unknown, P>(null, { compare });
    /** The rank of each id, in the order in which they got them. */
    const model = new Map<number, number>();
    const inOrder = () => [...model].sort((a, b) => a[1] - b[1]);
    const entryOf = (pair?: [number, number]) =>
      pair && [freshKey(pair[0]), priorityOf(pair[1])];
    const note = (id: number, rank: number) => {
      if (model.get(id) !== rank) model.delete(id);
      model.set(id, rank);
    };
    for (const [name, id, amount] of steps) {
      const count = name.endsWith("Many") ? amount : 1;
      if (name === "set" || name === "setMany") {
        for (const each of idsFrom(id, count)) {
          const rank = (amount + 5 * each) % 13;
          map.set(freshKey(each), priorityOf(rank));
          note(each, rank);
        }
      } else if (name === "improve") {
        const rank = amount % 13;
        const isBetter = rank < (model.get(id) ?? Infinity);
        assertEquals(map.improve(freshKey(id), priorityOf(rank)), isBetter);
        if (isBetter) note(id, rank);
      } else if (name === "delete") {
        assertEquals(map.delete(freshKey(id)), model.delete(id));
      } else if (name === "shift" || name === "shiftMany") {
        for (const pair of inOrder().slice(0, count)) {
          assertEquals(map.shift(), entryOf(pair));
          model.delete(pair[0]);
        }
      } else if (name === "clone") {
        const original = map;
        map = original.clone();
        original.clear();
      } else {
        map.clear();
        model.clear();
      }
      assertEquals([map.size, map.has(freshKey(id))], [
        model.size,
        model.has(id),
      ]);
      assertEquals(
        map.get(freshKey(id)),
        model.has(id) ? priorityOf(model.get(id)!) : undefined,
      );
      assertEquals(map.first(), entryOf(inOrder()[0]));
    }
    const expected = inOrder().map(entryOf);
    assertEquals([...map], expected);
    assertEquals(drained(map), expected);
    assertEquals(map.shift(), undefined);
  });
  await fc.assert(property, seeded(40));
}
