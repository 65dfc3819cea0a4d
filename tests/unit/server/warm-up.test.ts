import { Service } from "../../../daemon/commands/service";
import { PROTOCOL_VERSION } from "../../../protocol/messages";
import { Scratch } from "../../support/scratch";

const LIB = "def size() -> int:\n    return 1\n\ndef other() -> None: ...\n";

test("after a restart from the cache and the idle work, a body edit rechecks one unit again", async () => {
  const scratch = new Scratch({ "main.py": "import lib\n\ncount: int = lib.size()\n", "lib.py": LIB });
  const args = ["--no-site-packages", "--python-version=3.13", "--perf-stats-file=../stats.json", "main.py"];
  const surroundings = {
    protocol: PROTOCOL_VERSION,
    cwd: scratch.folder,
    env: scratch.env,
    columns: null,
    stdin: null,
  };
  async function unitsChecked(service: Service): Promise<string[]> {
    await service.execute({ ...surroundings, program: "simmer", command: "run", args });
    return JSON.parse(scratch.read("../stats.json")).units;
  }
  try {
    const first = new Service({ cachesByDefault: true });
    expect(await unitsChecked(first)).toHaveLength(4);
    Array.from(first.idleWork());

    const second = new Service({ cachesByDefault: true });
    expect(await unitsChecked(second)).toEqual([]);
    Array.from(second.idleWork());
    scratch.write({ "lib.py": LIB.replace("1", "2") });
    expect(await unitsChecked(second)).toEqual(["lib.size"]);
  } finally {
    scratch.remove();
  }
});
