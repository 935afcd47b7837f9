// Brings a figure to life: loads it, holds its state, and adds what every figure offers.
import { type RefObject, render } from "preact";
import { useEffect, useErrorBoundary, useMemo, useRef, useState } from "preact/hooks";
import { Dialog } from "../components/dialog.tsx";
import { Problem } from "../components/problem.tsx";
import type { Refusal } from "../engine/refusal.ts";
import { playgroundAddress } from "../share/addresses.ts";
import { Sharing } from "../share/sharing.tsx";
import { type Figure, InView, Watched } from "./figure.ts";
import "./figure.css";

const modules = import.meta.glob<{ default: Figure }>("../explainers/*/figures/*.tsx");

const unusable: Refusal = {
  problem: "This figure cannot show what was asked of it.",
  cure: "Put it back as it was at first.",
};

const kindOf = (value: unknown) => (Array.isArray(value) ? "list" : typeof value);

/** A stranger's state: only the figure's own fields, each of the kind that it has at first. */
function checkState({ initial, formerly }: Figure, given: unknown): object {
  const linked = given ? { ...formerly, ...Object(given) } : {};
  const fields = Object.entries(initial).map(([name, value]) => {
    const other = linked[name];
    return [name, other !== null && kindOf(other) === kindOf(value) ? other : value];
  });
  return Object.fromEntries(fields);
}

/** Whether an element is in the window, less a margin. It is `assumed` to be until that is known. */
function useIntersection(element: RefObject<Element | null>, assumed: boolean, rootMargin?: string) {
  const [intersects, setIntersects] = useState(assumed);
  useEffect(() => {
    const observer = new IntersectionObserver((seen) => setIntersects(seen.at(-1)?.isIntersecting ?? true), {
      rootMargin,
    });
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return intersects;
}

function Actions({
  id,
  figure,
  state,
  onReset,
}: {
  id: string;
  figure: Figure;
  state: object;
  onReset?: () => void;
}) {
  const [address, setAddress] = useState<string>();
  const [sharing, setSharing] = useState(false);
  const shared = useMemo(() => ({ figure: id, state }), [state]);
  useEffect(() => {
    const { experiment, view } = figure.playground(state);
    playgroundAddress(experiment, undefined, view).then(setAddress);
  }, [state]);
  return (
    <div class="row figure-actions no-print">
      <a href={address} target={self === top ? undefined : "_blank"} rel="noopener">
        Open in the playground
      </a>
      <button type="button" class="text-button" onClick={() => setSharing(true)}>
        Share or embed
      </button>
      {onReset && (
        <button type="button" class="text-button" onClick={onReset}>
          Reset
        </button>
      )}
      {sharing && (
        <Dialog title={`Share “${figure.title}”`} onClose={() => setSharing(false)}>
          <Sharing
            shared={shared}
            route={`explainers/${id.split("/")[0]}/`}
            title={`twintag: ${figure.title}`}
            holds="It shows this figure with your changes. The link itself contains any text that you typed."
          />
        </Dialog>
      )}
    </div>
  );
}

function Shell({ id, figure, given }: { id: string; figure: Figure; given: unknown }) {
  const [state, setState] = useState(() => checkState(figure, given));
  const [error, recover] = useErrorBoundary();
  const element = useRef<HTMLDivElement>(null);
  const inView = useIntersection(element, true);
  const watched = useIntersection(element, false, "0px 0px -25% 0px");
  const reset = () => {
    setState(figure.initial);
    recover();
  };
  const isChanged = JSON.stringify(state) !== JSON.stringify(figure.initial);
  return (
    <div class="live-figure" ref={element}>
      {error ? (
        <Problem refusal={unusable}>
          <button type="button" class="button" onClick={reset}>
            Reset
          </button>
        </Problem>
      ) : (
        <>
          <p class="figure-task no-print">
            <strong>Try it.</strong> {figure.task}
          </p>
          <InView.Provider value={inView}>
            <Watched.Provider value={watched}>
              <figure.View state={state} set={(change) => setState((old) => ({ ...old, ...change }))} />
            </Watched.Provider>
          </InView.Provider>
          <Actions id={id} figure={figure} state={state} onReset={isChanged ? reset : undefined} />
        </>
      )}
    </div>
  );
}

/** Draws a figure in an element, with a state from a link if there is one. */
export async function mountFigure(place: Element, id: string, state?: unknown) {
  const load = modules[`../explainers/${id.replace("/", "/figures/")}.tsx`];
  const figure = (await load?.().catch(() => undefined))?.default;
  const refusal = load
    ? { problem: "This figure could not be loaded.", cure: "Check the connection, and reload the page." }
    : { problem: `There is no figure “${id.slice(0, 60)}”.`, cure: "Copy its link or snippet again." };
  render(
    figure ? <Shell key={state} id={id} figure={figure} given={state} /> : <Problem refusal={refusal} />,
    place,
  );
}
