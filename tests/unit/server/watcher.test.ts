import { type FolderEvents, Watcher } from "../../../daemon/server/watcher";

function setUp(folders: string[]) {
  jest.useFakeTimers();
  const active = new Map<string, FolderEvents>();
  const logger = { warn: jest.fn() };
  const onChange = jest.fn();
  const watcher = new Watcher(logger, ["/p/log"], onChange, (folder, events) => {
    active.set(folder, events);
    return () => active.delete(folder);
  });
  watcher.setFolders(folders);
  jest.advanceTimersByTime(500);
  return { watcher, active, logger, onChange };
}

afterEach(() => jest.useRealTimers());

test("it watches just the folders that are wanted", () => {
  const { watcher, active } = setUp(Array.from({ length: 100 }, (_, index) => `/p/${index}`));
  expect(active.size).toBe(100);
  watcher.setFolders(["/p/1", "/q"]);
  jest.advanceTimersByTime(500);
  expect([...active.keys()]).toEqual(["/p/1", "/q"]);
});

test("a folder is watched only once its parent is, also after both were replaced", () => {
  const { active, onChange } = setUp(["/p/a/b", "/p/a", "/p"]);
  const afterReady = (folder: string) => {
    active.get(folder)?.ready();
    jest.advanceTimersByTime(500);
    return [...active.keys()];
  };
  expect([...active.keys()]).toEqual(["/p"]);
  expect(afterReady("/p")).toEqual(["/p", "/p/a"]);
  expect(afterReady("/p/a")).toEqual(["/p", "/p/a", "/p/a/b"]);
  afterReady("/p/a/b");
  expect(onChange).toHaveBeenCalledTimes(1);

  active.get("/p")?.entry("a", true);
  jest.advanceTimersByTime(500);
  expect([...active.keys()]).toEqual(["/p", "/p/a"]);
  expect(afterReady("/p/a")).toEqual(["/p", "/p/a", "/p/a/b"]);
});

test("writes that no check reads start no recheck", () => {
  const { active, onChange } = setUp(["/p"]);
  active.get("/p")?.entry("log", false);
  active.get("/p")?.entry("data.sqlite", false);
  expect(onChange).not.toHaveBeenCalled();
  active.get("/p")?.entry("a.py", false);
  expect(onChange).toHaveBeenCalledTimes(1);
});

test("with no watches left it says so once, and polls", () => {
  const { watcher, active, logger, onChange } = setUp(["/p", "/q"]);
  const full = Object.assign(new Error("no watches left"), { code: "ENOSPC" });
  for (const events of [...active.values()]) events.error(full);
  jest.advanceTimersByTime(3000);
  expect([watcher.mode, active.size, logger.warn.mock.calls.length]).toEqual(["polling", 0, 1]);
  expect(onChange).toHaveBeenCalledTimes(3);
});
