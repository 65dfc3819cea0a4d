// Lets one client at a time start or stop a daemon. The lock is a listening socket, so it dies with its holder.
import { readdirSync, rmSync } from "node:fs";
import { createServer, type Socket } from "node:net";
import { join } from "node:path";
import { errorCode } from "../protocol/errors";
import { privateFolder, statusKey } from "../protocol/private-folder";
import { openSocket, untilClosed } from "./connection";

const LOCK_SUFFIX = ".lock";

/** A holder that is suspended, or a lock that refuses this long after it was first refused, is passed over. */
const HOLDER_PATIENCE_MS = 30_000;
const REFUSAL_PATIENCE_MS = 200;

/** Resolves to the function that releases the lock, or to null where it is taken. */
function tryLock(path: string): Promise<(() => void) | null> {
  return new Promise((resolve, reject) => {
    const waiters: Socket[] = [];
    const server = createServer((waiter) => waiters.push(waiter.on("error", () => waiter.destroy())));
    server.on("error", (error) => (errorCode(error) === "EADDRINUSE" ? resolve(null) : reject(error)));
    server.listen(path, () =>
      resolve(() => {
        server.close();
        for (const waiter of waiters) waiter.destroy();
      }),
    );
  });
}

async function acquire(path: string): Promise<() => void> {
  let refusedSince: number | null = null;
  for (;;) {
    const release = await tryLock(path);
    if (release !== null) return release;
    const holder = await openSocket(path);
    if (holder !== null) {
      refusedSince = null;
      holder.setTimeout(HOLDER_PATIENCE_MS, () => {
        rmSync(path, { force: true });
        holder.destroy();
      });
      await untilClosed(holder);
    } else if (Date.now() - (refusedSince ??= Date.now()) < REFUSAL_PATIENCE_MS) {
      await new Promise((resolve) => setTimeout(resolve, 20));
    } else {
      refusedSince = null;
      rmSync(path, { force: true });
    }
  }
}

export async function withStartLock<T>(statusFile: string, work: () => Promise<T>): Promise<T> {
  const release = await acquire(join(privateFolder(), statusKey(statusFile) + LOCK_SUFFIX));
  try {
    return await work();
  } finally {
    release();
  }
}

/** Waits for every daemon that is being started. */
export async function untilAllStarted(): Promise<void> {
  const folder = privateFolder();
  for (const name of readdirSync(folder)) if (name.endsWith(LOCK_SUFFIX)) (await acquire(join(folder, name)))();
}
