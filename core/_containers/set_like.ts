import { wrongType } from "../_checks/assert.ts";
import { areEqual } from "../_values/equal.ts";
import { hashValue } from "../_values/hash.ts";
import { isReference } from "../_values/is.ts";
import { isBuiltIn } from "../_values/kind.ts";
import { isCollection } from "../_values/protocol.ts";
import { byIdentity } from "../equivalence.ts";
import type { SetLike } from "../interfaces.ts";

/**
 * The argument of a set operation, checked and ready to use.
 *
 * @internal
 */
export interface Operand<T> {
  size: number;
  has(value: T): boolean;
  /** Asks for the iterator at once, as the specification does. */
  keys(): Iterable<T>;
}

/**
 * Reads a set-like argument as the specification's GetSetRecord does.
 *
 * The specification asks `other.has` or walks `other.keys`, whichever is less
 * work, which gives one answer only if both sides share a rule. So a collection
 * known to have another rule is first regrouped under `rule`, which is
 * `byValue` unless `regroup` is given.
 */
export function operand<T>(
  other: SetLike<T>,
  rule?: object,
  regroup: (keys: Iterable<T>) => Operand<T> = regroupByValue,
): Operand<T> {
  const refuse = () =>
    wrongType("use the argument as a set", other, "{ size, has, keys }");
  if (!isReference(other)) throw refuse();
  const size = Math.trunc(+other.size);
  if (Number.isNaN(size)) throw refuse();
  if (size < 0) {
    throw new RangeError(`Cannot use a set whose size is ${size}`);
  }
  const { has } = other;
  if (typeof has !== "function") throw refuse();
  const { keys } = other;
  if (typeof keys !== "function") throw refuse();
  const elements = () => {
    const iterator = keys.call(other);
    return { [Symbol.iterator]: () => iterator };
  };

  const otherRule = ruleOf(other);
  if (!rule || !otherRule || otherRule === rule) {
    return { size, has: (value) => !!has.call(other, value), keys: elements };
  }
  return regroup(elements());
}

/** What stands for a set's rule, if that is known. */
function ruleOf(set: object): object | undefined {
  if (isBuiltIn(set, "Set") || isBuiltIn(set, "Map")) return byIdentity;
  return isCollection(set) ? set.equivalence ?? set._keyRule?.() : undefined;
}

/** It does without the hash table, which a sorted collection need not load. */
function regroupByValue<T>(keys: Iterable<T>): Operand<T> {
  const distinct: T[] = [];
  const byHash = new Map<number, T[]>();
  const isAmong = (peers: T[], key: T) =>
    peers.some((peer) => areEqual(peer, key));
  for (const key of keys) {
    const hash = hashValue(key);
    const peers = byHash.get(hash) ?? [];
    if (isAmong(peers, key)) continue;
    byHash.set(hash, [...peers, key]);
    distinct.push(key);
  }
  return {
    size: distinct.length,
    has: (key) => isAmong(byHash.get(hashValue(key)) ?? [], key),
    keys: () => distinct,
  };
}

/** Whether `b` has every element of `a`. */
export function isSubset<T>(a: Operand<T>, b: Operand<T>): boolean {
  if (a.size > b.size) return false;
  for (const value of a.keys()) if (!b.has(value)) return false;
  return true;
}

/** Whether two sets share no element. It reads the smaller one. */
export function areDisjoint<T>(a: Operand<T>, b: Operand<T>): boolean {
  return a.size <= b.size ? !some(a.keys(), b.has) : !some(b.keys(), a.has);
}

function some<T>(values: Iterable<T>, test: (value: T) => boolean): boolean {
  for (const value of values) if (test(value)) return true;
  return false;
}
