// Learns an interpreter's version and where its packages are installed.

import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";
import { Store } from "../../../cache/store";
import { BUILD } from "../../../protocol/build";
import { makeFolders } from "../../../protocol/make-folders";
import { userCacheFolder } from "../../../protocol/user-cache";
import type { PythonVersion } from "../../modules/options";
import { attempt, statOf, textIfPresent } from "../disk/probe";
import type { Invocation } from "../invocation";

export interface Interpreter {
  readonly executable: string;
  readonly version: PythonVersion | undefined;
  /** Some may not exist yet. */
  readonly siteFolders: readonly string[];
  /** uv made its environment, which then has no pip. */
  readonly isFromUv?: boolean;
}

const ANSWER_TIMEOUT_MS = 20_000;

/**
 * Run with `-I -S`, so that the project is not on the import path and `site` waits. `site` then sets up the paths, but
 * runs neither `.pth` files nor `sitecustomize`: either could be a checked file.
 */
const QUESTION = `
import site, sys
site.addpackage = site.execsitecustomize = site.execusercustomize = lambda *args: None
site.main()
shared = sys.prefix == sys.base_prefix or sys.base_prefix in site.PREFIXES
lines = ["%d.%d" % sys.version_info[:2], sys.executable, site.getusersitepackages() if shared else ""] + site.getsitepackages()
sys.stdout.buffer.write("\\n".join(lines).encode("utf-8", "surrogateescape"))
`;

interface Answer {
  readonly interpreter: Interpreter;
  /** The program that really answered, which a shim hides, and its `identityOf` at the time. */
  readonly program: string;
  readonly identity: string;
}

const VERSION_FILES = [".python-version", ".tool-versions", "mise.toml", ".mise.toml"];
const answers = new Map<string, Answer>();

/** Undefined where it does not answer as Python would. Asking can take longer than a check, so answers are kept. */
export function askInterpreter(executable: string, invocation: Invocation): Interpreter | undefined {
  const { env } = invocation;
  const user = [env.HOME, env.PYTHONUSERBASE, env.PYTHONNOUSERSITE];
  const choice = executable.includes("/shims/") ? shimChoice(executable, invocation) : [];
  const key = JSON.stringify([BUILD, executable, identityOf(executable), user, choice]);
  const store = new Store(userCacheFolder(env, "interpreters"));
  let answer = answers.get(key) ?? (store.read(key) as Answer | undefined);
  if (answer === undefined || answer.identity !== identityOf(answer.program)) {
    answer = runQuestion(executable, invocation);
    if (answer === undefined) return undefined;
    attempt(() => makeFolders(store.folder));
    store.write(key, answer);
  }
  answers.set(key, answer);
  return answer.interpreter;
}

function runQuestion(executable: string, { cwd, env }: Invocation): Answer | undefined {
  const options = { cwd, env, encoding: "utf8", timeout: ANSWER_TIMEOUT_MS, stdio: "pipe" } as const;
  const { status, stdout } = spawnSync(executable, ["-I", "-S", "-c", QUESTION], options);
  if (status !== 0) return undefined;
  const [written, program, userSite, ...sites] = stdout.split("\n");
  const version = parseVersion(written);
  if (version === undefined || userSite === undefined) return undefined;
  const siteFolders = userSite && !env.PYTHONNOUSERSITE ? [userSite, ...sites] : sites;
  return { interpreter: { executable, version, siteFolders }, program, identity: identityOf(program) };
}

function identityOf(executable: string): string {
  const stats = statOf(executable);
  return `${stats?.ino} ${stats?.ctimeMs} ${textIfPresent(join(dirname(executable), "../pyvenv.cfg"))}`;
}

/** The shim of pyenv, asdf or mise picks its interpreter by a variable, a file above the project, or a global file. */
function shimChoice(shim: string, { cwd, env }: Invocation): (string | undefined)[] {
  const paths = [
    join(dirname(shim), "../version"),
    `${env.HOME}/.tool-versions`,
    `${env.HOME}/.config/mise/config.toml`,
  ];
  for (let folder = cwd; folder !== dirname(folder); folder = dirname(folder)) {
    paths.push(...VERSION_FILES.map((name) => join(folder, name)));
  }
  const texts = paths.flatMap((path) => textIfPresent(path) ?? []);
  return [env.PYENV_VERSION, env.ASDF_PYTHON_VERSION, env.MISE_PYTHON_VERSION, ...texts];
}

export function parseVersion(text: string): PythonVersion | undefined {
  const match = /^(\d+)\.(\d+)/.exec(text);
  return match ? [Number(match[1]), Number(match[2])] : undefined;
}
