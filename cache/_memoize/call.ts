// A call of a memoized function, as a key of a table.
//
// The table holds no arguments directly. They are sealed under their anchors (see
// `_anchors.ts`), together with the result, so the result can point at an argument
// without keeping it alive. A look-up brings the anchors that open the seal.

import { areEqual } from "../../core/_values/equal.ts";
import { hashValue } from "../../core/_values/hash.ts";
import type { KeyRule } from "../../core/_values/key_rule.ts";
import { mix } from "../../core/_values/mix.ts";
import type { Hashable } from "../../core/interfaces.ts";
import { seal, unseal } from "./anchors.ts";
import type { Replay } from "./call_replay.ts";

/** The arguments of a call, with what has been worked out about them. */
export interface Arguments {
  readonly values: unknown[];
  readonly hash: number;
  readonly anchors: object[];
  readonly rule: KeyRule<unknown>;
}

/** What is under the seal. */
interface Secret {
  readonly values: unknown[];
  readonly content: object;
}

/** @internal A call that is being made or looked for. */
export class Call implements Hashable {
  /** `caller` stands for `this`, is compared by value, and holds nothing alive. */
  constructor(readonly caller: unknown, readonly args: Arguments) {}

  hashCode(): number {
    return mix(this.args.hash, hashValue(this.caller));
  }

  equals(other: unknown): boolean {
    return other instanceof SealedCall && other.equals(this);
  }
}

/** @internal A call that is stored. No two are equal: a {@link Call} finds them. */
export class SealedCall implements Hashable {
  /** The result, if it is a generator, which must be closed when the call goes. */
  replay: WeakRef<Replay> | undefined;
  readonly caller: unknown;
  readonly #hash: number;
  readonly #anchorCount: number;
  readonly #sealed: object;

  constructor(call: Call, content: object) {
    const { values, anchors } = call.args;
    this.caller = call.caller;
    this.#hash = call.hashCode();
    this.#anchorCount = anchors.length;
    this.#sealed = seal({ values, content } satisfies Secret, anchors);
  }

  hashCode(): number {
    return this.#hash;
  }

  equals(other: unknown): boolean {
    if (!(other instanceof Call)) return other === this;
    const { values, rule } = other.args;
    const stored = this.#open(other)?.values;
    return stored?.length === values.length &&
      areEqual(this.caller, other.caller) &&
      stored.every((value, i) => rule.equals(value, values[i]));
  }

  /** The content that was stored, given an equal call. */
  contentFor(call: Call): object {
    return this.#open(call)!.content;
  }

  #open({ args: { anchors } }: Call): Secret | undefined {
    return anchors.length === this.#anchorCount
      ? unseal(this.#sealed, anchors) as Secret | undefined
      : undefined;
  }
}
