// Further copies of the package, as when two dependencies each bring their own.

import { fileURLToPath } from "node:url";
import type * as Package from "../mod.ts";
import { lacks } from "./permissions.ts";

/** Whether a permission that {@link copyLoader} needs is missing. */
export const cannotLoadCopies: boolean = lacks("read", "env", "run");

/** Gives a function that loads a copy with no history, with these exports. */
export async function copyLoader<N extends keyof typeof Package>(
  ...names: N[]
): Promise<() => Pick<typeof Package, N>> {
  const { build, stop } = await import("esbuild");
  const { outputFiles } = await build({
    stdin: {
      contents: `export { ${names} } from "./mod.ts"`,
      resolveDir: fileURLToPath(new URL("..", import.meta.url)),
    },
    bundle: true,
    format: "iife",
    globalName: "copy",
    target: "es2022",
    write: false,
  });
  await stop();
  return new Function(
    `"use strict"; ${outputFiles[0]!.text} return copy`,
  ) as never;
}
