// A result that is not kept as it is, because it can fail later or be used up.

import { isObject } from "../../core/_values/is.ts";
import type { OpenCall } from "./open_call.ts";

/** @internal */
export abstract class Shared {
  #isShared: undefined;
  /** What every caller gets from now on, if that has been settled. */
  final: object | undefined;

  /** Unlike `instanceof`, this runs no trap of a proxy. */
  static is(value: unknown): value is Shared {
    return isObject(value) && #isShared in value;
  }

  /**
   * What one more caller gets, or `undefined` if it must run the function itself.
   * `open` gives its call, in case it has to be repeated.
   */
  abstract join(open: () => OpenCall): object | undefined;
}
