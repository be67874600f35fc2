// The laws that hashing, equality, copying, ordering and storage keep together.

import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { cannotLoadCopies, copyLoader } from "../_testing/fresh_copy.ts";
import { rawEntries } from "../_testing/kv/store.ts";
import { seeded } from "../_testing/property.ts";
import {
  type Blueprint,
  flatBlueprints,
  relatedBlueprints,
} from "../_testing/values.ts";
import { HashMap } from "../map/hash_map.ts";
import { KvMap } from "../kv/kv_map.ts";
import { HashSet } from "../set/hash_set.ts";
import { copyOf, frozenCopyOf } from "./_values/copy.ts";
import { byValue, byValueWith, compare, equals, hash } from "./mod.ts";

const blueprints = fc.oneof(relatedBlueprints, flatBlueprints);

type Library = { hash: typeof hash; HashMap: typeof HashMap };

/** Checks that the first answer for each value is still given after all the others. */
function assertNoHistory({ hash, HashMap }: Library, all: Blueprint[]): void {
  const map = new HashMap<unknown, string>();
  const first = all.map(({ build, spelling }) => {
    map.set(build(false), spelling);
    return hash(build(false));
  });
  all.toReversed().forEach(({ build, spelling }, i) => {
    assertEquals(map.get(build(true)), spelling);
    assertEquals(hash(build(true)), first.at(-1 - i));
  });
  assertEquals(map.size, new Set(all.map((each) => each.spelling)).size);
}

Deno.test("a hash does not depend on what was hashed before", async () => {
  await fc.assert(
    fc.property(blueprints, (all) => assertNoHistory({ hash, HashMap }, all)),
    seeded(),
  );
});

Deno.test("nor does it in a freshly loaded module", {
  ignore: cannotLoadCopies,
}, async () => {
  const load = await copyLoader("hash", "HashMap");
  await fc.assert(
    fc.property(blueprints, (all) => assertNoHistory(load(), all)),
    seeded(),
  );

  const map = new (load().HashMap)().set({ "": 1 }, 1);
  assert(!map.has({ a: 1 }));
  assertEquals(map.get({ "": 1 }), 1);
});

Deno.test("the first key that a module meets is found after any other", {
  ignore: cannotLoadCopies,
}, async () => {
  const load = await copyLoader("hash", "HashMap");
  const equivalence = { hash: () => 7, equals: Object.is };
  const hashable = { __proto__: { hashCode: () => 7, equals: () => true } };
  const firsts = [[7], [[7, 8]], [[7, 8, 9]], [hashable], [7, { equivalence }]];
  for (const [key, options] of firsts) {
    const { hash, HashMap } = load();
    const map = new HashMap(null, options as never).set(key, "found");
    hash("another");
    assertEquals(map.get(key), "found");
  }
});

Deno.test("a copy equals its original", async () => {
  await fc.assert(
    fc.property(blueprints, fc.boolean(), (all, backwards) => {
      for (const { build } of all) {
        const original = build(backwards);
        const copies = [
          copyOf(original),
          frozenCopyOf(original),
          ...new HashSet([original]),
          ...new HashMap([[original, 0]]).clone().keys(),
        ];
        for (const copy of copies) {
          assert(equals(copy, original) && equals(original, copy));
          assertEquals(hash(copy), hash(original));
        }
      }
    }),
    seeded(),
  );
});

Deno.test("a table follows equality through any writes", async () => {
  const rules = fc.constantFrom(byValue, byValueWith(URLSearchParams, String));
  const steps = fc.array(
    fc.tuple(fc.constantFrom("set", "delete", "read"), fc.nat(), fc.boolean()),
    { maxLength: 80, size: "max" },
  );
  await fc.assert(
    fc.property(blueprints, blueprints, rules, steps, (a, b, rule, steps) => {
      const all = [...a, ...b];
      const model = new Map<string, Blueprint>();
      const map = new HashMap<unknown, string>(null, { equivalence: rule });
      const set = new HashSet<unknown>(null, { equivalence: rule });
      for (const [action, index, backwards] of steps) {
        const blueprint = all[index % all.length]!;
        const { spelling } = blueprint;
        const key = blueprint.build(backwards);
        const present = model.has(spelling);
        assertEquals(map.get(key), present ? spelling : undefined);
        assertEquals(set.has(key), present);
        if (action === "set") {
          model.set(spelling, blueprint);
          map.set(key, spelling);
          set.add(key);
        } else if (action === "delete") {
          model.delete(spelling);
          assertEquals([map.delete(key), set.delete(key)], [present, present]);
        } else {
          const keys = [...model.values()].map(({ build }) => build(false));
          assert(equals([...map.keys()], keys) && equals([...set], keys));
        }
      }
      assertEquals([...map.values()], [...model.keys()]);
    }),
    seeded(),
  );
});

/** Whether `compare` gives 0, or `undefined` if the two have no order. */
function ties(a: unknown, b: unknown): boolean | undefined {
  try {
    return compare(a, b) === 0;
  } catch (error) {
    assert(String(error).startsWith("TypeError: Cannot compare"), `${error}`);
  }
}

