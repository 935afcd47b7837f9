import { effect } from "@preact/signals";
import { useEffect, useState } from "preact/hooks";
import type { LiveRun } from "./live-run.ts";
import type { Answer, Arguments, Method } from "./types.ts";

/**
 * The answer to a question about a run, kept fresh while the component is shown: asked at most once a
 * frame, or once in `milliseconds`, and never twice at a time. The last answer stays until the next comes.
 * It is undefined at first, for another corpus, when the question is refused, and while `args` is undefined.
 */
export function useQuery<Name extends Method>(
  run: LiveRun,
  method: Name,
  args: Arguments<Name> | undefined,
  milliseconds = 0,
): Answer<Name> | undefined {
  const [latest, setLatest] = useState<{ answer?: Answer<Name>; corpus: unknown }>();

  useEffect(() => {
    if (!args) return setLatest(undefined);
    let wanted = true;
    let asking = false;
    let outdated = false;

    const ask = async () => {
      asking = true;
      while (outdated && wanted) {
        outdated = false;
        const generation = run.generation.peek();
        const { corpus } = run.experiment.peek();
        const answer = await run.call(method, ...args).catch(() => undefined);
        if (wanted && generation === run.generation.peek()) setLatest({ answer, corpus });
        if (milliseconds > 0) await new Promise((resolve) => setTimeout(resolve, milliseconds));
        await new Promise(requestAnimationFrame);
      }
      asking = false;
    };

    const stop = effect(() => {
      outdated = run.revision.value > 0;
      if (!asking) ask();
    });
    return () => {
      wanted = false;
      stop();
    };
  }, [run, method, JSON.stringify(args), milliseconds]);

  return args && latest?.corpus === run.experiment.value.corpus ? latest.answer : undefined;
}
