let ids: WeakMap<WeakKey, number> | undefined;
let lastId = 0;

/**
 * A positive integer that belongs to `target` alone and is never reused. It
 * neither touches the target nor keeps it alive.
 */
export function identityOf(target: WeakKey): number {
  let id = (ids ??= new WeakMap()).get(target);
  if (id === undefined) ids.set(target, id = ++lastId);
  return id;
}