/** The key that the store is given, or `undefined` if `KvMap` refuses it. */
async function bytesOf(kv: Deno.Kv, key: unknown): Promise<string | undefined> {
  try {
    await new KvMap(kv, { prefix: "m" }).set(key, 0);
  } catch (error) {
    assert(/^(Type|Range)Error: Cannot \w+ /.test(String(error)), `${error}`);
    return undefined;
  }
  const [entry] = await rawEntries(kv);
  await kv.delete(entry!.key);
  return String(entry!.key);
}

Deno.test("equality, order and stored bytes agree where each is defined", async () => {
  using kv = await Deno.openKv(":memory:");
  const verdicts = new Set<string>();
  await fc.assert(
    fc.asyncProperty(blueprints, async (all) => {
      const samples = [];
      for (const { build, spelling } of all) {
        for (const value of [build(false), build(true)]) {
          samples.push({ spelling, value, bytes: await bytesOf(kv, value) });
        }
      }
      for (const a of samples) {
        for (const b of samples) {
          const same = a.spelling === b.spelling;
          const answers = {
            equals: equals(a.value, b.value),
            order: ties(a.value, b.value),
            bytes: a.bytes && b.bytes && a.bytes === b.bytes,
          };
          for (const [judge, answer] of Object.entries(answers)) {
            if (answer === undefined) continue;
            assertEquals(answer, same, `${judge}: ${a.spelling} ${b.spelling}`);
            verdicts.add(`${judge} ${answer}`);
          }
        }
      }
    }),
    seeded(60),
  );
  assertEquals(verdicts.size, 6);
});

class Fault extends Error {}

function fault(): never {
  throw new Fault();
}

class Unhashable {
  hashCode = fault;
  equals = fault;
}

const cycle: unknown[] = [];
cycle.push(cycle);

/** Parts that make a walk throw. */
const traps: [() => unknown, new () => Error][] = [
  [
    () => Object.defineProperty({}, "", { enumerable: true, get: fault }),
    Fault,
  ],
  [() => Object.defineProperty([0], 0, { get: fault }), Fault],
  [() => new Unhashable(), Fault],
  [() => new URLSearchParams(), Fault],
  [() => cycle, TypeError],
  [() => Array(2 ** 32 - 1), RangeError],
];

/** Keys in which the trap comes after a part that has been read. */
const settings: ((sound: unknown, trap: unknown) => unknown)[] = [
  (_, trap) => trap,
  (sound, trap) => [sound, trap],
  (sound, trap) => ({ a: sound, b: trap }),
  (sound, trap) => new Map([[sound, [trap]]]),
];

Deno.test("a throw from a getter, a callback or a limit leaves no state", async () => {
  const equivalence = byValueWith(URLSearchParams, fault);
  await fc.assert(
    fc.property(
      blueprints,
      fc.constantFrom(...traps),
      fc.constantFrom(...settings),
      (all, [trap, type], setting) => {
        const keys = all.map(({ build }) => build(false));
        const hashes = keys.map(hash);
        const [absent, ...rest] = new HashSet(keys);
        const map = new HashMap(rest.map((key, i) => [key, i]), {
          equivalence,
        });
        const set = new HashSet(rest, { equivalence });

        for (const sound of [absent, rest[0]]) {
          const bad = setting(sound, trap());
          for (
            const use of [
              () => equivalence.hash(bad),
              () => map.set(bad, -1),
              () => map.update(bad, () => -1),
              () => map.setAll([[sound, -1], [bad, -1]]),
              () => set.add(bad),
              () => set.addAll([sound, bad]),
            ]
          ) assertThrows(use, type);
          assertThrows(() => map.update(sound, fault), Fault);
        }
        assertThrows(() => map.getOrInsertComputed(absent, fault), Fault);

        assertEquals(keys.map(hash), hashes);
        assert(equals([...map.keys()], rest) && equals([...set], rest));
        rest.forEach((key, i) => assert(map.get(key) === i && set.has(key)));
        assert(!map.has(absent) && !set.has(absent));
        assertEquals(map.set(absent, -1).get(absent), -1);
      },
    ),
    seeded(),
  );
});

Deno.test("a getter may use the package in the middle of a walk", async () => {
  await fc.assert(
    fc.property(blueprints, ([outer, ...others]) => {
      const inner = new HashSet();
      const busy = (value: unknown) => ({
        enumerable: true,
        get() {
          for (const { build } of others) inner.add(build(false));
          return value;
        },
      });
      const part = outer!.build(false);
      const pairs = [
        [Object.defineProperty([part, 0, 2], 1, busy(1)), [part, 1, 2]],
        [Object.defineProperty({ a: part }, "b", busy(1)), { a: part, b: 1 }],
      ];
      for (const [key, plain] of pairs) {
        assertEquals(hash(key), hash(plain));
        assert(new HashSet([key]).has(plain) && new HashSet([plain]).has(key));
      }
    }),
    seeded(100),
  );
});
