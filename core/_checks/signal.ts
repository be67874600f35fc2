// Abort signals. That of React Native has no `reason` and no `throwIfAborted`.

import { wrongType } from "./assert.ts";

/** Throws unless `signal` is absent, or can be listened to. */
export function assertSignal(
  signal: AbortSignal | undefined,
  action: string,
): void {
  if (signal === undefined) return;
  if (typeof signal?.addEventListener === "function") return;
  throw wrongType(action, signal, "an AbortSignal");
}

/** Why a signal was aborted, or an `AbortError` if it does not say. */
export function reasonOf(signal: AbortSignal): unknown {
  if (signal.reason !== undefined) return signal.reason;
  // React Native has no `DOMException` either.
  const error = new Error("The operation was aborted");
  error.name = "AbortError";
  return error;
}

/** Throws the reason if there is a signal, and it has been aborted. */
export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw reasonOf(signal);
}
