// The page's side of the reader's worker.
import { proxy, type Remote, wrap } from "comlink";
import { type Activity, type Order, stopped } from "./input.ts";
import type { ReaderApi } from "./reader-worker.ts";

/** One worker, which answers one request at a time. Once closed, it answers nothing and says nothing. */
export class RemoteReader {
  private readonly worker = new Worker(new URL("./reader-worker.ts", import.meta.url), { type: "module" });
  private readonly api: Remote<ReaderApi> = wrap(this.worker);
  private readonly failed = new Promise<never>((_, fail) => {
    this.worker.addEventListener("error", (event) => {
      event.preventDefault();
      fail(stopped(event.message || "it could not be loaded"));
    });
  });

  constructor() {
    // The first request reports a failure to load, which is no uncaught error until then.
    this.failed.catch(() => {});
  }

  read(order: Order, tell: (activity: Activity) => void) {
    return Promise.race([this.api.read(order, proxy(tell)), this.failed]);
  }

  /** The data for an experiment, with any raw English tagged. */
  data(order: Order, tell: (activity: Activity) => void) {
    return Promise.race([this.api.data(order, proxy(tell)), this.failed]);
  }

  /** The project with that data added. */
  grown(order: Order, tell: (activity: Activity) => void) {
    return Promise.race([this.api.grown(order, proxy(tell)), this.failed]);
  }

  close() {
    this.worker.terminate();
  }
}
