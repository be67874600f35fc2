// Marks the arrays and plain objects that are deeply frozen and canonical, so
// that a collection stores them as they are.

import { Adopter } from "./adopter.ts";

class Mark extends Adopter {
  #interned: undefined;
  static has(value: object): boolean {
    return #interned in value;
  }
}

/** Spares the test in a program that interns nothing: V8 does it on a slow path. */
let hasMarks = false;

/** Marks a value that the package made itself. Call it before freezing. */
export function markInterned(value: object): void {
  hasMarks = true;
  new Mark(value);
}

/** Whether {@link markInterned} was called on the value. */
export function isInterned(value: object): boolean {
  return hasMarks && Mark.has(value);
}
