// Generated values of every kind that `equals` knows, with a model of equality.
//
// A blueprint builds a new value on each call, and spells it as text. Two values
// are equal exactly when they have the same spelling.

import * as fc from "fast-check";
import { HashMap } from "../map/hash_map.ts";
import { HashSet } from "../set/hash_set.ts";
import { Colliding, Entity } from "./contracts/keys.ts";

/** A recipe for a value. */
export interface Blueprint {
  spelling: string;
  /** With `backwards`, whatever has no order is filled in the other order. */
  build(backwards: boolean): unknown;
}

const [entity, twin] = [new Entity(1), new Entity(1)];
const [symbol, namesake] = [Symbol("s"), Symbol("s")];

const leaves: ((backwards: boolean) => unknown)[] = [
  ...[undefined, null, true, false, 1, 1.5, 2 ** 40, NaN, Infinity, 0n, 1n]
    .map((value) => () => value),
  ...["", "1", "a", "a\0", "ab", symbol, namesake, Symbol.for("s")]
    .map((value) => () => value),
  ...[entity, twin, Math.min, Math.max].map((value) => () => value),
  (backwards) => backwards ? -0 : 0,
  () => new Date(1),
  () => new Date(NaN),
  () => /a/,
  () => /a/g,
  () => new URL("file:///a"),
  () => new URL("file:///b"),
  () => Uint8Array.of(1),
  () => Int8Array.of(1),
  () => Float64Array.of(NaN, 8),
  () => Uint8Array.of(1).buffer,
  (backwards) =>
    backwards
      ? new DataView(Uint8Array.of(9, 1).buffer, 1)
      : new DataView(Uint8Array.of(1).buffer),
  () => Temporal.PlainDate.from("2026-03-01"),
  () => Temporal.PlainDate.from("2026-03-02"),
  () => new Colliding(1),
  () => new Colliding(2),
];

const NAMES = ["a", "b", "0", "__proto__", "constructor", symbol];

function unordered(
  type: string,
  entries: [Blueprint, Blueprint][],
  make: (entries: [unknown, unknown][], backwards: boolean) => unknown,
): Blueprint {
  const distinct = [
    ...new Map(entries.map((e) => [e[0].spelling, e])).values(),
  ];
  const spellings = distinct.map(([k, v]) => `${k.spelling}:${v.spelling}`);
  return {
    spelling: `${type}{${spellings.sort()}}`,
    build: (backwards) =>
      make(
        (backwards ? distinct.toReversed() : distinct)
          .map(([k, v]) => [k.build(backwards), v.build(backwards)]),
        backwards,
      ),
  };
}

function blueprintsOver(leaf: fc.Arbitrary<number>): fc.Arbitrary<Blueprint> {
  const name = fc.nat(NAMES.length - 1).map((i): Blueprint => ({
    spelling: `name ${i}`,
    build: () => NAMES[i],
  }));
  return fc.letrec<{ any: Blueprint }>((tie) => {
    const few = <T>(part: fc.Arbitrary<T>) => fc.array(part, { maxLength: 3 });
    const pairs = few(fc.tuple(tie("any"), tie("any")));
    const twins = few(tie("any").map((b): [Blueprint, Blueprint] => [b, b]));
    return {
      any: fc.oneof(
        { maxDepth: 3, depthSize: "xsmall" },
        leaf.map((i) => ({ spelling: `leaf ${i}`, build: leaves[i]! })),
        few(tie("any")).map((parts) => ({
          spelling: `[${parts.map((part) => part.spelling)}]`,
          build: (backwards: boolean) => parts.map((p) => p.build(backwards)),
        })),
        few(fc.tuple(name, tie("any"))).map((fields) =>
          unordered(
            "record",
            fields,
            (entries, backwards) =>
              Object.setPrototypeOf(
                Object.fromEntries(entries),
                backwards ? null : Object.prototype,
              ),
          )
        ),
        pairs.map((e) => unordered("Map", e, (all) => new Map(all))),
        pairs.map((e) => unordered("HashMap", e, (all) => new HashMap(all))),
        twins.map((e) =>
          unordered("Set", e, (all) => new Set(all.map(([key]) => key)))
        ),
        twins.map((e) =>
          unordered("HashSet", e, (all) => new HashSet(all.map(([k]) => k)))
        ),
      ),
    };
  }).any;
}

/** Lists of blueprints made of the same few leaves, so that many nearly match. */
export const relatedBlueprints: fc.Arbitrary<Blueprint[]> = fc
  .array(fc.nat(leaves.length - 1), { minLength: 2, maxLength: 4 })
  .chain((chosen) =>
    fc.array(blueprintsOver(fc.constantFrom(...chosen)), {
      minLength: 8,
      maxLength: 8,
    })
  );
