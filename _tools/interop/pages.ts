// The samples of the manual that need other people's tools.

import { root } from "../source_files.ts";

const PAGES = ["docs/interop.md", "docs/state.md"];

/** The code of each sample, under the file name in its first line. */
export function readSamples(): Map<string, string> {
  const text = PAGES.map((page) => Deno.readTextFileSync(new URL(page, root)))
    .join("");
  const samples = new Map<string, string>();
  // `deno task test` runs the samples that are not marked `ignore`.
  for (const [, code] of text.matchAll(/^```\w+ ignore\n([^]*?)^```$/gm)) {
    const name = /^\/\/ (\S+\.c?[jt]sx?)\n/.exec(code!)?.[1];
    if (!name) throw new Error(`A sample names no file:\n${code}`);
    if (samples.has(name)) throw new Error(`Two samples are named ${name}`);
    samples.set(name, code!);
  }
  return samples;
}
