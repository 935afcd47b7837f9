let spawn = (): Worker => {
  // An exported file has no addresses, and must not hold a second copy of the engine.
  if (import.meta.env.MODE === "standalone") throw new Error("no worker was given");
  return new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
};

/** The one place where an engine's worker is made. */
export const spawnWorker = () => spawn();

/** For a page that has a worker of its own. */
export function replaceWorker(make: () => Worker) {
  spawn = make;
}
