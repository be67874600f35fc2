import { wrongType } from "../core/_checks/assert.ts";

/**
 * The error for a value that is no instance of `type`. If its class has the same
 * name, it comes from another copy of the package, and the error says so.
 */
export function wrongInstance(
  action: string,
  found: unknown,
  type: { name: string },
  expected: string,
): TypeError {
  if ((found as object | null)?.constructor?.name === type.name) {
    expected = `a ${type.name} of this copy of the package, not of another`;
  }
  return wrongType(action, found, expected);
}
