// Runs the smoke program on each runtime. Each function takes a project that
// holds it, and returns what it printed.

import { bundle } from "../bundle.ts";
import { serveRegistry } from "./registry.ts";
import { inScratch, run } from "./shell.ts";

/** Runs the program on a Deno from npm, importing the package as `jsr:`. */
export function onDeno(version: string, source: string): Promise<string> {
  return inScratch(async (cwd) => {
    const registry = serveRegistry();
    try {
      Deno.writeTextFileSync(
        `${cwd}/main.ts`,
        source.replaceAll('from "@keyed/', 'from "jsr:@keyed/'),
      );
      const env = {
        JSR_URL: `http://127.0.0.1:${registry.addr.port}/`,
        DENO_DIR: `${cwd}/cache`,
      };
      return await run([
        "npx",
        "-y",
        `deno@${version}`,
        "run",
        "--quiet",
        "--check=all",
        "main.ts",
      ], { cwd, env });
    } finally {
      await registry.shutdown();
    }
  });
}

/** Runs the program as a Cloudflare worker's test handler, which opens no socket. */
export async function onWorkerd(version: string, cwd: string): Promise<string> {
  const worker = `import { smoke } from "./smoke.ts";
    export default { test: async () => console.log(await smoke()) };`;
  Deno.writeTextFileSync(`${cwd}/worker.js`, await bundle(worker, cwd));
  Deno.writeTextFileSync(
    `${cwd}/worker.capnp`,
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "smoke", worker = (
      modules = [(name = "worker.js", esModule = embed "worker.js")],
      compatibilityDate = "2026-01-01",
    ))]);`,
  );
  return await run(
    ["npx", "-y", `workerd@${version}`, "test", "worker.capnp"],
    { cwd },
  );
}

/** Runs the program in a page in the `chromium` on the path. */
export async function onChromium(cwd: string): Promise<string> {
  const script = await bundle(
    `import { smoke } from "./smoke.ts";
    document.title = await smoke().catch(String);`,
    cwd,
  );
  Deno.writeTextFileSync(
    `${cwd}/page.html`,
    `<meta charset="utf-8"><title></title><script type="module">${script}</script>`,
  );
  const page = await run([
    "chromium",
    ...Deno.uid() === 0 ? ["--no-sandbox"] : [],
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    `--user-data-dir=${cwd}/profile`,
    "--virtual-time-budget=10000",
    "--dump-dom",
    `file://${cwd}/page.html`,
  ]);
  return /<title>([^<]*)/.exec(page)?.[1] ?? page;
}
