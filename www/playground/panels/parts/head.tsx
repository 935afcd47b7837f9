import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { Segmented } from "../../../components/controls.tsx";
import { sides } from "../../store.ts";
import "./parts.css";

/** A choice among the languages that the model learns, and its control, which is absent for just one. */
export function useSide() {
  const [wanted, setSide] = useState(0);
  const options = sides.value.flatMap(({ name, learned }, side) => (learned ? [[side, name] as const] : []));
  const side = options.some(([side]) => side === wanted) ? wanted : 0;
  const control = options.length > 1 && (
    <Segmented label="Language" options={options} value={side} onChange={setSide} />
  );
  return [side, control] as const;
}

/** The line of choices at the top of a panel. */
export function PanelHead({ children }: { children: ComponentChildren }) {
  return <div class="row panel-head no-print">{children}</div>;
}

export function Waiting() {
  return <p class="hint">This appears once training has begun. Press play.</p>;
}
