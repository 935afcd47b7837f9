import { batch, computed, effect, signal } from "@preact/signals";
import { type Engine, engine, type RemoteSession } from "./engine.ts";
import { type Refusal, toRefusal } from "./refusal.ts";
import type {
  Answer,
  Arguments,
  Change,
  CurvePoint,
  Edit,
  Experiment,
  Method,
  Overview,
  Progress,
  Settings,
} from "./types.ts";

/** The longest that the worker trains before it answers questions. */
const sliceMilliseconds = 16;
/** The time between pictures of a paced run: slow enough for a tag to be read. */
const tickMilliseconds = 70;
const fullSpeedTickMilliseconds = 100;
/** A trap may come again on every replay, so replacements are counted. */
const mostReplacements = 2;

const notStarted: Refusal = { problem: "The run has not started.", cure: "Press play first." };

export interface LoadOptions {
  /** Whether to train on; the default is to wait at `step`. */
  play?: boolean;
  /** The step to replay to at full speed. */
  step?: number;
  /** What an earlier session of this build gave as its `cache`. */
  cache?: string;
}

const isPreparing = ({ stage }: Progress) => stage !== "training" && stage !== "done";

/** Whether work is due even in a paused run: it lacks an edit, or has yet to reach the step that is wanted. */
const isDue = (progress: Progress, goal: number) =>
  isPreparing(progress) || progress.behind || !progress.current || progress.step < goal;

/** Steps a second, such that a run takes `seconds` and is slowest at the start, where most happens. */
const pacedRate = ({ step, steps }: Progress, seconds: number) =>
  Math.max(4, (2 * Math.sqrt(step * steps)) / seconds);

/**
 * An experiment in training, as signals. The experiment and its edits live here and not in the worker,
 * so a worker that fails is replaced and the run replayed. Only `pace` and `notice` are for others to set.
 */
export class LiveRun {
  readonly experiment;
  readonly progress = signal<Progress>();
  readonly overview = signal<Overview>();
  readonly curve = signal<CurvePoint[]>([]);
  /** The latest edit's own effect so far. */
  readonly change = signal<Change>();
  /** Why the run cannot go on. */
  readonly refusal = signal<Refusal>();
  /** Says that the worker was replaced. */
  readonly notice = signal<string>();
  readonly playing = signal(false);
  readonly done = computed(() => this.progress.value?.stage === "done");
  /** The least number of seconds that a whole run takes, so that it can be watched; 0 is full speed. */
  readonly pace = signal(0);
  /** Rises whenever an answer of the session may have changed. */
  readonly revision = signal(0);
  /** Rises whenever the session is replaced. */
  readonly generation = signal(0);

  private readonly engine: Pick<Engine, "open">;
  private session?: RemoteSession;
  private driven?: RemoteSession;
  /** The step to reach at full speed, whether playing or not. */
  private goal = 0;
  private replacements = 0;
  private readonly pendingEdit = signal<Promise<unknown>>();

  /** Nothing runs until `load`, `play` or `step` is called. */
  constructor(experiment: Experiment, options: { pace?: number; engine?: Pick<Engine, "open"> } = {}) {
    this.experiment = signal(experiment);
    this.pace.value = options.pace ?? 0;
    this.engine = options.engine ?? engine;
  }

  /** The step that the run is at, or is replaying to. */
  get place(): number {
    return Math.max(this.goal, this.progress.peek()?.goal ?? 0);
  }

  /** Whether an edit is on its way to `experiment`. */
  get isEditing(): boolean {
    return this.pendingEdit.value !== undefined;
  }

  /** Starts a new session, in which all the experiment's edits show at once. */
  load(experiment = this.experiment.peek(), { play = false, step = 0, cache }: LoadOptions = {}) {
    batch(() => {
      if (experiment.corpus !== this.experiment.peek().corpus) this.overview.value = undefined;
      this.experiment.value = experiment;
      this.notice.value = undefined;
      this.playing.value = play;
      this.replacements = 0;
      this.open(step, cache);
    });
  }

