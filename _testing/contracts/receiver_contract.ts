// What the methods of a map or set owe to subclasses and to wrong receivers.

import { assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";

/** The public methods and getters of a collection, apart from those for printing. */
function membersOf(collection: object) {
  const members = new Map<PropertyKey, (...args: unknown[]) => unknown>();
  let owner = Object.getPrototypeOf(collection);
  while (owner.constructor.name !== "Container") {
    for (const name of Reflect.ownKeys(owner)) {
      if (/^(_|constructor$)/.test(String(name)) || members.has(name)) continue;
      const { get, value } = Object.getOwnPropertyDescriptor(owner, name)!;
      members.set(name, get ?? value);
    }
    owner = Object.getPrototypeOf(owner);
  }
  return members;
}

/**
 * Adds the tests to the current `describe`. `calls` has sound arguments for each
 * method that takes any.
 */
export function receiverContract(
  sample: () => object,
  calls: Record<string, unknown[]>,
): void {
  const members = () =>
    Array.from(
      membersOf(sample()),
      ([name, member]) => ({ name, member, args: calls[name as string] }),
    );

  it("throws a TypeError for a wrong receiver", () => {
    const heir = Object.create(Object.getPrototypeOf(sample()));
    for (const { member, args = [] } of members()) {
      for (const receiver of [undefined, {}, new Map(), new Set(), heir]) {
        assertThrows(() => member.apply(receiver, args), TypeError);
      }
    }
  });

  it("calls no public method that a subclass could override", () => {
    const called: PropertyKey[] = [];
    for (const { member, args } of members()) {
      if (!args && member.length) continue;
      const collection = sample();
      for (const { name } of members()) {
        Object.defineProperty(collection, name, {
          get: () => void called.push(name),
        });
      }
      member.apply(collection, args ?? []);
    }
    assertEquals(called, []);
  });
}
