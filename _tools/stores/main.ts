// `deno task stores [words]`: runs the KvMap tests on the stores that
// `deno task test` does not reach, or on those whose name has the words. It needs
// Node.js and npm, and installs `@deno/kv` in a scratch folder.

import { fileURLToPath } from "node:url";
import { build, stop } from "esbuild";
import { npmPackage } from "../dev_dependencies.ts";
import { Process } from "../../_testing/kv/processes.ts";
import { inScratch, run } from "../release/shell.ts";
import { filesIn, root } from "../source_files.ts";

const CLIENT = "@deno/kv@0.14.0";
/** The version in deno.json needs iterator helpers, which Node.js 20 lacks. */
const FAST_CHECK = "fast-check@4.11.1";
const PROCESS_TESTS = "kv/processes_test.ts";
/** These are about other libraries and about timers, and not about the store. */
const LEFT_OUT = ["kv/interop_test.ts", "kv/waiting_test.ts"];

const pathOf = (file: string) => fileURLToPath(new URL(file, root));
const tests = filesIn(["kv"]).filter((file) =>
  file.endsWith("_test.ts") && !LEFT_OUT.includes(file)
);

/** Bundles `files` for Node.js as `outfile`. They run in that order. */
async function bundleForNode(outfile: string, files: string[]): Promise<void> {
  await build({
    stdin: {
      contents: files.map((file) => `import "./${file}";`).join("\n"),
      resolveDir: pathOf("."),
    },
    alias: {
      "@std/assert": pathOf("_testing/std_adapters/assert.ts"),
      "@std/testing/types": pathOf("_testing/std_adapters/types.ts"),
    },
    bundle: true,
    packages: "external",
    // Otherwise the package's `sideEffects: false` would drop every file.
    ignoreAnnotations: true,
    keepNames: true,
    platform: "node",
    target: "node20",
    format: "esm",
    outfile,
  });
}

async function prepare(scratch: string): Promise<void> {
  const packages = [FAST_CHECK, npmPackage("sinon"), npmPackage("zod")];
  await Deno.writeTextFile(`${scratch}/package.json`, "{}");
  await run(
    ["npm", "install", "--no-audit", "--no-fund", CLIENT, ...packages],
    { cwd: scratch },
  );
  const globals = "_tools/stores/node_globals.ts";
  await bundleForNode(`${scratch}/server.mjs`, ["_tools/stores/server.ts"]);
  await bundleForNode(`${scratch}/tests.mjs`, [globals, ...tests]);
  await bundleForNode(`${scratch}/worker.mjs`, [
    globals,
    "_testing/kv/worker.ts",
  ]);
  await stop();
}

/** Runs one suite, prints how it went, and tells whether it passed. */
async function check(
  name: string,
  command: string[],
  env: Record<string, string>,
): Promise<boolean> {
  try {
    const output = await run(command, {
      cwd: root,
      // The property tests run in full on the local database.
      env: {
        NO_COLOR: "1",
        DENO_KV_ACCESS_TOKEN: "any",
        FUZZ_SCALE: "0.2",
        ...env,
      },
    });
    const passed = /^# pass (\d+)|(\d+) passed/m.exec(output);
    const count = Number(passed?.[1] ?? passed?.[2]);
    if (!count) throw new Error(`No test ran:\n${output}`);
    console.log(`ok      ${name}: ${count} tests`);
    return true;
  } catch (error) {
    console.log(`FAILED  ${name}\n${(error as Error).message}`);
    return false;
  }
}

const passed = await inScratch(async (scratch) => {
  await prepare(scratch);
  await using server = new Process(
    [`${scratch}/server.mjs`],
    "stdout",
    {},
    "node",
  );
  const address = await server.line();
  if (!address) throw new Error("The server did not start");
  const remote = { KV_TEST_SERVER: address };
  const deno = [Deno.execPath(), "task", "test", "--no-check"];
  // A cancelled watch on the SQLite store of `@deno/kv` keeps the process alive.
  const node = [
    "node",
    "--test-force-exit",
    "--test-reporter=tap",
    `${scratch}/tests.mjs`,
  ];
  const suites: Parameters<typeof check>[] = [
    ["Deno's remote client", [...deno, ...tests], remote],
    ["@deno/kv, remote", node, remote],
    ["@deno/kv, SQLite", node, {}],
    ["@deno/kv, default store", node, { KV_TEST_DEFAULT_STORE: "1" }],
    ["@deno/kv, several processes", [...deno, PROCESS_TESTS], {
      KV_TEST_WORKER: `${scratch}/worker.mjs`,
    }],
  ];
  const chosen = suites.filter(([name]) => name.includes(Deno.args.join(" ")));
  if (!chosen.length) throw new Error("No suite has those words in its name");
  return (await Promise.all(chosen.map((suite) => check(...suite)))).every(
    Boolean,
  );
});
Deno.exit(passed ? 0 : 1);
