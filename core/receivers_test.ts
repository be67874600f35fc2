// What the maps and sets do with their `this`, which is what `Map` and `Set` do.

import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { HashMap, HashSet, isInteger, TypedSet } from "../mod.ts";
import { Container } from "./_containers/container.ts";

type Member = (this: unknown, ...args: unknown[]) => unknown;

/** The public methods and getters that `sample` has from its classes. */
function membersOf(sample: object): Map<PropertyKey, Member> {
  const members = new Map<PropertyKey, Member>();
  let link = Object.getPrototypeOf(sample);
  for (; link !== Container.prototype; link = Object.getPrototypeOf(link)) {
    for (const name of Reflect.ownKeys(link)) {
      if (/^(_|constructor)/.test(String(name)) || members.has(name)) continue;
      const { value, get } = Object.getOwnPropertyDescriptor(link, name)!;
      members.set(name, value ?? get);
    }
  }
  return members;
}

/** Arguments that the member accepts on a collection that holds 1 and 2. */
function argumentsFor(name: PropertyKey, other: number[] = [2, 3]): unknown[] {
  const text = String(name);
  if (/^(forEach|filter|mapValues)$/.test(text)) return [() => {}];
  if (text === "insert") return [9, 9];
  if (/^(setAll|merge)$/.test(text)) return [other.map((n) => [n, n])];
  if (/All|^is|union|intersection|ifference/.test(text)) {
    return [new Set(other)];
  }
  return [1, () => 1];
}

const pairs: [number, number][] = [[1, 1], [2, 2]];

const subjects = [
  { type: HashMap, args: [pairs], native: new Map(pairs), kin: new HashSet() },
  { type: HashSet, args: [[1, 2]], native: new Set([1]), kin: new HashMap() },
  {
    type: TypedSet,
    args: [isInteger, [1, 2]],
    native: new Set([1]),
    kin: new HashMap(),
  },
];

for (const { type, args, native, kin } of subjects) {
  const make = (target: unknown = type): object =>
    Reflect.construct(target as typeof Object, args);
  const members = membersOf(make());

  describe(type.name, () => {
    it("throws a TypeError from every member on a wrong receiver", () => {
      assertEquals(members.has("forEach") && members.has("size"), true);
      const receivers = [
        ...[undefined, null, 1, "", {}, [], native, kin, type.prototype],
        ...[Object.create(make()), new Proxy(make(), {})],
      ];
      for (const [name, member] of members) {
        for (const other of [[], [2, 3]]) {
          const args = argumentsFor(name, other);
          member.apply(make(), args);
          for (const receiver of receivers) {
            assertThrows(() => member.apply(receiver, args), TypeError);
          }
        }
      }
    });

    it("calls no member that a subclass overrides", () => {
      const Subclass = class extends (type as new () => object) {};
      const called: PropertyKey[] = [];
      for (const name of members.keys()) {
        // A typed set reads its rule once, when it is made.
        if (name === "equivalence") continue;
        Object.defineProperty(Subclass.prototype, name, {
          get: () => void called.push(name),
        });
      }
      for (const [name, member] of members) {
        for (const other of [[], [2], [1, 2], [2, 3, 4]]) {
          const args = argumentsFor(name, other);
          const results = [Subclass, type].map((target) => {
            const self = make(target);
            const result = member.apply(self, args);
            return result === self ? "this" : Deno.inspect(result);
          });
          assertEquals(results[0], results[1]);
        }
      }
      assertEquals(called, []);
    });
  });
}
