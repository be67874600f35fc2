// Puts questions to the real PHP, through answer.php.

import { fileURLToPath } from "node:url";
import { run } from "../release/shell.ts";

/** The span of each group in bytes, by number and by name. */
export type Spans = Record<string, [start: number, end: number] | null>;

/** What PHP finds in one subject. */
export interface Search {
  /** From `preg_match`, called again after each match. */
  matches: Spans[];
  /** From `preg_match_all`. */
  all: Spans[];
  replacedFirst: string;
  replacedAll: string;
}

/** A pattern, with subjects to search or a text to remove its matches from. */
export type Question =
  & { pattern: string }
  & (
    | { subjects: { text: string; start: number }[]; template: string }
    | { remove: string }
  );

/** The answer to a question. A search is `null` if PCRE ran into a limit. */
export interface Answer {
  error?: string;
  searches?: (Search | null)[];
  left?: string;
}

/** The versions of PHP and of its PCRE. */
export async function versions(): Promise<string> {
  try {
    return await run([
      "php",
      "-r",
      'echo "PHP ", PHP_VERSION, " with PCRE2 ", strtok(PCRE_VERSION, " ");',
    ]);
  } catch (cause) {
    throw new Error("Cannot run php. Install the package php-cli", { cause });
  }
}

/** PHP's answers, in order. With `jit`, PCRE compiles patterns to machine code. */
export async function ask(
  questions: Question[],
  jit: boolean = true,
): Promise<Answer[]> {
  const script = fileURLToPath(new URL("answer.php", import.meta.url));
  const php = new Deno.Command("php", {
    args: ["-d", `pcre.jit=${Number(jit)}`, "-d", "memory_limit=-1", script],
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  const lines = questions.map((question) => `${JSON.stringify(question)}\n`);
  const [output] = await Promise.all([
    new Response(php.stdout).text(),
    new Blob(lines).stream().pipeTo(php.stdin),
  ]);
  const { success } = await php.status;
  if (!success) throw new Error(`PHP failed: ${output.slice(-500)}`);
  return output.split("\n", questions.length).map((line) => JSON.parse(line));
}
