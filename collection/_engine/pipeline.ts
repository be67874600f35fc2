// What the sync and async loops share: a chain's processors in one flat array,
// and a stack of the inputs being read. Nothing recurses, so a chain of any
// length runs in constant stack space.

import { KeyRule } from "../../core/_values/key_rule.ts";
import type { ItemCallback } from "../_arguments/answers.ts";
import { Items, type KeyCopier, keyCopier, type Rule } from "./items.ts";
import {
  filterStep,
  type Fold,
  mapStep,
  type Operation,
  type Processor,
} from "./processor.ts";

/** @internal An iterator of either kind. */
export type AnyIterator = Iterator<unknown> | AsyncIterator<unknown>;

/** @internal How to make the items of a collection: a source and a chain. */
export type Plan =
  & { readonly rule: Rule }
  & (
    | {
      /** An iterator yields `[key, value]` pairs, unless the rule is `LIST`. */
      readonly open: () => Items | AnyIterator;
      /** Frees a source that is live already, if an async pipeline ends unstarted. */
      readonly discard?: () => unknown;
    }
    | { readonly before: Plan; readonly operation: Operation }
  );

// The roles of a processor. The synchronous loop inlines the steps of the first two.
export const MAP = 0;
export const FILTER = 1;
export const SPREAD = 2;
export const FOLD = 3;
const OTHER = 4;

function roleOf({ callback, step, spreads }: Processor): number {
  if (callback && step === mapStep) return MAP;
  if (callback && step === filterStep) return FILTER;
  return spreads ? SPREAD : OTHER;
}

/** A processor in one fixed shape, which keeps the loops monomorphic. */
export interface ActiveProcessor {
  callback: ItemCallback | undefined;
  step: Processor["step"];
  /** The rule of its input. */
  readonly rule: Rule;
  readonly role: number;
  /** The key of the next item if the input is a list, and otherwise -1. */
  position: number;
  readonly processor: Processor;
}

/** An input being read: `items`, or else `iterator`. */
export interface Input {
  readonly items: Items | undefined;
  readonly iterator: AnyIterator | undefined;
  readonly paired: boolean;
  /** The index of the processor that its items go to. */
  readonly target: number;
  position: number;
}

export abstract class Pipeline {
  /** The item that the last advance reached. */
  value: unknown;
  /** Its key, unless the collection is a list. */
  protected key: unknown;
  protected processors: ActiveProcessor[] = [];
  protected readonly inputs: Input[] = [];
  /** The last processor that wants no more input. */
  protected lastStopped = -1;
  protected fold: Fold | undefined;
  #ended = 0;
  #sourceRule: KeyRule<unknown> | undefined;
  #rule: Rule;
  #copiesKeys = false;
  #copyKey: KeyCopier | undefined;

  /** The item that the last advance reached, as a value or as `[key, value]`. */
  item(withKey: boolean): unknown {
    return withKey ? [this.ownKey(), this.value] : this.value;
  }

  /** Its key, in a form that is safe to hand out. Each call can make a copy. */
  ownKey(): unknown {
    return this.#copyKey ? this.#copyKey(this.key) : this.key;
  }

  /** Starts the processors and opens the source. */
  protected start(plan: Plan, fold?: Operation<Fold>): void {
    const { rule } = plan;
    this.#rule = rule;
    const links = [];
    for (; "before" in plan; plan = plan.before) links.push(plan);
    for (let i = links.length - 1; i >= 0; i--) {
      const { operation, before } = links[i]!;
      this.#add(operation, before.rule);
    }
    if (fold) this.fold = this.#add(fold, rule, FOLD);
    this.#sourceRule = plan.rule && KeyRule.of({ equivalence: plan.rule });
    this.#read(plan.open(), 0, !!plan.rule);
  }

  #add<S extends Processor>(
    operation: Operation<S>,
    rule: Rule,
    role?: number,
  ): S {
    const index = this.processors.length;
    const processor = operation(() => {
      if (index > this.lastStopped) this.lastStopped = index;
    }, rule);
    const { callback, step } = processor;
    role ??= roleOf(processor);
    const position = rule ? -1 : 0;
    this.processors.push({ callback, step, rule, role, position, processor });
    return processor;
  }

  #read(source: Items | AnyIterator, target: number, paired: boolean): void {
    const isInMemory = source instanceof Items;
    if (isInMemory) this.willRead(source);
    if (isInMemory && source.keys && source.copier()) this.#copyKeys();
    this.inputs.push({
      items: isInMemory ? source : undefined,
      iterator: isInMemory ? undefined : source,
      paired,
      target,
      position: 0,
    });
  }

  /** Takes note of a key from an iterator, before any processor sees it. */
  protected noteKey(key: unknown): void {
    if (this.#copiesKeys || typeof key !== "object") return;
    if (this.#sourceRule?.canChange(key)) this.#copyKeys();
  }

  /** From now on, gives each callback and each step a key of its own. */
  #copyKeys(): void {
    if (this.#copiesKeys) return;
    this.#copiesKeys = true;
    this.#copyKey = keyCopier(this.#rule);
    for (const active of this.processors) {
      const { callback, step, rule } = active;
      const copy = keyCopier(rule);
      if (!copy) continue;
      active.callback = callback &&
        ((value, key) => callback(value, copy(key)));
      active.step = (answer, value, key) => step(answer, value, copy(key));
    }
  }

  /** Makes what a processor has put out the next input of the processor `target`. */
  protected spread(output: unknown, target: number): void {
    const source = output instanceof Items
      ? output
      : Array.isArray(output)
      ? new Items(output)
      : this.iterate(output as object);
    this.#read(source, target, false);
  }

  /** Is told of the items of each new input. */
  protected willRead(_items: Items): void {}

  protected abstract iterate(iterable: object): AnyIterator;

  /** The input to read next. When there is none, processors are ended in turn. */
  protected input(): Input | undefined {
    const { inputs, processors } = this;
    while (inputs.length === 0) {
      const index = Math.max(this.#ended, this.lastStopped);
      if (index >= processors.length) return undefined;
      const { processor } = processors[index]!;
      const rest = processor.end?.();
      if (!processor.hasMore?.()) this.#ended = index + 1;
      if (rest) this.spread(rest, index + 1);
    }
    return inputs[inputs.length - 1];
  }

  /** Ends the pipeline, and returns the processors that have something to free. */
  protected release(): Processor[] {
    const open = [];
    for (const { processor } of this.processors) {
      if (processor.close) open.push(processor);
    }
    this.processors = [];
    return open;
  }
}
