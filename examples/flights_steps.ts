import { printTable } from "./print_table.ts";

/** A step starts with a comment of one line, and ends with a call of `show`. */
const STEP = /^\/\/ .*\n(?=\w)[^]*?(?<=^show\(.*\);)$/gm;

/**
 * Returns the function `show` for the script at `url`. Each call prints the next
 * step of the script's own source and then its answer, so the two always match.
 */
export function stepPrinter(url: string): (answer: unknown) => void {
  const source = Deno.readTextFileSync(new URL(url)).replaceAll("\r", "");
  const steps = source.matchAll(STEP);
  return (answer) => {
    const [step] = steps.next().value!;
    console.log(step.replace(/^show\((.*)\);$/m, "$1"));
    if (Array.isArray(answer) && answer.every((row) => row instanceof Object)) {
      printTable(answer);
    } else console.log("  =>", answer);
    console.log();
  };
}
