// `deno task installs`: installs the package in each way that users do, outside
// the checkout, and runs the smoke program on each runtime.

import { cpSync } from "node:fs";
import { basename } from "node:path";
import config from "../../deno.json" with { type: "json" };
import { bundle } from "../bundle.ts";
import { root } from "../source_files.ts";
import { pack } from "./build.ts";
import { assertOnly, namesIn, packagesInCache } from "./downloads.ts";
import { DENOS, onLinkedDeno } from "./linked.ts";
import { onChromium, onDeno, onWorkerd } from "./runtimes.ts";
import { inScratch, run } from "./shell.ts";

const BUN = "1.5.0";
const WORKERD = "1.20261211.1";
const TYPESCRIPTS = ["5.9.3", "7.1.2"];

const smoke = Deno.readTextFileSync(new URL("smoke.ts", import.meta.url));
// Every entry point must resolve, with its types, to the root's own classes.
const entries = Object.keys(config.exports).map((path, i) => `
import * as entry${i} from "${config.name}${path.slice(1)}";
for (const [name, value] of Object.entries(entry${i})) {
  if (value !== everything[name as never]) throw new Error("${path}: " + name);
}`);
const main = `${smoke}${entries.join("")}\nconsole.log(await smoke());\n`;

function report(where: string, output: string): void {
  if (!/^\d+ checks passed$/m.test(output)) {
    throw new Error(`The smoke program failed on ${where}:\n${output}`);
  }
  console.log(`${where}: ${output.trim()}`);
}

/** Makes a project that depends on `source`, checks its types and runs it on Node.js. */
async function install(
  how: string,
  source: string,
  cwd: string,
): Promise<void> {
  Deno.mkdirSync(cwd);
  Deno.writeTextFileSync(`${cwd}/package.json`, '{ "type": "module" }');
  Deno.writeTextFileSync(`${cwd}/smoke.ts`, smoke);
  Deno.writeTextFileSync(`${cwd}/main.ts`, main);
  // An install from git builds the package with Deno.
  const env = { DENO_DIR: `${cwd}/cache` };
  await run(["npm", "install", "--no-audit", "--no-fund", source], {
    cwd,
    env,
  });
  assertOnly(packagesInCache(env.DENO_DIR), [], `The build for ${how}`);
  assertOnly(namesIn(`${cwd}/node_modules`), ["@keyed"], `npm, from ${how},`);
  await run(["node", "-e", `require("${config.name}/package.json")`], { cwd });
  for (const version of TYPESCRIPTS) {
    for (
      const [module, resolution] of [["nodenext", "nodenext"], [
        "esnext",
        "bundler",
      ]]
    ) {
      const flags =
        `--strict --declaration --target es2022 --lib esnext,dom --module ${module} --moduleResolution ${resolution}`;
      await run([
        "npx",
        "-y",
        "-p",
        `typescript@${version}`,
        "tsc",
        ...flags.split(" "),
        "main.ts",
      ], { cwd });
    }
  }
  const node = (await run(["node", "--version"])).trim();
  report(
    `Node.js ${node}, from ${how}, types checked`,
    await run(["node", "main.js"], { cwd }),
  );
}

/** Throws unless a bundler drops what an import from the root does not use. */
async function assertTreeShakes(cwd: string): Promise<void> {
  const sizeFrom = async (entry: string) =>
    (await bundle(`export { HashMap } from "${entry}";`, cwd)).length;
  const fromRoot = await sizeFrom(config.name);
  const alone = await sizeFrom(`${config.name}/hash-map`);
  if (fromRoot <= 1.05 * alone) return;
  throw new Error(
    `HashMap takes ${fromRoot} bytes from the root, and ${alone} alone`,
  );
}

/** Commits a copy of the work tree to a new repository at `cwd`. */
async function commitCopy(cwd: string): Promise<void> {
  const skipped = [".git", "coverage", "dist", "node_modules"];
  cpSync(root, cwd, {
    recursive: true,
    filter: (path) => !skipped.includes(basename(path)),
  });
  const git = [
    "git",
    "-c",
    "user.name=ci",
    "-c",
    "user.email=ci@example.invalid",
  ];
  for (const step of ["init", "add .", "commit --no-gpg-sign -m copy"]) {
    await run([...git, ...step.split(" ")], { cwd });
  }
}

await inScratch(async (scratch) => {
  const clone = `${scratch}/repository`;
  await commitCopy(clone);
  for (const version of Object.keys(DENOS) as (keyof typeof DENOS)[]) {
    report(`Deno ${version}, from a JSR registry`, await onDeno(version, main));
    report(`Deno ${version}, linked`, await onLinkedDeno(version, clone, main));
  }
  await install("git", `git+file://${clone}`, `${scratch}/git`);

  const cwd = `${scratch}/tarball`;
  await install("the tarball", await pack(scratch), cwd);
  await assertTreeShakes(cwd);
  report(
    `Bun ${BUN}`,
    await run(["npx", "-y", `bun@${BUN}`, "main.js"], { cwd }),
  );
  report(`workerd ${WORKERD}`, await onWorkerd(WORKERD, cwd));
  const chromium = (await run(["chromium", "--version"])).trim();
  report(chromium, await onChromium(cwd));
});
