// Starts a race in a process of its own, as the flags of the command line say:
//
//   --on=node, --on=bun   runs it there, as one bundle, and not on Deno
//   --against=<revision>  also races the package as that git revision has it
//   --only=<pattern>      runs only the rows whose name matches
//   --cpu                 counts processor time, which a busy machine disturbs less

import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build, stop } from "esbuild";
import { npmPackage } from "../_tools/dev_dependencies.ts";
import { writeOfflineImportMap } from "../_tools/import_map.ts";
import { inScratch, run } from "../_tools/release/shell.ts";
import { root } from "../_tools/source_files.ts";

const RUNTIMES: Record<string, string> = {
  node: "node@24.21.0",
  bun: "bun@1.5.0",
};

const CPU_CLOCK = `performance.now = () => {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
};`;

/** The flags of the command line. */
export const { values: flags } = parseArgs({
  args: Deno.args,
  options: {
    on: { type: "string", default: "deno" },
    against: { type: "string" },
    only: { type: "string", default: "." },
    cpu: { type: "boolean" },
    family: { type: "string" },
  },
});

const bench = fileURLToPath(new URL("bench", root));

/**
 * Runs the module that `write` returns. It is given the path of this folder and,
 * with `--against`, that of a copy of it, which imports the other revision.
 */
export function launch(
  write: (ours: string, other: string | undefined) => string,
): Promise<void> {
  return inScratch(async (scratch) => {
    const other = flags.against && await copyInto(scratch, flags.against);
    const main = `${scratch}/main.js`;
    const clock = flags.cpu ? CPU_CLOCK : "";
    await Deno.writeTextFile(main, clock + write(bench, other));
    const [program, ...args] = flags.on === "deno"
      ? onDeno(main, scratch)
      : await bundled(main, scratch);
    const { success } = await new Deno.Command(program!, { args, cwd: scratch })
      .spawn().status;
    if (!success) throw new Error("The race failed");
  });
}

async function copyInto(scratch: string, revision: string): Promise<string> {
  const [archive, folder] = [`${scratch}/other.tar`, `${scratch}/other`];
  await run(["git", "archive", "--prefix=other/", "-o", archive, revision], {
    cwd: root,
  });
  await run(["tar", "-xf", archive], { cwd: scratch });
  await run(["cp", "-R", bench, folder]);
  return `${folder}/bench`;
}

function onDeno(main: string, scratch: string): string[] {
  return [
    Deno.execPath(),
    "run",
    "--allow-all",
    "--unstable-kv",
    "--v8-flags=--max-old-space-size=8192",
    `--import-map=${writeOfflineImportMap(scratch)}`,
    main,
  ];
}

async function bundled(main: string, scratch: string): Promise<string[]> {
  const runtime = RUNTIMES[flags.on];
  if (!runtime) throw new Error(`Cannot run on "${flags.on}": use node or bun`);
  const outfile = `${scratch}/bundle.mjs`;
  const { metafile } = await build({
    entryPoints: [main],
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
    metafile: true,
    outfile,
  });
  await stop();
  const peers = Object.values(metafile.outputs)[0]!.imports
    .filter(({ path }) => !path.startsWith("node:"))
    .map(({ path }) => npmPackage(path.match(/^(@.+?\/)?[^/]+/)![0] as never));
  await Deno.writeTextFile(`${scratch}/package.json`, "{}");
  await run(["npm", "install", "--prefix", scratch, ...new Set(peers)]);
  return ["npx", "-y", runtime, outfile];
}
