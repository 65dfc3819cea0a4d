// Ends the process with one line where simmer cannot run. It comes before anything that an old Node could not load.

const OLDEST_NODE = 20;

function refuse(reason: string): never {
  console.error(`simmer: error: ${reason}`);
  process.exit(2);
}

if (process.platform === "win32") refuse("Windows is not supported; simmer runs on Linux, on macOS and under WSL");
if (Number.parseInt(process.versions.node, 10) < OLDEST_NODE) {
  refuse(`Node ${process.versions.node} is too old; simmer needs 20.19 or later`);
}
