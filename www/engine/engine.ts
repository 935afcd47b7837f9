// The page's side of a worker.
import { proxy, type Remote, wrap } from "comlink";
import { crash, isRefusal, type Refusal, unloaded } from "./refusal.ts";
import type { Api } from "./serve.ts";
import { spawnWorker } from "./spawn.ts";
import type {
  Answer,
  Arguments,
  Experiment,
  Functions,
  Method,
  OptimaReport,
  OptimaSettings,
} from "./types.ts";

/** One worker, from its start to its end. */
class Connection {
  failure?: Refusal;
  readonly crashListeners = new Set<(failure: Refusal) => void>();
  private readonly worker = spawnWorker();
  private readonly api = wrap<Api>(this.worker);

  constructor() {
    this.worker.addEventListener("error", (event) => {
      event.preventDefault();
      this.end(event.message ? crash(event.message) : unloaded);
    });
    const lock = `twintag-worker-${Math.random()}`;
    this.api
      .holdLock(lock)
      .then(() => navigator.locks.request(lock, () => this.end(crash("its worker was closed"))))
      // Insecure pages have no locks; there, only errors and traps are noticed.
      .catch(() => {});
  }

  ask<T>(request: (api: Remote<Api>) => Promise<T>): Promise<T> {
    if (this.failure) return Promise.reject(this.failure);
    return new Promise((resolve, reject) => {
      this.crashListeners.add(reject);
      request(this.api)
        .then(resolve, (error) => (isRefusal(error) && error.crashed ? this.end(error) : reject(error)))
        .finally(() => this.crashListeners.delete(reject));
    });
  }

  end(failure: Refusal) {
    if (this.failure) return;
    this.failure = failure;
    this.worker.terminate();
    for (const listener of this.crashListeners) listener(failure);
  }
}

/** A `Session` in a worker. Calls are answered in order, and fail with a `Refusal`. */
export interface RemoteSession {
  call<Name extends Method>(method: Name, ...args: Arguments<Name>): Promise<Answer<Name>>;
  free(): void;
}

export interface SessionOptions {
  /** What an earlier session of this build gave as its `cache`. */
  cache?: string;
  onCrash?: (failure: Refusal) => void;
}

/** A worker that holds any number of sessions. It starts when first used, and again after a crash. */
export class Engine {
  private connection?: Connection;
  private sessions = 0;

  private connect(): Connection {
    if (!this.connection || this.connection.failure) this.connection = new Connection();
    return this.connection;
  }

  /** Opens a session. If the experiment is refused, so is every call. */
  open(experiment: Experiment, { cache, onCrash }: SessionOptions = {}): RemoteSession {
    const connection = this.connect();
    const id = this.sessions++;
    const opened = connection.ask(async (api) => {
      // A large text has just been copied to this thread, and its next copy would lengthen that task.
      if ("data" in experiment.corpus) await new Promise((resolve) => setTimeout(resolve));
      return api.open(id, experiment, cache);
    });
    opened.catch(() => {});
    if (onCrash) connection.crashListeners.add(onCrash);
    return {
      async call<Name extends Method>(method: Name, ...args: Arguments<Name>) {
        await opened;
        return (await connection.ask((api) => api.call(id, method, args))) as Answer<Name>;
      },
      free() {
        if (onCrash) connection.crashListeners.delete(onCrash);
        opened.then(() => connection.ask((api) => api.free(id))).catch(() => {});
      },
    };
  }

  /** Calls one of the engine's free functions. */
  call<Name extends keyof Functions>(name: Name, ...args: Parameters<Functions[Name]>) {
    return this.connect().ask((api) => api.callFunction(name, args)) as Promise<ReturnType<Functions[Name]>>;
  }

  /** Runs the local-optima experiment, and waits for `onReport` after each start. */
  findOptima(settings: OptimaSettings, onReport: (report: OptimaReport) => unknown) {
    return this.connect().ask((api) => api.findOptima(settings, proxy(onReport)));
  }

  /** Ends the worker, which gives its memory back. */
  close() {
    this.connection?.end(crash("it was closed"));
  }
}

/** The worker that a page's live runs share. */
export const engine = new Engine();
