// Filters that match items with earlier ones, or with the members of another source.

import { wrongType } from "../../core/_checks/assert.ts";
import { assertOptions } from "../../core/_checks/options.ts";
import { checkedEquivalence } from "../../core/_values/key_rule.ts";
import { equals } from "../../core/equals.ts";
import type { CompareOptions } from "../../core/equivalence.ts";
import { type ItemCallback, settled } from "../_arguments/answers.ts";
import { keyReader } from "../_arguments/key.ts";
import type { Rule } from "../_engine/items.ts";
import { operand } from "../_engine/iterators.ts";
import { KeyIndex } from "../_engine/key_index.ts";
import { type Operation, SKIP } from "../_engine/processor.ts";
import { equivalenceOf, readerOf } from "../_sources/source.ts";

/** What becomes of the items that match. The others meet the opposite. */
type Verdict = "keep" | "drop";

type Options = CompareOptions<never> | undefined;

/** The callback that selects an item's key. */
export const theKey: ItemCallback = (_, key) => key;

/** Whether `select` is `equals`, or by its name another library's test of equality. */
function isComparison(select: unknown): boolean {
  return select === equals ||
    typeof select === "function" && select.length > 1 &&
      /^(is)?(deep)?(strict)?equals?$/i.test(select.name);
}

/** Matches the items that repeat an earlier one. `select` may hold the options. */
export function repeats(
  verdict: Verdict,
  select: unknown,
  options: unknown,
  isAsync: boolean,
): Operation {
  if (typeof select === "object" && !Array.isArray(select)) {
    [select, options] = [undefined, select];
  }
  const action = "compare the items";
  if (isComparison(select)) {
    throw wrongType(
      action,
      select,
      "a key, not a comparison. To compare by value, pass nothing",
    );
  }
  const rule = equivalenceOf(options as Options);
  const callback = select === undefined
    ? undefined
    : keyReader(select, action, { isAsync, rule });
  const keepsRepeats = verdict === "keep";
  return (_stop, _input, size) => {
    const seen = new KeyIndex(rule, size);
    return {
      callback,
      step(answer, value) {
        const known = seen.size;
        const isRepeat = seen.add(callback ? settled(answer) : answer) < known;
        return isRepeat === keepsRepeats ? value : SKIP;
      },
    };
  };
}

/** Matches the items whose answer is among what `members` gives for each pass. */
function among(
  verdict: Verdict,
  callback: ItemCallback | undefined,
  members: () => Iterable<unknown>,
  rule: Rule,
): Operation {
  const keepsMatches = verdict === "keep";
  return () => {
    const index = KeyIndex.of(members(), rule);
    return {
      callback,
      step(answer, value) {
        const isMatched = index.find(answer) >= 0;
        return isMatched === keepsMatches ? value : SKIP;
      },
    };
  };
}

/** Matches the items whose answer is in the iterable `list`. */
export function listed(
  verdict: Verdict,
  callback: ItemCallback,
  list: unknown,
  rule: Rule,
): Operation {
  const members = operand(list, "read the list to compare with");
  return among(verdict, callback, () => members, rule);
}

/** Matches the items for which `select` picks something in the iterable `list`. */
export function selectedIn(
  verdict: Verdict,
  select: unknown,
  list: unknown,
  options: Options,
  isAsync: boolean,
): Operation {
  const rule = equivalenceOf(options);
  const read = keyReader(select, "filter", { isAsync, rule });
  const callback: ItemCallback = isAsync
    ? read
    : (value, key) => settled(read(value, key));
  return listed(verdict, callback, list, rule);
}

/** Matches the items whose value is one of the source `other`. */
export function valuesIn(
  verdict: Verdict,
  other: unknown,
  rule: Rule,
): Operation {
  const read = readerOf(other, "compare");
  return among(verdict, undefined, () => read().values, rule);
}

/** Matches the items whose key is one of the source `other`. */
export function keysIn(
  verdict: Verdict,
  other: unknown,
  rule: Rule,
): Operation {
  const read = readerOf(other, "compare");
  const members = () => {
    const { keys, values } = read();
    return keys ?? values.keys();
  };
  return among(verdict, theKey, members, rule);
}

/** Matches the items that the source `other` has with the same key and value. */
export function pairsIn(
  verdict: Verdict,
  other: unknown,
  options: { equivalence?: unknown; keyEquivalence?: unknown } | undefined,
  ownRule: Rule,
): Operation {
  const read = readerOf(other, "compare");
  assertOptions(options, "equivalence", "keyEquivalence");
  const { equivalence, keyEquivalence = ownRule } = options ?? {};
  const keys = checkedEquivalence(keyEquivalence as Rule);
  const values = checkedEquivalence(equivalence as Rule);
  const pairs = {
    hash: ([key, value]: unknown[]) =>
      Math.imul(keys.hash(key), 0x9e3779b1) + values.hash(value),
    equals: (a: unknown[], b: unknown[]) =>
      keys.equals(a[0], b[0]) && values.equals(a[1], b[1]),
  };
  const callback: ItemCallback = (value, key) => [key, value];
  return among(verdict, callback, () => read().entries(), pairs);
}
