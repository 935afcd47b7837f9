// The small controls that the steps share.
import { useId } from "preact/hooks";
import type { Activity } from "./input.ts";

interface SelectProps<Value> {
  label: string;
  hideLabel?: boolean;
  options: readonly (readonly [value: Value, label: string])[];
  value: Value;
  onChange: (value: Value) => void;
}

export function Select<Value>({ label, hideLabel, options, value, onChange }: SelectProps<Value>) {
  const id = useId();
  return (
    <div class="field">
      <label for={id} class={hideLabel ? "visually-hidden" : undefined}>
        {label}
      </label>
      <select
        id={id}
        class="input"
        value={options.findIndex(([option]) => option === value)}
        onChange={(event) => {
          const option = options[event.currentTarget.selectedIndex];
          if (option) onChange(option[0]);
        }}
      >
        {options.map(([, text], place) => (
          <option key={place} value={place}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

interface TextFieldProps {
  label: string;
  value?: string;
  placeholder?: string;
  /** Called when the field is left, with nothing if it is empty. */
  onChange: (value: string | undefined) => void;
}

export function TextField({ label, value, placeholder, onChange }: TextFieldProps) {
  return (
    <label class="field">
      {label}
      <input
        class="input"
        dir="auto"
        defaultValue={value}
        placeholder={placeholder}
        onChange={(event) => onChange(event.currentTarget.value.trim() || undefined)}
      />
    </label>
  );
}

export function Busy({ activity, onCancel }: { activity: Activity; onCancel?: () => void }) {
  const { text, share } = activity;
  return (
    <div class="busy">
      <div>
        <p class="hint number">{text}…</p>
        {share === undefined ? (
          <progress key="endless" aria-label={text} />
        ) : (
          <progress aria-label={text} value={share} />
        )}
      </div>
      {onCancel && (
        <button type="button" class="button" onClick={onCancel}>
          Cancel
        </button>
      )}
    </div>
  );
}
