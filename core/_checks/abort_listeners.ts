// Lets any number of callers wait on one signal through one listener.
//
// A signal searches its list of listeners on each change, so one for each caller
// would take quadratic time. Node.js 20 also warns of a leak at the eleventh.

type Callback = () => void;

interface Listener {
  readonly callbacks: Set<Callback>;
  readonly callAll: Callback;
}

/** Has a signal only while a callback waits for it. */
const listeners = /* @__PURE__ */ new WeakMap<AbortSignal, Listener>();

/** Calls `callback` when `signal` aborts. Returns a function that cancels this. */
export function onAbort(signal: AbortSignal, callback: Callback): () => void {
  const { callbacks, callAll } = listeners.get(signal) ?? listenTo(signal);
  callbacks.add(callback);
  return () => {
    if (!callbacks.delete(callback) || callbacks.size) return;
    listeners.delete(signal);
    signal.removeEventListener("abort", callAll);
  };
}

function listenTo(signal: AbortSignal): Listener {
  const callbacks = new Set<Callback>();
  const callAll = () => callbacks.forEach((callback) => callback());
  const listener = { callbacks, callAll };
  listeners.set(signal, listener);
  signal.addEventListener("abort", callAll);
  return listener;
}
