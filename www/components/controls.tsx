import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useUniqueId } from "./use-unique-id.ts";

interface SegmentedProps<Value> {
  label: string;
  options: readonly (readonly [value: Value, label: string])[];
  value: Value;
  onChange: (value: Value) => void;
}

/** A choice of one among a few. */
export function Segmented<Value>({ label, options, value, onChange }: SegmentedProps<Value>) {
  return (
    <fieldset class="segmented" aria-label={label}>
      {options.map(([option, text]) => (
        <button type="button" key={option} aria-pressed={option === value} onClick={() => onChange(option)}>
          {text}
        </button>
      ))}
    </fieldset>
  );
}

interface SliderProps {
  label: string;
  value: number;
  min?: number;
  max: number;
  step?: number;
  format?: (value: number) => string;
  hint?: ComponentChildren;
  /** Calls `onChange` all through a drag, for changes that cost nothing. */
  live?: boolean;
  /** Called when the thumb is let go, so that one drag is one edit. */
  onChange: (value: number) => void;
}

export function Slider({
  label,
  value,
  min = 0,
  max,
  step = 1,
  format = String,
  hint,
  live,
  onChange,
}: SliderProps) {
  const [shown, setShown] = useState(value);
  const id = useUniqueId();
  useEffect(() => setShown(value), [value]);
  return (
    <div class="field">
      <div>
        <label for={id}>{label}</label>
        <output for={id} aria-live="off">
          {format(shown)}
        </output>
      </div>
      <input
        id={id}
        type="range"
        min={min}
        max={max}
        step={step}
        value={shown}
        aria-valuetext={format(shown)}
        onInput={(event) => (live ? onChange : setShown)(event.currentTarget.valueAsNumber)}
        onChange={(event) => onChange(event.currentTarget.valueAsNumber)}
      />
      {hint && <p class="hint">{hint}</p>}
    </div>
  );
}

interface CheckProps {
  label: string;
  checked: boolean;
  disabled?: boolean;
  onChange: (checked: boolean) => void;
}

export function Check({ label, checked, disabled, onChange }: CheckProps) {
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={checked}
        disabled={disabled}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      {label}
    </label>
  );
}
