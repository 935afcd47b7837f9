import { useEffect, useState } from "preact/hooks";
import { Check } from "../../components/controls.tsx";
import { ManualLink } from "../../components/manual-link.tsx";
import { engine } from "../../engine/engine.ts";
import type { Settings } from "../../engine/types.ts";
import { modelOf, models } from "../models.ts";
import { closeDialog, retrain, run } from "../store.ts";
import { type Field, fields } from "./setting-fields.ts";
import "./settings.css";

interface InputProps {
  field: Field;
  value: unknown;
  onChange: (value: unknown) => void;
}

function Input({ field: { key, label, hint, range, options }, value, onChange }: InputProps) {
  const id = `setting-${key}`;
  const shared = { id, class: "input", "aria-describedby": `${id}-hint` };
  // The engine keeps shares in single precision, where 0.1 is 0.10000000149.
  // The defaults may arrive while the user types, and must not overwrite that.
  const [typed, setTyped] = useState<string>();
  const shown = typeof value === "number" && !Number.isInteger(value) ? Number(value.toPrecision(6)) : value;
  return (
    <div class="field">
      {range || options ? (
        <label for={id}>{label}</label>
      ) : (
        <Check label={label} checked={value === true} onChange={onChange} />
      )}
      {range && (
        <input
          {...shared}
          {...range}
          type="number"
          value={typed ?? String(shown ?? "")}
          onInput={({ currentTarget: input }) => setTyped(input.value)}
          onChange={({ currentTarget: input }) => {
            setTyped(undefined);
            onChange(input.value === "" ? undefined : input.valueAsNumber);
          }}
        />
      )}
      {options && (
        <select {...shared} value={String(value)} onChange={(event) => onChange(event.currentTarget.value)}>
          {Object.entries(options).map(([option, text]) => (
            <option key={option} value={option}>
              {text}
            </option>
          ))}
        </select>
      )}
      <p class="hint" id={`${id}-hint`}>
        {hint}
      </p>
    </div>
  );
}

/** The settings that the present model heeds. */
export default function SettingsDialog() {
  const [defaults, setDefaults] = useState<Settings>({});
  const [draft, setDraft] = useState<Settings>(run.experiment.peek().settings ?? {});
  useEffect(() => {
    // Without an engine the fields start empty, which also means the default.
    engine.call("defaultSettings").then(setDefaults, () => {});
  }, []);

  const model = modelOf(draft);
  const heeded = fields.filter((field) => field.models?.includes(model) ?? true);
  const set = (key: keyof Settings, value: unknown) => setDraft((draft) => ({ ...draft, [key]: value }));
  const inputs = (some: Field[]) => (
    <div class="settings">
      {some.map((field) => (
        <Input
          key={field.key}
          field={field}
          value={draft[field.key] ?? defaults[field.key]}
          onChange={(value) => set(field.key, value)}
        />
      ))}
    </div>
  );
  const apply = (event: Event) => {
    event.preventDefault();
    retrain(draft);
    closeDialog();
  };

  return (
    <form class="stack" onSubmit={apply}>
      <p class="hint">
        For {models[model].name}. {models[model].about}{" "}
        <ManualLink topic="models">About the models</ManualLink>
      </p>
      {inputs(heeded.filter(({ range, options }) => range || options))}
      {inputs(heeded.filter(({ range, options }) => !range && !options))}
      <div class="dialog-buttons">
        <button
          type="button"
          class="button"
          onClick={async () => set("seed", await engine.call("freshSeed"))}
        >
          New seed
        </button>
        <button
          type="button"
          class="button"
          onClick={() => heeded.forEach(({ key }) => void set(key, undefined))}
        >
          The paper’s settings
        </button>
        <button type="submit" class="button primary">
          Apply and train
        </button>
      </div>
    </form>
  );
}
