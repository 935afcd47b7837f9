import { Segmented } from "../../components/controls.tsx";
import { toyLanguages } from "../../engine/examples.ts";
import { clamp } from "../../figures/clamp.ts";

type Code = keyof typeof toyLanguages;

interface LanguageChoiceProps {
  label: string;
  codes: Code[];
  value: string;
  onChange: (code: string) => void;
}

export function LanguageChoice({ codes, ...rest }: LanguageChoiceProps) {
  return <Segmented<string> options={codes.map((code) => [code, toyLanguages[code]] as const)} {...rest} />;
}

const largestSeed = 1_000_000;

export const seedOf = (seed: number) => clamp(seed, 0, largestSeed);

export function NewSeed({ label, onChange }: { label: string; onChange: (seed: number) => void }) {
  return (
    <button type="button" class="button" onClick={() => onChange(seedOf(Math.random() * largestSeed))}>
      {label}
    </button>
  );
}
