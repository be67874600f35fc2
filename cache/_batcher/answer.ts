// Reads what a `Batcher`'s function answered.

import { wrongTypeRedacted } from "../../core/_checks/assert.ts";
import { outline } from "../../core/_checks/show.ts";
import { Table } from "../../core/_table/table.ts";
import { isIterable, isObject, isReference } from "../../core/_values/is.ts";
import type { KeyRule } from "../../core/_values/key_rule.ts";
import { isCollection } from "../../core/_values/protocol.ts";

/** The results in the order of `requests`, with a hole for each that was left out. */
export function resultsFor<K>(
  requests: readonly K[],
  answer: unknown,
  rule: KeyRule<K>,
): readonly unknown[] {
  if (Array.isArray(answer)) return byPosition(requests, answer);
  if (!isIterable(answer) || !("get" in Object(answer))) {
    throw wrongTypeRedacted(
      "read a batch's results",
      answer,
      "an array or a map",
    );
  }
  // A `Map` finds a primitive as a table would, so it needs no copy.
  const isNativeMap = Object.getPrototypeOf(answer) === Map.prototype;
  if (isNativeMap && !rule.isCustom && !requests.some(isReference)) {
    return fromNativeMap(requests, answer as Map<K, unknown>);
  }
  const entries = pairsOf(answer);
  if (!entries) return byPosition(requests, [...answer]);
  const { equivalence } = rule;
  const table = new Table<K, unknown>({ equivalence, copyKeys: false });
  for (const { 0: key, 1: result } of entries) table.set(key as K, result);
  const results = Array(requests.length);
  requests.forEach((request, i) => {
    const slot = table.find(request);
    if (slot >= 0) results[i] = table.valueAt(slot);
  });
  return results;
}

/** Whether a result is an `Error`, of this realm or another. */
export function isError(result: unknown): boolean {
  return isObject(result) &&
    (result instanceof Error ||
      Object.prototype.toString.call(result) === "[object Error]");
}

function fromNativeMap<K>(
  requests: readonly K[],
  map: Map<K, unknown>,
): readonly unknown[] {
  const results = Array(requests.length);
  requests.forEach((request, i) => {
    const result = map.get(request);
    if (result !== undefined || map.has(request)) results[i] = result;
  });
  return results;
}

function byPosition(
  requests: readonly unknown[],
  results: readonly unknown[],
): readonly unknown[] {
  if (results.length === requests.length) return results;
  // With the wrong length, no result can be trusted to be in its place.
  throw new RangeError(
    `Cannot read a batch's results: found ${results.length}, expected ${requests.length}`,
  );
}

type AnswerPairs = Iterable<readonly [unknown, unknown]>;

interface Members {
  isList?(): boolean;
  groups?(): AnswerPairs;
  entries?(): AnswerPairs;
}

/** Each key with what `get` gives for it, or `undefined` if the answer is a list. */
function pairsOf(answer: Iterable<unknown>): AnswerPairs | undefined {
  if (!isCollection(answer)) return checkedPairs(answer);
  // Of this package's collections, only the plain maps iterate as such entries.
  const members = answer as Members;
  const isList = members.isList?.() ??
    ["FixedArray", "TypedList"].includes(answer._type());
  if (isList) return undefined;
  return members.groups?.() ?? members.entries?.() ?? checkedPairs(answer);
}

function* checkedPairs(items: Iterable<unknown>): AnswerPairs {
  for (const item of items) {
    if (!isObject(item) || !(0 in item)) {
      throw new TypeError(
        `Cannot read a batch's results: found the entry ${
          outline(item)
        }, expected a [request, result] pair`,
      );
    }
    yield item as [unknown, unknown];
  }
}
