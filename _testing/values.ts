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
  // Either side of the sizes at which a table could store a part in another way.
  ...[-1, 2 ** 30, 2 ** 31 - 1, 2 ** 31, -(2 ** 31), 2 ** 32, 2 ** 32 + 1]
    .map((value) => () => value),
  ...[2 ** 53, 5e-324, 0.1, -Infinity, -1n, 2n ** 32n, 2n ** 64n, 2n ** 200n]
    .map((value) => () => value),
  ...["\0", "\0\0", "b", "é", "\u0161", "\ud800", "😀", "01", "4294967296"]
    .map((value) => () => value),
  ...[4, 5, 8, 9, 16, 17, 64, 300, 16_384].flatMap((length) =>
    ["x", "y", "\u0178"].map((last) => () => last.padStart(length, "x"))
  ),
  ...[0, -1, 2 ** 32, 2 ** 40, 8.64e15].map((time) => () => new Date(time)),
];

const NAMES = [
  ...["", "a", "b", "0", "-0", "\0", "a.b", "\ud800", "n".repeat(70), symbol],
  ...["__proto__", "constructor", "hasOwnProperty", "length", "then", "equals"],
];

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

function list(parts: Blueprint[]): Blueprint {
  return {
    spelling: `[${parts.map((part) => part.spelling)}]`,
    build: (backwards) => parts.map((part) => part.build(backwards)),
  };
}

function record(fields: [Blueprint, Blueprint][]): Blueprint {
  return unordered(
    "record",
    fields,
    (entries, backwards) =>
      Object.setPrototypeOf(
        Object.fromEntries(entries),
        backwards ? null : Object.prototype,
      ),
  );
}

type Blueprints = fc.Arbitrary<Blueprint>;

function few<T>(part: fc.Arbitrary<T>): fc.Arbitrary<T[]> {
  return fc.array(part, { maxLength: 3 });
}

function flat(leaf: Blueprints, name: Blueprints): Blueprints {
  return fc.oneof(
    leaf,
    few(leaf).map(list),
    fc.array(leaf, { maxLength: 20, size: "max" }).map(list),
    few(fc.tuple(name, leaf)).map(record),
  );
}

function nested(leaf: Blueprints, name: Blueprints): Blueprints {
  return fc.letrec<{ any: Blueprint }>((tie) => {
    const pairs = few(fc.tuple(tie("any"), tie("any")));
    const twins = few(tie("any").map((b): [Blueprint, Blueprint] => [b, b]));
    return {
      any: fc.oneof(
        { maxDepth: 3, depthSize: "xsmall" },
        leaf,
        few(tie("any")).map(list),
        few(fc.tuple(name, tie("any"))).map(record),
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

/** A few neighbours out of `builds`, and a few from anywhere. */
function someOf(builds: Blueprint["build"][]): fc.Arbitrary<Blueprints> {
  const index = fc.noBias(fc.nat(builds.length - 1));
  return fc.tuple(index, fc.array(index, { maxLength: 2 })).map(([i, others]) =>
    fc.constantFrom(i, (i + 1) % builds.length, ...others)
      .map((i) => ({ spelling: `#${i}`, build: builds[i]! }))
  );
}

function related(shape: typeof flat, count: number): fc.Arbitrary<Blueprint[]> {
  return fc.tuple(someOf(leaves), someOf(NAMES.map((name) => () => name)))
    .chain(([leaf, name]) =>
      fc.array(shape(leaf, name), { minLength: count, maxLength: count })
    );
}

/** Lists of blueprints made of the same few leaves, so that many nearly match. */
export const relatedBlueprints: fc.Arbitrary<Blueprint[]> = related(nested, 8);

/** The same for the commonest keys: a leaf, or one array or record of leaves. */
export const flatBlueprints: fc.Arbitrary<Blueprint[]> = related(flat, 12);
