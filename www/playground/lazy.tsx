import type { ComponentType } from "preact";
import { useEffect, useErrorBoundary, useState } from "preact/hooks";
import { Problem } from "../components/problem.tsx";
import { toRefusal } from "../engine/refusal.ts";
import type { Loader } from "./registry.ts";

const loaded = new Map<Loader, ComponentType>();
const unreachable = {
  problem: "This part could not be loaded.",
  cure: "Check the connection, and reload the page.",
};

/** A panel or a dialog's body. If it fails, the rest of the page goes on. Give it a key. */
export function Lazy({ load }: { load: Loader }) {
  const [outcome, setOutcome] = useState<"loaded" | "failed">();
  const [error, retry] = useErrorBoundary();
  useEffect(() => {
    load().then(
      (module) => {
        loaded.set(load, module.default);
        setOutcome("loaded");
      },
      () => setOutcome("failed"),
    );
  }, [load]);

  if (outcome === "failed") return <Problem refusal={unreachable} />;
  if (error) {
    return (
      <Problem refusal={toRefusal(error)}>
        <button type="button" class="button" onClick={retry}>
          Try again
        </button>
      </Problem>
    );
  }
  const Body = loaded.get(load);
  return Body ? <Body /> : <p class="hint">Loading…</p>;
}
