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
