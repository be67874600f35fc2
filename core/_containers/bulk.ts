import { wrongType } from "../_checks/assert.ts";

/** Throws if a bulk method is given a string, which it would take for its letters. */
export function assertNotString(items: unknown, action: string): void {
  if (typeof items !== "string") return;
  throw wrongType(action, items, "a list. Put a single string in an array");
}
