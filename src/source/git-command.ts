// Runs git on a repository that may be a stranger's, so that it neither fetches nor starts a
// command that the repository names.
import { execFile, spawnSync } from "node:child_process";
import { InputError } from "../diagnostics/input-error.js";
import { limits } from "../diagnostics/limits.js";
import { errorCode, isExhaustion } from "./system-error.js";

/** The command's output; undefined if that is larger than a file may be. */
export function git(
  repository: string,
  command: readonly string[],
  input = "",
): Buffer | undefined {
  const options = { input, env: gitEnvironment(), maxBuffer };
  const exit = spawnSync("git", [...safeOptions, "-C", repository, ...command], options);
  return outputOf(exit, repository, command);
}

/** As `git`, for a command that other work need not wait for. */
export async function gitInBackground(
  repository: string,
  command: readonly string[],
  variables: NodeJS.ProcessEnv = {},
): Promise<Buffer | undefined> {
  const options = {
    env: { ...gitEnvironment(), ...variables },
    maxBuffer,
    encoding: "buffer" as const,
  };
  const exit = await new Promise<Exit>((resolve) => {
    execFile(
      "git",
      [...safeOptions, "-C", repository, ...command],
      options,
      (error, stdout, stderr) =>
        resolve({ error: error ?? undefined, status: error ? null : 0, stdout, stderr }),
    );
  });
  return outputOf(exit, repository, command);
}

const safeOptions = ["--no-pager", "--no-replace-objects", "-c", "core.fsmonitor=false"];
const maxBuffer = limits.fileSize + 1024;

interface Exit {
  readonly error?: Error | undefined;
  readonly status: number | null;
  readonly stdout: Buffer;
  readonly stderr: Buffer | null;
}

function outputOf(
  { error, status, stdout, stderr }: Exit,
  repository: string,
  command: readonly string[],
): Buffer | undefined {
  if (/^ENOBUFS$|_MAXBUFFER$/.test(String(errorCode(error)))) return undefined;
  const at = { file: repository, line: 0 };
  if (errorCode(error) === "ENOENT") throw new InputError("reading a ref needs git installed", at);
  if (isExhaustion(error)) throw error;
  // `rev-parse --quiet` exits with 1 for an unknown name, and its empty output says as much.
  if (status === 0 || (status === 1 && command.includes("--quiet"))) return stdout;
  const message = stderr?.toString().trim().replace(/\s+/g, " ") || (error?.message ?? "failed");
  const hint = isPartialClone(repository)
    ? "kerndoc never fetches what this partial clone lacks; "
    : "";
  throw new InputError(`${hint}git: ${message}`, at);
}

function isPartialClone(repository: string): boolean {
  const keys = String.raw`^remote\..*\.promisor$|^extensions\.partialclone$`;
  const command = [...safeOptions, "-C", repository, "config", "--get-regexp", keys];
  return spawnSync("git", command, { env: gitEnvironment() }).status === 0;
}

function gitEnvironment(): NodeJS.ProcessEnv {
  // Inside a hook, variables such as GIT_DIR would point git at another repository.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !name.startsWith("GIT_") || name.startsWith("GIT_CONFIG"),
  );
  return {
    ...Object.fromEntries(inherited),
    // A partial clone fetches what it lacks, by a command that its configuration can choose.
    // Older gits ignore the first setting; the second outranks any configuration.
    GIT_NO_LAZY_FETCH: "1",
    GIT_ALLOW_PROTOCOL: "",
    GIT_TERMINAL_PROMPT: "0",
    LC_ALL: "C",
  };
}
