// Runs Node.js, the test runners and the compilers in the project at `cwd`.

import { run } from "../release/shell.ts";

// A worker can be slow to start on a busy machine.
const PATIENCE = "--testTimeout=60000";
const VITEST = ["node_modules/vitest/vitest.mjs", "run"];
const JEST = "node_modules/jest/bin/jest.js";

export function node(cwd: string, ...args: string[]): Promise<string> {
  return run(["node", ...args], { cwd, env: { NO_COLOR: "1" } });
}

/** Runs a test runner, which writes Jest's JSON report, and says how it went. */
async function test(cwd: string, title: string, args: string[]): Promise<void> {
  const report = `${title.replaceAll(/\W/g, "")}.json`;
  await node(cwd, ...args, `--outputFile=${report}`);
  const text = Deno.readTextFileSync(`${cwd}/${report}`);
  console.log(`${title}: ${JSON.parse(text).numPassedTests} tests passed`);
}

export function vitest(
  cwd: string,
  title: string,
  ...args: string[]
): Promise<void> {
  const flags = ["--reporter=dot", "--reporter=json", PATIENCE];
  return test(cwd, `Vitest, ${title}`, [...VITEST, ...flags, ...args]);
}

const JEST_FLAGS = [
  "--json",
  "--verbose=false",
  "--cacheDirectory=.jest",
  PATIENCE,
];

/** Runs Jest on ES modules. */
export function jest(
  cwd: string,
  title: string,
  ...args: string[]
): Promise<void> {
  return test(cwd, `Jest, ${title}`, [
    "--experimental-vm-modules",
    JEST,
    ...JEST_FLAGS,
    ...args,
  ]);
}

/** Runs Jest, with no flag for ES modules, in a folder of the project. */
export function commonJsJest(
  folder: string,
  title: string,
  ...args: string[]
): Promise<void> {
  return test(folder, `Jest, ${title}`, [`../${JEST}`, ...JEST_FLAGS, ...args]);
}

/** The names under which the oldest and the newest TypeScript are installed. */
export const COMPILERS = ["typescript", "typescript-7"] as const;

/** Runs a compiler in strict mode. */
export function tsc(
  cwd: string,
  compiler: typeof COMPILERS[number],
  flags: string,
  files: string[],
): Promise<string> {
  const all =
    `--strict --target es2022 --lib esnext,dom --module nodenext ${flags}`;
  return node(
    cwd,
    `node_modules/${compiler}/bin/tsc`,
    ...all.split(" "),
    ...files,
  );
}
