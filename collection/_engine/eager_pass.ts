// Runs one operation over items in memory. With one processor and one input, that takes
// a loop and none of a pipeline's set-up.
//
// `foldItems` and `chainItems` hand keys out as they are, so they are not for items that
// have a `copier`.

import { holds, type ItemCallback, settled } from "../_arguments/answers.ts";
import { Batch, Items, type Rule } from "./items.ts";
import {
  type Fold,
  mapStep,
  type Operation,
  type Processor,
  SKIP,
} from "./processor.ts";

/** Up to this size, an array that grows beats one that is cut down. */
const FEW = 16;

/** The result of a fold of the items. */
export function foldItems(items: Items, operation: Operation<Fold>): unknown {
  const { values, keys } = items;
  let isStopped = false;
  const fold = operation(() => isStopped = true, items.rule, items.size);
  const { callback, step, ignores } = fold;
  for (let i = 0; i < values.length && !isStopped; i++) {
    const value = values[i];
    const key = keys ? keys[i] : i;
    const answer = callback ? callback(value, key) : value;
    if (typeof answer !== "boolean" || answer !== ignores) {
      step(answer, value, key);
    }
  }
  return fold.result();
}

/** The items that come out of `operation`, whose keys follow `rule`. */
export function chainItems(
  items: Items,
  operation: Operation,
  rule: Rule,
): Items {
  const pass = { isStopped: false };
  const processor = operation(
    () => pass.isStopped = true,
    items.rule,
    items.size,
  );
  let output;
  try {
    output = withRest(stepThrough(items, processor, rule, pass), processor);
  } catch (error) {
    try {
      processor.close?.();
    } catch {
      // The first error is the one to report.
    }
    throw error;
  }
  processor.close?.();
  return output;
}

function stepThrough(
  { values, keys }: Items,
  { callback, step, spreads }: Processor,
  rule: Rule,
  pass: { isStopped: boolean },
): Items {
  const changesNothing = !callback && step === mapStep;
  if (changesNothing && !rule) return new Items(values);
  const output = new Batch(rule);
  for (let i = 0; i < values.length && !pass.isStopped; i++) {
    const value = values[i];
    const key = keys ? keys[i] : i;
    const result = step(callback ? callback(value, key) : value, value, key);
    if (result === SKIP) continue;
    if (spreads) output.addAll(result as Iterable<unknown>);
    else output.add(result, key);
  }
  return output.items();
}

/** `items`, and then what the processor has left: values, or else all of its output. */
function withRest(items: Items, processor: Processor): Items {
  const rest = processor.end?.();
  if (!rest) return items;
  if (rest instanceof Items) return rest;
  const rests = [[...rest as Iterable<unknown>]];
  while (processor.hasMore?.()) {
    rests.push([...processor.end!() as Iterable<unknown>]);
  }
  return new Items(items.values.concat(...rests));
}

/** What `callback` answers for each item. */
export function answersOf(items: Items, callback: ItemCallback): unknown[] {
  const { values } = items;
  const copy = items.copier();
  const keys = copy ? items.keys!.map(copy) : items.keys;
  const answers = new Array(values.length);
  for (let i = 0; i < values.length; i++) {
    answers[i] = callback(values[i], keys ? keys[i] : i);
  }
  return answers;
}

/** The values of a list for which the answer of `callback` passes `test`. */
export function passing(
  values: readonly unknown[],
  callback: ItemCallback,
  test: ((answer: unknown) => boolean) | undefined,
): unknown[] {
  // Cutting a long array down once is faster than growing one.
  const kept = values.length > FEW ? new Array(values.length) : [];
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const answer = callback(value, i);
    if (test ? test(settled(answer)) : holds(answer)) kept[count++] = value;
  }
  if (count < kept.length) kept.length = count;
  return kept;
}
