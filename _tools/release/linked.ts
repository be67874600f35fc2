// A Deno project that links a clone of the repository, as the README says.

import { relative } from "node:path";
import { assertOnly, packagesInCache } from "./downloads.ts";
import { inScratch, run } from "./shell.ts";

/** A small package with no dependencies, which is not one of ours. */
const IMPORTS = { dequal: "npm:dequal@2.0.3" };

/** What a project needs besides `links`, by the version of Deno. */
export const DENOS = {
  "2.5.7": { nodeModulesDir: "auto" },
  "2.9.6": {},
};

/** Runs the program in a project that links `clone`, and has one npm package of its own. */
export function onLinkedDeno(
  version: keyof typeof DENOS,
  clone: string,
  source: string,
): Promise<string> {
  return inScratch(async (cwd) => {
    const config = {
      imports: IMPORTS,
      links: [relative(cwd, clone)],
      ...DENOS[version],
    };
    Deno.writeTextFileSync(`${cwd}/deno.json`, JSON.stringify(config));
    Deno.writeTextFileSync(`${cwd}/main.ts`, `import "dequal";\n${source}`);
    // Deno 2.5 trusts only its own certificates by default, which fails behind a proxy.
    const env = {
      DENO_DIR: `${cwd}/cache`,
      DENO_TLS_CA_STORE: "mozilla,system",
    };
    const deno = ["npx", "-y", `deno@${version}`];
    await run([...deno, "install"], { cwd, env });
    const output = await run([...deno, "run", "--quiet", "main.ts"], {
      cwd,
      env,
    });
    assertOnly(
      packagesInCache(env.DENO_DIR),
      Object.keys(IMPORTS),
      `Deno ${version}`,
    );
    return output;
  });
}
