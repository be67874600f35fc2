// The properties of a plain object: which ones count, and how one is added.

/** An object, read by property name. */
export type Fields = Record<PropertyKey, unknown>;

/** Whether an object has an enumerable property of its own under this name. */
export function hasEnumerable(value: object, name: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(value, name);
}

/** The own enumerable symbols of an object. */
export function symbolsOf(value: object): symbol[] {
  const symbols = Object.getOwnPropertySymbols(value);
  return symbols.length
    ? symbols.filter((symbol) => hasEnumerable(value, symbol))
    : symbols;
}

/** The names of the properties that a plain object is compared by. */
export function namesOf(value: object): PropertyKey[] {
  const symbols = symbolsOf(value);
  const names = Object.keys(value);
  return symbols.length ? [...names, ...symbols] : names;
}

/** Adds a property to a plain object that is being built, and returns the object. */
export function withField(
  record: Fields,
  name: PropertyKey,
  value: unknown,
): Fields {
  // Assigning to an inherited name, such as `__proto__`, could run a setter.
  if (name in Object.prototype) return { ...record, [name]: value };
  record[name] = value;
  return record;
}

/** A data property that a prototype has of its own. It runs no ordinary getter. */
export function ownValue(prototype: object, name: PropertyKey): unknown {
  const found = Object.getOwnPropertyDescriptor(prototype, name);
  // To freeze the built-ins, Node.js turns their data properties into accessors.
  const isFrozenBuiltIn = found?.set && !found.configurable;
  return isFrozenBuiltIn ? (prototype as Fields)[name] : found?.value;
}

/** The name of the class that a prototype belongs to, if it has its own `constructor`. */
export function classNameOf(prototype: object): string | undefined {
  return (ownValue(prototype, "constructor") as { name?: string })?.name;
}
