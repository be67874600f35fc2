// `deno task build`: writes JavaScript and declarations to `dist/`. npm runs it
// when the package is installed from git.

import { fileURLToPath } from "node:url";
import config from "../../deno.json" with { type: "json" };
import { root } from "../source_files.ts";
import { inScratch, run } from "./shell.ts";

/** Writes the files that `deno pack` makes into `folder`. */
export async function build(folder: string): Promise<void> {
  await Deno.mkdir(folder, { recursive: true });
  await inScratch(async (scratch) => {
    const tarball = `${scratch}/package.tgz`;
    const flags = ["--allow-dirty", "--no-source-maps", "-o", tarball];
    await run([Deno.execPath(), "pack", ...flags], { cwd: root });
    await run(["tar", "-xzf", tarball, "--strip-components=1"], {
      cwd: folder,
    });
  });
}

/** Writes the npm tarball into `folder`, and returns its path. */
export async function pack(folder: string): Promise<string> {
  const tarball = `${folder}/package.tgz`;
  await inScratch(async (scratch) => {
    await build(`${scratch}/package`);
    // Some tools import the manifest, which `deno pack` does not export.
    const path = `${scratch}/package/package.json`;
    const manifest = JSON.parse(await Deno.readTextFile(path));
    manifest.exports["./package.json"] = "./package.json";
    // Without this, a bundler keeps most of the package for one import from the root.
    manifest.sideEffects = false;
    await Deno.writeTextFile(path, JSON.stringify(manifest, null, 2));
    await run(["tar", "-czf", tarball, "package"], { cwd: scratch });
  });
  return tarball;
}

if (import.meta.main) {
  const dist = fileURLToPath(new URL("dist", root));
  await Deno.remove(dist, { recursive: true }).catch(() => {});
  await build(dist);
  // The root's package.json describes these files. Bundlers would read this one.
  await Deno.remove(`${dist}/package.json`);
  // It maps every entry point into this folder, so that deno.json is their one list.
  await Deno.mkdir(`${dist}/entries`);
  for (const [name, file] of Object.entries(config.exports)) {
    if (name === ".") continue;
    const line = `export * from "../${file.slice(2, -3)}.js";\n`;
    await Deno.writeTextFile(`${dist}/entries/${name}.js`, line);
    await Deno.writeTextFile(`${dist}/entries/${name}.d.ts`, line);
  }
}
