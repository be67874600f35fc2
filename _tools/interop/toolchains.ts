// The package under the compilers that users put it through.

import { cpSync } from "node:fs";
import { root } from "../source_files.ts";
import { readSamples } from "./pages.ts";
import { commonJsJest, COMPILERS, tsc } from "./runners.ts";

/** The sample that configures Jest for a CommonJS project. */
export const COMMONJS_CONFIG = "jest.config.cjs";

/** The preset compiles less for Hermes than for other engines. */
const REACT_NATIVE_PROFILES = ["hermes-stable", "default"];

/** Calls that do not compile, each because of the name "misspelt". */
const MISSPELT_CALLS = [
  'rows.summarizeBy("origin", { mean: ["avg", "misspelt"] });',
  'rows.summarizeBy(["origin"], { mean: ["avg", "misspelt"] });',
  'rows.summarizeBy((row) => row.origin, { mean: ["avg", "misspelt"] });',
  'rows.summarizeBy("misspelt", { mean: ["avg", "delay"] });',
  'rows.where("misspelt", ">", 1);',
  'rows.firstWhere("misspelt", 1);',
];

// Without a list of types, the compiler would read those of the runners too.
const CHECK_ONLY = "--noEmit --types @keyed/collections";

function copySmoke(folder: string): void {
  Deno.copyFileSync(
    new URL("_tools/release/smoke.ts", root),
    `${folder}/smoke.ts`,
  );
}

/** Checks that each TypeScript takes the types, and that version 7 blames the right argument. */
export async function tryTypeScript(cwd: string): Promise<void> {
  copySmoke(cwd);
  for (const compiler of COMPILERS) {
    await tsc(cwd, compiler, CHECK_ONLY, ["smoke.ts"]);
  }
  const lines = [
    'import { collect } from "@keyed/collections/collect";',
    'const rows = collect([{ origin: "DTW", delay: 1 }]);',
    ...MISSPELT_CALLS,
  ];
  Deno.writeTextFileSync(`${cwd}/misspelt.ts`, lines.join("\n"));
  const report = await tsc(cwd, "typescript-7", CHECK_ONLY, ["misspelt.ts"])
    .catch(String);
  const errors = report.split("\nmisspelt.ts");
  for (const call of MISSPELT_CALLS) {
    const place = `(${lines.indexOf(call) + 1},${
      call.indexOf('"misspelt"') + 1
    })`;
    const error = errors.find((text) => text.startsWith(place));
    if (!error?.includes('"delay" | "origin"')) {
      throw new Error(
        `No error offers the names at ${place} of ${call}\n${report}`,
      );
    }
  }
  console.log(
    "TypeScript 5.6 and 7 compile the package, and 7 points at a misspelt name",
  );
}

/** Runs the suites in `commonjs/` with ts-jest, and with React Native's Babel preset. */
export async function tryCommonJs(cwd: string): Promise<void> {
  const folder = `${cwd}/commonjs`;
  cpSync(new URL("commonjs", import.meta.url), folder, { recursive: true });
  copySmoke(folder);
  const files = {
    "package.json": '{ "type": "commonjs" }',
    "tsconfig.json":
      '{ "compilerOptions": { "module": "nodenext", "strict": true } }',
    [COMMONJS_CONFIG]: readSamples().get(COMMONJS_CONFIG)!,
  };
  for (const [name, text] of Object.entries(files)) {
    Deno.writeTextFileSync(`${folder}/${name}`, text);
  }
  await commonJsJest(folder, "with ts-jest in a CommonJS project");

  for (const profile of REACT_NATIVE_PROFILES) {
    const preset = ["module:@react-native/babel-preset", {
      unstable_transformProfile: profile,
    }];
    const config = {
      testRegex: "react_native.jest.js",
      transform: { "\\.[jt]s$": ["babel-jest", { presets: [preset] }] },
      transformIgnorePatterns: ["/node_modules/(?!@keyed/collections/)"],
    };
    await commonJsJest(
      folder,
      `with React Native's preset (${profile})`,
      `--config=${JSON.stringify(config)}`,
    );
  }
}
