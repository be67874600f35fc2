// Bundles a program as a user's build would.

import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build, stop } from "esbuild";
import { root } from "./source_files.ts";

/** The minified bundle of `program`, whose imports start from `folder`. */
export async function bundle(
  program: string,
  folder: string = fileURLToPath(root),
): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents: program, resolveDir: folder },
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    write: false,
  });
  await stop();
  return outputFiles[0]!.text;
}

/** The size of a bundle after gzip, in bytes. */
export function gzippedSize(code: string): number {
  return gzipSync(code, { level: 9 }).length;
}
