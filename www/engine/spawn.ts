/** Compiled once for all the page's workers, which then share the code that the browser has optimised. */
let compiled: Promise<WebAssembly.Module | undefined> | undefined;

/** If this fails, the worker fetches the wasm itself and reports what is wrong. */
async function compile() {
  try {
    return await WebAssembly.compileStreaming(fetch(new URL("../../pkg/engine_bg.wasm", import.meta.url)));
  } catch {
    compiled = undefined;
    return undefined;
  }
}

let spawn = (): Worker => {
  // An exported file has no addresses, and must not hold a second copy of the engine.
  if (import.meta.env.MODE === "standalone") throw new Error("no worker was given");
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  compiled ??= compile();
  compiled.then((wasm) => worker.postMessage({ wasm }));
  return worker;
};

/** The one place where an engine's worker is made. */
export const spawnWorker = () => spawn();

/** For a page that has a worker of its own. */
export function replaceWorker(make: () => Worker) {
  spawn = make;
}
