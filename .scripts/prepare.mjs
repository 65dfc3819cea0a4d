// npm's `prepare`: builds, after installing what the build needs where nobody has. That is so for the wheel, and for
// `npm install --global GIT_URL`, as pre-commit runs it.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

if (!existsSync(`${root}node_modules/esbuild`)) {
  // The npm that runs this script hands its own settings down, and these would install elsewhere or too little.
  const here = ["--global=false", "--location=project", `--prefix=${root}`, "--include=dev", "--include=optional"];
  const quick = ["--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline"];
  // The wheel's npm is on no PATH.
  const { npm_execpath: caller } = process.env;
  const [npm, ...script] = caller?.endsWith("npm-cli.js") ? [process.execPath, caller] : ["npm"];
  const { status } = spawnSync(npm, [...script, "ci", ...here, ...quick], { cwd: root, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}
await import("./build.mjs");
