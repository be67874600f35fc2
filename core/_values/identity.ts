// A number for each object that is compared by identity.

let ids: WeakMap<WeakKey, number> | undefined;
let lastId = 0;

/**
 * A positive integer that belongs to `target` alone and is never reused. It
 * neither touches the target nor keeps it alive.
 */
export function identityOf(target: WeakKey): number {
  ids ??= new WeakMap();
  const known = ids.get(target);
  if (known !== undefined) return known;
  lastId++;
  ids.set(target, lastId);
  return lastId;
}
