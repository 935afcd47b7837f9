// What an explainer's figure is, and the hooks that let it work only while it is in view.
import { type ComponentType, createContext } from "preact";
import { useContext, useEffect, useMemo, useState } from "preact/hooks";
import { LiveRun } from "../engine/live-run.ts";
import { type Refusal, toRefusal } from "../engine/refusal.ts";
import type { Experiment } from "../engine/types.ts";
import type { View } from "../playground/store.ts";

export interface FigureProps<State> {
  state: State;
  set: (change: Partial<State>) => void;
}

/** The default export of www/explainers/EXPLAINER/figures/NAME.tsx, whose id is `EXPLAINER/NAME`. */
export interface Figure<State extends object = object> {
  title: string;
  /** The one thing that the reader is asked to try. */
  task: string;
  /** All that the reader can change, as plain data. Links carry it, so its fields stay for good. */
  initial: State;
  /** What a link means where it is older than one of these fields. */
  formerly?: Partial<State>;
  View: ComponentType<FigureProps<State>>;
  /** What "open in the playground" opens. */
  playground: (state: State) => { experiment: Experiment; view?: Partial<View> };
}

export const defineFigure = <State extends object>(figure: Figure<State>) => figure;

/** Whether the figure is in view. */
export const InView = createContext(true);

/** Whether the figure is far enough into view for the reader to be looking at it. */
export const Watched = createContext(true);

export const prefersStillness = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

/**
 * A run that starts again whenever the experiment differs, and rests while the figure is out of view.
 * `pace` is the least number of seconds that it takes. With `step`, it goes there at once and waits.
 */
export function useFigureRun(
  experiment: Experiment,
  { pace = 0, step }: { pace?: number; step?: number } = {},
) {
  const run = useMemo(() => new LiveRun(experiment, { pace: prefersStillness() ? 0 : pace }), []);
  const inView = useContext(InView);
  useEffect(
    () => run.load(experiment, { play: step === undefined, step }),
    [JSON.stringify(experiment), step],
  );
  useEffect(() => {
    if (inView || !run.playing.peek()) return;
    run.pause();
    return () => void (run.done.peek() || run.play());
  }, [inView, run.generation.value]);
  useEffect(() => () => run.dispose(), [run]);
  return run;
}

/**
 * Does longer work, such as `trainInPool`, whenever `inputs` differ. It may `report` results as they come.
 * Work that is unfinished when the figure leaves the view is aborted, and done again when it returns.
 */
export function useFigureWork<Result>(
  work: (report: (result: Result) => void, signal: AbortSignal) => Promise<unknown>,
  inputs: unknown,
): { result?: Result; done?: boolean; refusal?: Refusal } {
  const key = JSON.stringify(inputs);
  const [latest, setLatest] = useState<{ key?: string; result?: Result; done?: boolean; refusal?: Refusal }>(
    {},
  );
  const inView = useContext(InView);
  useEffect(() => {
    if (!inView || (latest.key === key && latest.done)) return;
    const stop = new AbortController();
    const update = (change: object) =>
      stop.signal.aborted || setLatest((old) => ({ ...(old.key === key && old), key, ...change }));
    work((result) => update({ result }), stop.signal).then(
      () => update({ done: true }),
      (error) => update({ refusal: toRefusal(error) }),
    );
    return () => stop.abort();
  }, [key, inView]);
  return latest.key === key ? latest : {};
}