  /** Trains on; a finished run starts again. */
  play() {
    if (this.done.peek()) return this.reset({ play: true });
    if (!this.session) return this.load(undefined, { play: true, step: this.goal });
    this.playing.value = true;
    this.drive();
  }

  pause() {
    this.playing.value = false;
  }

  step() {
    this.pause();
    if (!this.session) this.load(undefined, { step: this.goal });
    this.goal = this.place + 1;
    this.drive();
  }

  /** Goes back to step 0, with every edit in effect from the start and with any changes of settings. */
  reset(options: { play?: boolean; settings?: Settings } = {}) {
    const pending = this.pendingEdit.peek();
    if (pending) {
      pending.then(() => this.reset(options));
      return;
    }
    const { settings, edits = [], ...rest } = this.experiment.peek();
    const fromStart = edits.map(({ edit }) => ({ step: 0, edit }));
    this.load({ ...rest, settings: { ...settings, ...options.settings }, edits: fromStart }, options);
  }

  /** Applies an edit now; a finished run trains on. Gives the reason if it is refused. */
  edit(edit: Edit): Promise<Refusal | undefined> {
    const pending = this.apply(edit)
      .then(() => undefined, toRefusal)
      .finally(() => {
        if (this.pendingEdit.peek() === pending) this.pendingEdit.value = undefined;
      });
    this.pendingEdit.value = pending;
    return pending;
  }

  /** Changes the project's name or its kept runs, which needs no training. */
  annotate(change: Pick<Experiment, "name" | "kept">) {
    this.experiment.value = { ...this.experiment.peek(), ...change };
  }

  /** Waits until the tags in view have every edit. Fails with a `Refusal` if the run does. */
  settled(): Promise<void> {
    let stop: (() => void) | undefined;
    return new Promise<void>((resolve, reject) => {
      stop = effect(() => {
        const [refusal, progress] = [this.refusal.value, this.progress.value];
        if (refusal) reject(refusal);
        else if (!this.session) reject(notStarted);
        else if (progress?.current && !this.isEditing) resolve();
      });
    }).finally(() => stop?.());
  }

  /** Asks the session anything. Fails with a `Refusal`. */
  call<Name extends Method>(method: Name, ...args: Arguments<Name>): Promise<Answer<Name>> {
    return this.current().then((session) => session.call(method, ...args));
  }

  /** Frees the session. `play` brings it back to where it was. */
  dispose() {
    this.goal = this.place;
    this.pause();
    this.session?.free();
    this.session = undefined;
  }

  private async current(): Promise<RemoteSession> {
    if (this.session) return this.session;
    throw this.refusal.peek() ?? notStarted;
  }

  private async apply(edit: Edit) {
    const session = await this.current();
    const [, edits, progress] = await Promise.all([
      session.call("edit", edit),
      session.call("edits"),
      session.call("progress"),
    ]);
    if (session !== this.session) return;
    const { goal = 0, stage } = progress;
    // An undo goes back to an earlier step; and the worker may be ahead of what is shown.
    this.goal = goal;
    this.experiment.value = { ...this.experiment.peek(), edits };
    // The state that an undo or a redo brings back stays as it was, unless nothing was learned in it.
    if (edit.kind === "undo" || edit.kind === "redo") this.playing.value = goal === 0 && stage !== "done";
    else if (this.done.peek()) this.playing.value = true;
    await this.publish(session, progress, true);
    this.drive();
  }

  private open(goal: number, cache?: string) {
    this.session?.free();
    this.goal = goal;
    this.session = this.engine.open(this.experiment.peek(), {
      cache,
      onCrash: (failure) => this.recover(failure),
    });
    // A refusal comes again with the first `progress`.
    this.session.call("seek", goal).catch(() => {});
    batch(() => {
      this.progress.value = undefined;
      this.curve.value = [];
      this.change.value = undefined;
      this.refusal.value = undefined;
      this.generation.value = this.generation.peek() + 1;
    });
    this.drive();
  }

