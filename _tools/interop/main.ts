// `deno task interop`: installs the built package beside other people's tools,
// outside the checkout. On Node.js, it runs the cases in `project/` under Vitest
// and Jest, and type-checks and runs the samples of `docs/interop.md` and
// `docs/state.md`. Then it tries the compilers of `toolchains.ts`.

import { cpSync } from "node:fs";
import { pack } from "../release/build.ts";
import { inScratch, run } from "../release/shell.ts";
import { readSamples } from "./pages.ts";
import { COMPILERS, jest, node, tsc, vitest } from "./runners.ts";
import { COMMONJS_CONFIG, tryCommonJs, tryTypeScript } from "./toolchains.ts";

const TOOLS = [
  "@babel/core@7.29.21",
  "@babel/runtime@7.29.20",
  "@react-native/babel-preset@0.89.1",
  "@reduxjs/toolkit@2.16.0",
  "@types/node@20.19.43",
  "@types/react@19.3.0",
  "@types/react-dom@19.3.0",
  "abort-controller@3.0.0",
  "chai@6.3.0",
  "dequal@2.0.3",
  "es-toolkit@1.54.0",
  "fast-deep-equal@3.1.3",
  "happy-dom@21.0.4",
  "immer@11.2.10",
  "jest@30.5.2",
  "jest-environment-jsdom@30.5.2",
  "lodash@4.18.1",
  "mobx@7.1.3",
  "react@19.3.1",
  "react-dom@19.3.1",
  "redux-persist@6.0.0",
  "superjson@2.2.6",
  "ts-jest@29.4.15",
  // The oldest that the page promises.
  "typescript@5.6.2",
  "typescript-7@npm:typescript@7.1.2",
  "vitest@4.1.12",
  "vue@3.5.47",
  "zustand@5.1.0",
];

/** Checks the snapshots that a runner has just written, and removes them. */
function takeSnapshots(cwd: string): void {
  const file = `${cwd}/__snapshots__/snapshots.spec.js.snap`;
  const [, ...snapshots] = Deno.readTextFileSync(file).split(/^exports/m);
  const blind = snapshots.filter((text) => !text.includes("4242n"));
  if (blind.length) throw new Error(`A snapshot lacks its key:\n${blind}`);
  Deno.removeSync(file);
}

async function tryPages(cwd: string): Promise<void> {
  const samples = readSamples();
  samples.delete(COMMONJS_CONFIG);
  for (const [name, code] of samples) {
    Deno.writeTextFileSync(`${cwd}/${name}`, `// @ts-check\n${code}`);
  }
  const names = [...samples.keys()];
  for (const compiler of COMPILERS) {
    await tsc(
      cwd,
      compiler,
      "--allowJs --jsx react-jsx --skipLibCheck --types node,vitest/globals --outDir out",
      [...names, "state_libraries.tsx"],
    );
  }
  // The others are set-up files, or modules that `state_libraries.tsx` imports.
  const programs = names.filter((name) =>
    name.endsWith(".ts") && samples.get(name)!.includes('"node:assert')
  );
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

async function tryRequire(cwd: string): Promise<void> {
  await node(
    cwd,
    "--input-type=commonjs",
    "-e",
    'require("@keyed/collections")',
  );
  console.log("The package can be required");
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
  await tryRequire(cwd);
  await tryTypeScript(cwd);
  // Last, because the runners above would find these suites too.
  await tryCommonJs(cwd);
});
