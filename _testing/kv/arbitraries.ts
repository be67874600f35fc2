// Random data of every type that `KvMap` stores.

import * as fc from "fast-check";
import { HashMap } from "../../map/hash_map.ts";
import { HashSet } from "../../set/hash_set.ts";

const unit = fc.constantFrom(
  ..."ab\0\x01\x02\x7f\x80\u07ff\u0800\ufeff\ufffd\uffff\u{10ffff}",
  "\ud800",
  "\udfff",
);

/** Strings of awkward characters, on both sides of every fast path. */
export const text: fc.Arbitrary<string> = fc.oneof(
  fc.string({ unit, maxLength: 4 }),
  fc.string({ unit: "binary", maxLength: 4 }),
  fc.tuple(fc.nat(70), unit).map(([count, last]) => "x".repeat(count) + last),
);

/** Doubles, with the ones that equality treats specially well represented. */
export const number: fc.Arbitrary<number> = fc.oneof(
  fc.constantFrom(0, -0, NaN, 1, Infinity, -Infinity),
  fc.integer(),
  fc.double(),
);

const bytes = fc.uint8Array({ maxLength: 3 }).map((x) => Uint8Array.from(x));
const floats = fc.array(number, { maxLength: 2 });

function nested(leaf: fc.Arbitrary<unknown>, name: fc.Arbitrary<string>) {
  return fc.letrec((tie) => {
    const list = fc.array(tie("data"), { maxLength: 2 });
    const pairs = <K>(key: fc.Arbitrary<K>) =>
      fc.array(fc.tuple(key, tie("data")), { maxLength: 2 });
    return {
      data: fc.oneof(
        { maxDepth: 2 },
        { arbitrary: leaf, weight: 5 },
        list,
        list.map((items) => new Set(items)),
        list.map((items) => new HashSet(items)),
        pairs(name).map((entries) => Object.fromEntries(entries)),
        pairs(tie("data")).map((entries) => new Map(entries)),
        pairs(tie("data")).map((entries) => new HashMap(entries)),
      ),
    };
  }).data;
}

/** Data that always fits in a key. */
export const data: fc.Arbitrary<unknown> = nested(
  fc.oneof(
    fc.constantFrom(undefined, null, false, true),
    number,
    text,
    fc.bigInt(),
    fc.date(),
    bytes,
    bytes.map(({ buffer }) => buffer),
    bytes.map(({ buffer }) => new DataView(buffer)),
    floats.map((elements) => Float32Array.from(elements)),
    floats.map((elements) => Float64Array.from(elements)),
    fc.constantFrom(/a/, /a/g, /[/]\n/u, new URL("https://example.com/?a")),
  ),
  fc.oneof(text, fc.constantFrom("__proto__", "constructor", "0")),
);

/** Data of so few forms that two draws are often equal, or nearly so. */
export const similarData: fc.Arbitrary<unknown> = nested(
  fc.constantFrom(0, -0, "", undefined),
  fc.constantFrom("a", "b"),
);

/** An equal value that differs in all that equality ignores. */
export function twinOf(value: unknown): unknown {
  const twins = (entries: Iterable<[unknown, unknown]>) =>
    [...entries].reverse().map(twinOf) as [string, unknown][];
  if (value === 0) return -value;
  if (Array.isArray(value)) return value.map(twinOf);
  if (value instanceof Set) return new Set([...value].reverse().map(twinOf));
  if (value instanceof HashSet) {
    return new HashSet([...value].reverse().map(twinOf));
  }
  if (value instanceof Map) return new Map(twins(value));
  if (value instanceof HashMap) return new HashMap(twins(value));
  if (value instanceof Float32Array || value instanceof Float64Array) {
    return value.map((element) => element || -element);
  }
  if (value && Object.getPrototypeOf(value) === Object.prototype) {
    const twin = Object.fromEntries(twins(Object.entries(value)));
    return Object.setPrototypeOf(twin, null);
  }
  return value;
}
