// `deno task interop`: installs the built package beside other people's tools,
// outside the checkout. On Node.js, it runs the cases in `project/` under Vitest
// and Jest, and type-checks and runs the samples of `docs/interop.md` and
// `docs/state.md`.

import { cpSync } from "node:fs";
import { pack } from "../release/build.ts";
import { inScratch, run } from "../release/shell.ts";
import { root } from "../source_files.ts";

const TOOLS = [
  "@reduxjs/toolkit@2.16.0",
  "@types/node@20.19.43",
  "@types/react@19.3.0",
  "@types/react-dom@19.3.0",
  "chai@6.3.0",
  "dequal@2.0.3",
  "fast-deep-equal@3.1.3",
  "happy-dom@21.0.4",
  "immer@11.2.10",
  "jest@30.5.2",
  "lodash@4.18.1",
  "mobx@7.1.3",
  "react@19.3.1",
  "react-dom@19.3.1",
  "superjson@2.2.6",
  // The oldest that the page promises.
  "typescript@5.6.2",
  "vitest@4.1.12",
  "vue@3.5.47",
  "zustand@5.1.0",
];

// A worker can be slow to start on a busy machine.
const PATIENCE = "--testTimeout=60000";
const VITEST = ["node_modules/vitest/vitest.mjs", "run"];
const JEST = ["--experimental-vm-modules", "node_modules/jest/bin/jest.js"];

/** Writes each sample of a page to the file named in its first line. Returns the names. */
function writeSamples(cwd: string, page: string): string[] {
  const text = Deno.readTextFileSync(new URL(page, root));
  // `deno task test` runs the samples that are not marked `ignore`.
  const samples = text.matchAll(/^```\w+ ignore\n([^]*?)^```$/gm);
  return Array.from(samples, ([, code]) => {
    const name = /^\/\/ (\S+\.[jt]sx?)\n/.exec(code!)?.[1];
    if (!name) throw new Error(`A sample names no file:\n${code}`);
    Deno.writeTextFileSync(`${cwd}/${name}`, `// @ts-check\n${code}`);
    return name;
  });
}

function node(cwd: string, ...args: string[]): Promise<string> {
  return run(["node", ...args], { cwd, env: { NO_COLOR: "1" } });
}

/** Runs a test runner, which writes Jest's JSON report, and says how it went. */
async function test(cwd: string, title: string, args: string[]): Promise<void> {
  const report = `${title.replaceAll(/\W/g, "")}.json`;
  await node(cwd, ...args, `--outputFile=${report}`);
  const text = Deno.readTextFileSync(`${cwd}/${report}`);
  console.log(`${title}: ${JSON.parse(text).numPassedTests} tests passed`);
}

function vitest(cwd: string, title: string, ...args: string[]): Promise<void> {
  const flags = ["--reporter=dot", "--reporter=json", PATIENCE];
  return test(cwd, `Vitest, ${title}`, [...VITEST, ...flags, ...args]);
}

function jest(cwd: string, title: string, ...args: string[]): Promise<void> {
  const flags = [
    "--json",
    "--verbose=false",
    "--cacheDirectory=.jest",
    PATIENCE,
  ];
  return test(cwd, `Jest, ${title}`, [...JEST, ...flags, ...args]);
}

/** Checks the snapshots that a runner has just written, and removes them. */
function takeSnapshots(cwd: string): void {
  const file = `${cwd}/__snapshots__/snapshots.spec.js.snap`;
  const [, ...snapshots] = Deno.readTextFileSync(file).split(/^exports/m);
  const blind = snapshots.filter((text) => !text.includes("4242n"));
  if (blind.length) throw new Error(`A snapshot lacks its key:\n${blind}`);
  Deno.removeSync(file);
}

function tsc(cwd: string, flags: string, files: string[]): Promise<string> {
  const all =
    `--strict --target es2022 --lib esnext,dom --module nodenext ${flags}`;
  return node(
    cwd,
    "node_modules/typescript/bin/tsc",
    ...all.split(" "),
    ...files,
  );
}

async function tryPages(cwd: string): Promise<void> {
  const recipes = writeSamples(cwd, "docs/interop.md");
  // These are modules, which the cases in `state_libraries.tsx` import.
  const stores = writeSamples(cwd, "docs/state.md");
  await tsc(
    cwd,
    "--allowJs --jsx react-jsx --skipLibCheck --types node,vitest/globals --outDir out",
    [...recipes, ...stores, "state_libraries.tsx"],
  );
  const programs = recipes.filter((name) => name.endsWith(".ts"));
  for (const name of programs) await node(cwd, `out/${name.slice(0, -2)}js`);
  console.log(`The recipes compiled and ran: ${programs.join(", ")}`);
  const report = await node(
    cwd,
    "--test-reporter=tap",
    "out/state_libraries.js",
  );
  console.log(
    `State libraries: ${/^# pass (\d+)/m.exec(report)![1]} tests passed`,
  );
  // The test runners would find the compiled tests too.
  Deno.removeSync(`${cwd}/out`, { recursive: true });

  await vitest(cwd, "set up as the page says", "--update=new");
  takeSnapshots(cwd);
  await jest(cwd, "set up as the page says", "--ci=false");
  takeSnapshots(cwd);
}

async function tryLimits(cwd: string): Promise<void> {
  await node(
    cwd,
    "--input-type=commonjs",
    "-e",
    'require("@keyed/collections")',
  );
  Deno.copyFileSync(
    new URL("_tools/release/smoke.ts", root),
    `${cwd}/smoke.ts`,
  );
  // Without a list of types, the compiler would read those of the runners too.
  await tsc(cwd, "--noEmit --types @keyed/collections", ["smoke.ts"]);
  console.log(
    "The package can be required, and the oldest TypeScript compiles it",
  );
}

await inScratch(async (cwd) => {
  cpSync(new URL("project", import.meta.url), cwd, { recursive: true });
  Deno.writeTextFileSync(`${cwd}/package.json`, '{ "type": "module" }');
  const flags = "--no-audit --no-fund --ignore-scripts --prefer-offline";
  await run(
    ["npm", "install", ...flags.split(" "), await pack(cwd), ...TOOLS],
    { cwd },
  );
  console.log(`Node.js ${(await node(cwd, "--version")).trim()}`);

  const include = { test: { include: ["cases.vitest.js"] } };
  Deno.writeTextFileSync(
    `${cwd}/bare.js`,
    `export default ${JSON.stringify(include)}`,
  );
  const bare = { testRegex: "cases.jest.js", transform: {} };
  // Both are awaited before the folder goes, even if one fails.
  const results = await Promise.allSettled([
    vitest(cwd, "with no set-up", "--config=bare.js"),
    jest(cwd, "with no set-up", `--config=${JSON.stringify(bare)}`),
  ]);
  for (const result of results) {
    if (result.status === "rejected") throw result.reason;
  }
  await tryPages(cwd);
  await tryLimits(cwd);
});
