// Real processes and files for tests.

import { lacks } from "../permissions.ts";

/** A running `deno` command. Disposing of it kills it. */
export class Process implements AsyncDisposable {
  readonly #child: Deno.ChildProcess;
  readonly #output: ReadableStreamDefaultReader<string>;
  #unread = "";

  /** Starts `deno` with `args`, to read its `stream`. */
  constructor(
    args: string[],
    stream: "stdout" | "stderr" = "stdout",
    env = {},
  ) {
    this.#child = new Deno.Command(Deno.execPath(), {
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
