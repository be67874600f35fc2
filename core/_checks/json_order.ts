// JSON holds the order in which a collection wrote its items, but not its `compare`.

import { compareQuickly } from "../_values/sort_keys.ts";
import { outline } from "./show.ts";

/**
 * Throws unless the revived keys or priorities of a `type` are in the standard order.
 * Otherwise they were written under another order, which would silently be lost.
 */
export function assertStandardOrder(
  revived: readonly unknown[],
  type: string,
): void {
  for (let i = 1; i < revived.length; i++) {
    const before = revived[i - 1];
    if (compareQuickly(before, revived[i]) <= 0) continue;
    throw new TypeError(
      `Cannot read a ${type} from JSON: found ${outline(before)} before ${
        outline(revived[i])
      }, expected the standard order. Pass the option compare that it had, or restore the types with reviveKey or reviveValue`,
    );
  }
}
