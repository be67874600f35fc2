// The one `FinalizationRegistry` of the package. It is never freed, because Node.js 20
// to 24 stop every finaliser of the process if a registry is freed with work waiting.
//
// So a registration outlives whatever made it. It lasts until its target is collected
// or it is cancelled, and keeps its `Finalizer` alive that long. A finaliser must
// therefore reach its owner, and any data of the user's, only through a `WeakRef`.

/** What to do once an object has been collected. */
export interface Finalizer {
  finalize(): void;
}

let registry: FinalizationRegistry<Finalizer> | undefined;

/** Runs `finalizer` after `target` is collected, unless `token` is cancelled first. */
export function whenCollected(
  target: WeakKey,
  finalizer: Finalizer,
  token?: object,
): void {
  registry ??= new FinalizationRegistry((due) => due.finalize());
  registry.register(target, finalizer, token);
}

/** Cancels every finaliser that was given this token and has not run yet. */
export function cancelFinalizers(token: object): void {
  registry?.unregister(token);
}

/** Calls `afterCollection` after the next garbage collection, if its owner is left. */
export function afterNextCollection(
  owner: WeakRef<{ afterCollection(): void }>,
): void {
  // Nothing holds this target, so the next collection frees it.
  whenCollected({}, { finalize: () => owner.deref()?.afterCollection() });
}

let collections = 0;
let isCounting = false;

/** A number that will be higher once a garbage collection has been reported. */
export function collectionCount(): number {
  if (!isCounting) {
    isCounting = true;
    whenCollected({}, { finalize: countCollection });
  }
  return collections;
}

function countCollection(): void {
  collections++;
  isCounting = false;
}
