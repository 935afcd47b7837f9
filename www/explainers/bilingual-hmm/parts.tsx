// Small pieces that several of the figures use.
import type { ComponentChildren } from "preact";
import { Segmented } from "../../components/controls.tsx";
import { Problem } from "../../components/problem.tsx";
import type { Refusal } from "../../engine/refusal.ts";
import { codes, languageOptions } from "./experiments.ts";
import "./figures.css";

/** A control with a visible name. The control itself carries the accessible one. */
export function Named({ name, children }: { name: string; children: ComponentChildren }) {
  return (
    <div class="row hmm-named">
      <span aria-hidden="true">{name}</span>
      {children}
    </div>
  );
}

interface TrialControlsProps {
  target: (typeof codes)[number];
  onChange: (target: string) => void;
  status: string;
  refusal?: Refusal;
}

/** The language that some trials learn, and how far they have come. */
export function TrialControls({ target, onChange, status, refusal }: TrialControlsProps) {
  return (
    <>
      <div class="hmm-controls no-print">
        <Named name="Learn">
          <Segmented
            label="Language to learn"
            options={languageOptions(codes)}
            value={target}
            onChange={onChange}
          />
        </Named>
        <p class="hint number">{status}</p>
      </div>
      {refusal && <Problem refusal={refusal} />}
    </>
  );
}
