/** A guard that admits everything, so that a typed collection can take a contract suite. */
export const isAnything = (_value: unknown): _value is unknown => true;
