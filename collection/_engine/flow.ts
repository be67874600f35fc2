// What the sync and async loops share: the stages of a pass in one flat array,
// and a stack of the inputs being read. Nothing recurses, so a chain of any
// length runs in constant stack space.

import { Items, type Rule } from "./items.ts";
import { canChange, type KeyCopier, keyCopier } from "./keys.ts";
import {
  type Ask,
  type Fold,
  type Operation,
  passAnswer,
  passIfTrue,
  type Stage,
} from "./stage.ts";

/** @internal An iterator of either kind. */
export type AnyIterator = Iterator<unknown> | AsyncIterator<unknown>;

/** @internal How to make the items of a collection: a source and a chain. */
export type Plan =
  & { readonly rule: Rule }
  & (
    | {
      /** An iterator yields `[key, value]` pairs, unless the rule is `LIST`. */
      readonly open: () => Items | AnyIterator;
      /** Frees a source that is live already, if an async pass ends unstarted. */
      readonly discard?: () => unknown;
    }
    | { readonly before: Plan; readonly operation: Operation }
  );

// The roles of a stage. The synchronous loop inlines the steps of the first two.
export const MAP = 0;
export const FILTER = 1;
export const SPREAD = 2;
export const FOLD = 3;
const OTHER = 4;

function roleOf({ ask, step, spreads }: Stage): number {
  if (ask && step === passAnswer) return MAP;
  if (ask && step === passIfTrue) return FILTER;
  return spreads ? SPREAD : OTHER;
}

/** A stage in one fixed shape, which keeps the loops monomorphic. */
export interface Running {
  ask: Ask | undefined;
  step: Stage["step"];
  /** The rule of its input. */
  readonly rule: Rule;
  readonly role: number;
  /** The key of the next item if the input is a list, and otherwise -1. */
  position: number;
  readonly stage: Stage;
}

/** An input being read: `items`, or else `iterator`. */
export interface Input {
  readonly items: Items | undefined;
  readonly iterator: AnyIterator | undefined;
  readonly paired: boolean;
  /** The index of the stage that its items go to. */
  readonly target: number;
  position: number;
}

export abstract class Flow {
  /** The item that the last advance reached. */
  value: unknown;
  /** Its key, unless the collection is a list. */
  protected key: unknown;
  protected readonly stages: Running[] = [];
  protected readonly inputs: Input[] = [];
  /** The last stage that wants no more input. */
  protected cut = -1;
  protected fold: Fold | undefined;
  #ended = 0;
  #sourceRule: Rule;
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

  /** Starts the stages and opens the source. */
  protected start(plan: Plan, fold?: Operation<Fold>): void {
    const rule = this.#rule = plan.rule;
    const links = [];
    for (; "before" in plan; plan = plan.before) links.push(plan);
    for (const { operation, before } of links.reverse()) {
      this.#add(operation, before.rule);
    }
    if (fold) this.fold = this.#add(fold, rule, FOLD);
    this.#sourceRule = plan.rule;
    this.#read(plan.open(), 0, !!plan.rule);
  }

  #add<S extends Stage>(operation: Operation<S>, rule: Rule, role?: number): S {
    const index = this.stages.length;
    const stage = operation(() => {
      if (index > this.cut) this.cut = index;
    }, rule);
    const { ask, step } = stage;
    role ??= roleOf(stage);
    const position = rule ? -1 : 0;
    this.stages.push({ ask, step, rule, role, position, stage });
    return stage;
  }

  #read(source: Items | AnyIterator, target: number, paired: boolean): void {
    const whole = source instanceof Items;
    if (whole) this.willRead(source);
    if (whole && source.keys && source.copier()) this.#copyKeys();
    this.inputs.push({
      items: whole ? source : undefined,
      iterator: whole ? undefined : source,
      paired,
      target,
      position: 0,
    });
  }

  /** Takes note of a key from an iterator, before any stage sees it. */
  protected noteKey(key: unknown): void {
    if (this.#copiesKeys || typeof key !== "object") return;
    if (canChange([key], this.#sourceRule)) this.#copyKeys();
  }

  /** From now on, gives each callback and each step a key of its own. */
  #copyKeys(): void {
    if (this.#copiesKeys) return;
    this.#copiesKeys = true;
    this.#copyKey = keyCopier(this.#rule);
    for (const running of this.stages) {
      const { ask, step, rule } = running;
      const copy = keyCopier(rule);
      if (!copy) continue;
      running.ask = ask && ((value, key) => ask(value, copy(key)));
      running.step = (answer, value, key) => step(answer, value, copy(key));
    }
  }

  /** Makes what a stage has put out the next input of the stage `target`. */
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

  /** The input to read next. When there is none, stages are ended in turn. */
  protected input(): Input | undefined {
    const { inputs, stages } = this;
    while (inputs.length === 0) {
      const index = Math.max(this.#ended, this.cut);
      if (index >= stages.length) return undefined;
      this.#ended = index + 1;
      const rest = stages[index]!.stage.end?.();
      if (rest) this.spread(rest, index + 1);
    }
    return inputs[inputs.length - 1];
  }

  /** Ends the flow, and returns the stages that have something to free. */
  protected release(): Stage[] {
    const open = [];
    for (const { stage } of this.stages) if (stage.close) open.push(stage);
    this.stages.length = 0;
    return open;
  }
}
