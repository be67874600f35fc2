// Helpers for tests of what stays alive.

import { collectGarbage, collectNow, turn } from "../gc.ts";
import { lacks } from "../permissions.ts";

/**
 * Tells whether the object that `make` returns gets collected. A function of its
 * own makes it, because a suspended test can hold a temporary in a register.
 */
export async function isCollected(make: () => object): Promise<boolean> {
  const ref = watch(make);
  await collectGarbage();
  return ref.deref() === undefined;
}

function watch(make: () => object): WeakRef<object> {
  return new WeakRef(make());
}

/**
 * Runs `fill`, collects what it dropped, and runs `check` in the window before
 * any finaliser has run. Then it lets the finalisers run.
 */
export async function beforeFinalizers(
  fill: () => void,
  check: () => void,
): Promise<void> {
  fill();
  await turn();
  collectNow();
  check();
  await collectGarbage();
}

/** Runs `source`, a module, in a new process where `WeakRef` does not exist. */
export async function runWithoutWeakRef(source: string): Promise<string> {
  const prelude =
    "delete globalThis.WeakRef; delete globalThis.FinalizationRegistry;";
  const { stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["eval", "--no-config", prelude + source],
  }).output();
  return new TextDecoder().decode(stdout.length ? stdout : stderr).trim();
}

/** Whether {@link runWithoutWeakRef} has the permissions that it needs. */
export const canSpawn: boolean = !lacks("run", "read");
