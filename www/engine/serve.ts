// The worker's side: holds sessions by number, and calls their methods by name.
import { expose } from "comlink";
import * as wasm from "../../pkg/engine.js";
import { crashFrom, isRefusal, toRefusal, unloaded } from "./refusal.ts";

function invoke(owner: object | undefined, name: string, args: unknown[]): unknown {
  if (!owner) throw { problem: "This run has ended.", cure: "Start it again." };
  return Reflect.apply(Reflect.get(owner, name), owner, args);
}

function makeApi(loaded: Promise<unknown>) {
  const sessions = new Map<number, wasm.Session>();
  const isLoaded = loaded.then(
    () => true,
    () => false,
  );

  async function guarded<T>(work: () => T | Promise<T>): Promise<T> {
    if (!(await isLoaded)) throw unloaded;
    try {
      return await work();
    } catch (error) {
      // Whatever is not the engine's own refusal may have left its memory in any state.
      throw isRefusal(error) ? toRefusal(error) : crashFrom(error);
    }
  }

  return {
    open: (id: number, experiment: wasm.Experiment, cache?: string) =>
      guarded(() => void sessions.set(id, new wasm.Session(JSON.stringify(experiment), true, cache))),
    call: (id: number, method: string, args: unknown[]) =>
      guarded(() => invoke(sessions.get(id), method, args)),
    callFunction: (name: string, args: unknown[]) => guarded(() => invoke(wasm, name, args)),
    findOptima: (settings: wasm.OptimaSettings, onReport: (report: wasm.OptimaReport) => unknown) =>
      guarded(async () => {
        const search = new wasm.LocalOptima(settings);
        for (let more = true; more; ) {
          more = search.step();
          await onReport(search.report());
        }
        search.free();
      }),
    free: (id: number) =>
      guarded(() => {
        sessions.get(id)?.free();
        sessions.delete(id);
      }),
    /** Takes a lock for as long as the worker lives: its release is the only sign of a silent death. */
    holdLock: (name: string) =>
      new Promise<void>((held, failed) => {
        navigator.locks.request(name, () => new Promise(() => held())).catch(failed);
      }),
  };
}

export type Api = ReturnType<typeof makeApi>;

/** Answers the page from this worker, once the wasm is loaded. */
export function serve(loaded: Promise<unknown>) {
  expose(makeApi(loaded));
}
