// Runs other programs for the release checks.

/** Where and how a command runs. */
export interface Setting {
  cwd?: string | URL;
  env?: Record<string, string>;
}

/** Runs a command and returns its output. If it fails, the error holds that output. */
export async function run(
  [program, ...args]: string[],
  setting: Setting = {},
): Promise<string> {
  const result = await new Deno.Command(program!, { args, ...setting })
    .output();
  const [out, err] = [result.stdout, result.stderr].map((bytes) =>
    new TextDecoder().decode(bytes)
  );
  if (result.success) return out!;
  throw new Error(`${program} ${args.join(" ")} failed:\n${out}${err}`);
}

/** Calls `use` with a new folder outside the checkout, and removes it afterwards. */
export async function inScratch<T>(
  use: (path: string) => Promise<T>,
): Promise<T> {
  const path = await Deno.makeTempDir();
  try {
    return await use(path);
  } finally {
    await Deno.remove(path, { recursive: true });
  }
}
