// A result that is not kept as it is, because it can fail later or be used up.

import { isObject } from "../../core/_values/is.ts";
import type { OpenCall } from "./open_call.ts";

/** @internal */
export abstract class Shared {
  #isShared: undefined;

  /** Unlike `instanceof`, this runs no trap of a proxy. */
  static is(value: unknown): value is Shared {
    return isObject(value) && #isShared in value;
  }

  /** Whether the work has ended, so that no change to arguments can matter. */
  abstract get isDone(): boolean;

  /**
   * What one more caller gets, or `undefined` if it must run the function itself.
   * `call` is absent if its arguments cannot change.
   */
  abstract join(call: OpenCall | undefined): object | undefined;
}
