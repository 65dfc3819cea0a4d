// Bind mounts, read-only checkouts and full disks. Each test is a script in a mount namespace of its own.
import { spawnSync } from "node:child_process";
import { FILES_ALWAYS_COMPARED } from "../../daemon/workspace/disk/disk";
import { isolate, Project, SIMMER } from "../support/executable";
import { summarize } from "../support/findings";
import { CLEAN, ONE_ERROR, SUCCESS } from "./samples";

const OWN_MOUNTS = ["--user", "--map-root-user", "--mount"];
const testWithMounts = spawnSync("unshare", [...OWN_MOUNTS, "true"]).status === 0 ? test : test.skip;

function runScript(project: Project, script: string) {
  isolate(project);
  const prelude = 'simmer() { "$0" "$@"; }; trap "simmer stop >/dev/null 2>&1" EXIT';
  return project.launch([...OWN_MOUNTS, "bash", "-c", `${prelude}\n${script}`, SIMMER], { executable: "unshare" })
    .finished;
}

testWithMounts("files that are mounted over watched ones, and then written from outside", async () => {
  // So many that most are left to their watches, and three neighbours never all have their turn at once.
  const fillers = Array.from({ length: FILES_ALWAYS_COMPARED * 3 }, (_, index) => [`m${index}.py`, ""]);
  const names = ["a.py", "b.py", "c.py"];
  const mounted = names.flatMap((name) => [
    [name, ""],
    [`../host/${name}`, "oops\n"],
  ]);
  const { stdout, stderr } = await runScript(
    new Project(Object.fromEntries([...fillers, ...mounted])),
    `settle() { sleep 1; simmer check >/dev/null; }
    simmer check >/dev/null; settle
    for name in ${names.join(" ")}; do mount --bind ../host/$name $name; done
    simmer check; settle
    for name in ${names.join(" ")}; do echo 'n: int = ""' > ../host/$name; done
    simmer check`,
  );
  expect(stderr).toBe("");
  expect(summarize(stdout)).toEqual(
    ["name-defined", "assignment"].flatMap((code) => names.map((name) => `${name}:1 ${code}`)),
  );
});

testWithMounts("a read-only checkout gets a daemon, also past a stale status file", async () => {
  const project = new Project({ ...ONE_ERROR, ".git/HEAD": "", "sub/x.txt": "", ".simmer/status.json": "{}" });
  const { stdout, stderr } = await runScript(
    project,
    `mount --bind . . && cd "$PWD" && mount -o remount,ro,bind .
    simmer check; (cd sub; simmer status); simmer stop; simmer --status-file named.json start`,
  );
  expect(summarize(stdout)).toEqual(["main.py:1 assignment"]);
  expect(stdout).toMatch(/Daemon is up and running\nDaemon stopped\n$/);
  expect(stderr).toMatch(/^simmer: error: .*read-only file system.*"batch".*\n$/);
});

testWithMounts("a full disk gets the right answer, and git never sees the state folder", async () => {
  const answer = await runScript(
    new Project({ "../main.py": CLEAN["main.py"] }),
    `mount -t tmpfs -o size=256k none . && cd "$PWD" && cp ../main.py . || exit
    cat /dev/zero > fill 2>/dev/null
    simmer batch; simmer check; rm fill; simmer check; cat .simmer/.gitignore`,
  );
  expect(answer).toEqual({ stdout: `${SUCCESS.repeat(3)}*\n`, stderr: "", status: 0 });
});
