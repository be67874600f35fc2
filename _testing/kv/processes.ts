// Real processes and files for tests.

import { lacks } from "../permissions.ts";
import { setting } from "./setting.ts";

/** A running command. Disposing of it kills it. */
export class Process implements AsyncDisposable {
  readonly #child: Deno.ChildProcess;
  readonly #output: ReadableStreamDefaultReader<string>;
  #unread = "";

  /** Starts `program` with `args`, to read its `stream`. */
  constructor(
    args: string[],
    stream: "stdout" | "stderr" = "stdout",
    env = {},
    program: string = Deno.execPath(),
  ) {
    this.#child = new Deno.Command(program, {
      args,
      env: { NO_COLOR: "1", ...env },
      stdin: "piped",
      [stream]: "piped",
    }).spawn();
    this.#output = this.#child[stream].pipeThrough(new TextDecoderStream())
      .getReader();
  }

  /** The next whole line of output, or `undefined` if there will be none. */
  async line(): Promise<string | undefined> {
    while (!this.#unread.includes("\n")) {
      const { done, value } = await this.#output.read();
      if (done) return undefined;
      this.#unread += value;
    }
    const end = this.#unread.indexOf("\n");
    const line = this.#unread.slice(0, end);
    this.#unread = this.#unread.slice(end + 1);
    return line;
  }

  /** All the lines that are still to come. */
  async lines(): Promise<string[]> {
    const lines = [];
    for (let line; (line = await this.line()) !== undefined;) lines.push(line);
    return lines;
  }

  /** Ends the process's input. */
  async endInput(): Promise<void> {
    await this.#child.stdin.close().catch(() => {});
  }

  /** Stops the process with no chance to clean up. */
  async kill(): Promise<void> {
    try {
      this.#child.kill("SIGKILL");
    } catch {
      // It has already ended.
    }
    await this.#child.status;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.kill();
    await this.endInput();
    await this.lines();
  }
}

/**
 * Starts `worker.ts` on the database at `location`: with Deno, or with Node.js if
 * `KV_TEST_WORKER` names its bundle.
 */
export function startWorker(
  job: string,
  location: string,
  count: number,
): Process {
  const args = [job, location, String(count)];
  const bundle = setting("KV_TEST_WORKER");
  if (bundle) return new Process([bundle, ...args], "stdout", {}, "node");
  const flags = ["--no-config", "--unstable-kv", "-RWEN"];
  const script = import.meta.resolve("./worker.ts");
  return new Process(["run", ...flags, script, ...args]);
}

/** Starts several workers, and lets them go once all are ready, so that they overlap. */
export async function release(workers: Process[]): Promise<void> {
  for (const each of workers) {
    if (await each.line() !== "ready") {
      throw new Error("A worker did not start");
    }
  }
  await Promise.all(workers.map((each) => each.endInput()));
}

/**
 * Declares a test that gets the path for a database file, and may start
 * processes. It is skipped without the permissions for that.
 */
export function processTest(
  name: string,
  test: (file: string) => Promise<void>,
): void {
  const ignore = lacks("run", "read", "write", "net");
  Deno.test(name, { ignore }, async () => {
    const folder = await Deno.makeTempDir();
    try {
      await test(`${folder}/kv.sqlite3`);
    } finally {
      await Deno.remove(folder, { recursive: true });
    }
  });
}
