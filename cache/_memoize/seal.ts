// A result that goes as soon as any anchor of its call does, even if it points at them.
//
// It lies inside one `WeakMap` for each anchor. A look-up brings the anchors that open it.
// The result of every call but a plain one is sealed, even if it has no anchors.

import { isObject } from "../../core/_values/is.ts";
import { type Finalizer, whenCollected } from "../../weak/_registry.ts";
import type { Cache } from "../_eviction/cache.ts";
import type { Replay } from "./replay.ts";

interface Content {
  readonly result: unknown;
}

/** @internal Where a cache has a sealed result. It holds nothing of the user's alive. */
export class Place implements Finalizer {
  /** It is -1 once the entry has gone. */
  slot = -1;
  /** It is set if the call has anchors. */
  cache: WeakRef<Cache<unknown, unknown>> | undefined;

  finalize(): void {
    if (this.slot >= 0) this.cache?.deref()?.remove(this.slot);
  }
}

/** @internal */
export class Sealed {
  readonly place: Place = new Place();
  /** The result, if it is a generator, which must be closed when the entry goes. */
  replay: WeakRef<Replay> | undefined;
  readonly #outermost: object;

  constructor(result: unknown, anchors: object[]) {
    let inner: object = { result } satisfies Content;
    // Unlike an anchor, this also goes with its entry, and so leaves nothing to cancel.
    if (anchors.length) whenCollected(inner, this.place);
    for (let i = anchors.length - 1; i >= 0; i--) {
      inner = new WeakMap().set(anchors[i]!, inner);
    }
    this.#outermost = inner;
  }

  /** Unlike `instanceof`, this runs no trap of a proxy. */
  static is(value: unknown): value is Sealed {
    return isObject(value) && #outermost in value;
  }

  /** The result, given the anchors of a call that is the same. */
  open(anchors: object[]): unknown {
    let inner = this.#outermost;
    for (let i = 0; i < anchors.length; i++) {
      inner = (inner as WeakMap<object, object>).get(anchors[i]!)!;
    }
    return (inner as Content).result;
  }
}