  private recover(failure: Refusal) {
    if (this.replacements++ >= mostReplacements) return this.fail(failure);
    this.notice.value = `${failure.problem} A new one has taken over and replays the run. Your work is intact.`;
    this.open(this.place);
  }

  private fail(refusal: Refusal) {
    this.dispose();
    this.notice.value = undefined;
    this.refusal.value = refusal;
  }

  /** Advances the session for as long as there is a reason to. At most one such loop runs for a session. */
  private async drive() {
    const session = this.session;
    if (!session || this.driven === session) return;
    this.driven = session;
    try {
      if (!this.progress.peek()) await this.publish(session, await session.call("progress"), true);
      // The steps that the pace allows by now. The first comes at once.
      let due = 1;
      for (;;) {
        // The answer to an edit, and the views of it, go before any more training.
        await this.pendingEdit.peek();
        if (session !== this.session) break;
        const progress = this.progress.peek();
        if (!progress || progress.stage === "done") break;
        // Only `auto` is out of date without being behind, and it must then train to its end.
        let until =
          progress.current || (progress.goal ?? 0) > progress.step || progress.behind ? this.goal : undefined;
        if (!isDue(progress, this.goal)) {
          if (!this.playing.peek()) break;
          until = undefined;
          const pace = this.pace.peek();
          // Timers crawl in a hidden tab, where nobody watches anyway.
          if (pace > 0 && !document.hidden) {
            due += (pacedRate(progress, pace) * tickMilliseconds) / 1000;
            await new Promise((resolve) => setTimeout(resolve, tickMilliseconds));
            if (due < 1 || !this.playing.peek() || session !== this.session) continue;
            this.goal = Math.max(this.goal, progress.step + Math.floor(due));
            until = this.goal;
            due %= 1;
          }
        }
        await this.publish(session, await this.advance(session, progress, until), false);
      }
    } catch (error) {
      if (session === this.session) this.fail(toRefusal(error));
    } finally {
      if (this.driven === session) this.driven = undefined;
    }
  }

  /** Works for a slice; at full speed for several, since drawing each would take as long as training. */
  private async advance(session: RemoteSession, from: Progress, until?: number): Promise<Progress> {
    const end = performance.now() + fullSpeedTickMilliseconds;
    for (;;) {
      const progress = await session.call("advance", sliceMilliseconds, until);
      const isWanted =
        isPreparing(progress) || (until === undefined && this.playing.peek() && !this.pace.peek());
      const isLikeBefore = progress.stage === from.stage && progress.current === from.current;
      const isInterrupted = this.pendingEdit.peek() || session !== this.session;
      if (!isWanted || !isLikeBefore || isInterrupted || performance.now() > end) return progress;
    }
  }

  /** Shows a new state, unless its session has been replaced meanwhile. */
  private async publish(session: RemoteSession, progress: Progress, edited: boolean) {
    const before = this.progress.peek();
    // An undo, a correction or a new start can rewrite the curve; otherwise it only grows.
    const isNew = edited || progress.stage !== before?.stage || progress.current !== before.current;
    const known = isNew || progress.curveLength < this.curve.peek().length ? 0 : this.curve.peek().length;
    const [points, overview, change] = await Promise.all([
      progress.curveLength > known ? session.call("curve", known) : [],
      isNew ? session.call("overview") : undefined,
      this.experiment.peek().edits?.length ? session.call("change") : undefined,
    ]);
    if (session !== this.session) return;
    batch(() => {
      this.progress.value = progress;
      if (known === 0 || points.length > 0)
        this.curve.value = [...this.curve.peek().slice(0, known), ...points];
      if (overview) this.overview.value = overview;
      this.change.value = change ?? undefined;
      if (progress.stage === "done") this.playing.value = false;
      this.revision.value = this.revision.peek() + 1;
    });
  }
}
