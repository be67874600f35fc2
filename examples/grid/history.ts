// Undo and redo for any immutable state. A history is immutable too, so these
// functions can be the cases of a reducer.

/** The present state, and the states to undo and to redo, the nearest first. */
export interface History<T> {
  readonly present: T;
  readonly past?: Stack<T> | undefined;
  readonly future?: Stack<T> | undefined;
}

interface Stack<T> {
  readonly top: T;
  readonly rest: Stack<T> | undefined;
}

/** Moves on to `next`. A change that changed nothing leaves no step to undo. */
export function commit<T>(history: History<T>, next: T): History<T> {
  const { present, past } = history;
  if (next === present) return history;
  return { present: next, past: { top: present, rest: past } };
}

export function undo<T>(history: History<T>): History<T> {
  const { present, past, future } = history;
  if (!past) return history;
  return {
    present: past.top,
    past: past.rest,
    future: { top: present, rest: future },
  };
}

export function redo<T>(history: History<T>): History<T> {
  const { present, past, future } = history;
  if (!future) return history;
  return {
    present: future.top,
    past: { top: present, rest: past },
    future: future.rest,
  };
}
