// The ways to keep runs: this one, its nearest rivals, or several models at once.
import { signal } from "@preact/signals";
import { useState } from "preact/hooks";
import { Check, Segmented } from "../../../components/controls.tsx";
import { plural } from "../../../components/format.ts";
import { Icon } from "../../../components/icon.tsx";
import { Menu } from "../../../components/menu.tsx";
import { toyLanguages } from "../../../engine/examples.ts";
import type { Experiment, ModelKind } from "../../../engine/types.ts";
import { crossLingual, modelOf, models } from "../../models.ts";
import { run, sides } from "../../store.ts";
import { PanelHead } from "../parts/head.tsx";
import { keep, kept, mostKept } from "./kept.ts";
import { mostSeeds } from "./stored.ts";

const seedCounts = [1, 3, 5, mostSeeds].map((count) => [count, String(count)] as const);
const seeds = signal(5);

/** A number of steps that suits one model rarely suits another, and so neither do the steps of edits. */
const withModel = ({ corpus, settings, edits }: Experiment, model: ModelKind): Experiment => ({
  corpus,
  settings: { ...settings, model, iterations: undefined, supervised: undefined },
  edits: edits?.map(({ edit }) => ({ step: 0, edit })),
});

/** Runs that differ from the present one in a single way. */
function rivals({ corpus, settings = {}, edits }: Experiment): [label: string, Experiment][] {
  const model = modelOf(settings);
  if (!crossLingual.includes(model) || settings.monolingual || settings.supervised) return [];
  const alone = model === "bilingual-hmm" ? { model: "bayesian-hmm" as const } : { monolingual: true };
  const others: [string, Experiment][] = [
    ["With no translation", { corpus, settings: { ...settings, ...alone }, edits }],
  ];
  if (sides.value[0]?.hasGold && settings.holdout) {
    others.push(["Supervised", withModel({ corpus, settings, edits }, "supervised-hmm")]);
  }
  // Edits belong to one translation, and would not fit another.
  if ("toy" in corpus && !edits?.length) {
    const { toy } = corpus;
    for (const [code, name] of Object.entries(toyLanguages)) {
      if (code === toy.target || toy.sources.join() === code) continue;
      others.push([`From ${name}`, { corpus: { toy: { ...toy, sources: [code] } }, settings }]);
    }
  }
  return others;
}

function SeveralModels({ experiment }: { experiment: Experiment }) {
  const present = modelOf(experiment.settings);
  const [chosen, setChosen] = useState<ModelKind[]>([present]);
  const offered = (Object.keys(models) as ModelKind[]).filter(
    (model) => model !== "supervised-hmm" || sides.value[0]?.hasGold,
  );
  const room = mostKept - kept.value.length;
  const keepAll = () => {
    for (const model of chosen)
      keep(model === present ? experiment : withModel(experiment, model), seeds.peek());
  };
  return (
    <div class="stack several-models">
      <div>
        {offered.map((model) => (
          <Check
            key={model}
            label={`${model}: ${models[model].name}`}
            checked={chosen.includes(model)}
            disabled={!chosen.includes(model) && chosen.length >= room}
            onChange={(wanted) =>
              setChosen(wanted ? [...chosen, model] : chosen.filter((other) => other !== model))
            }
          />
        ))}
      </div>
      <button type="button" class="button" disabled={chosen.length === 0 || room === 0} onClick={keepAll}>
        Train {plural(chosen.length, "model")}
      </button>
    </div>
  );
}

export function Adding() {
  const experiment = run.experiment.value;
  const keepAlso = (wanted: Experiment) => {
    // A rival alone would have nothing to be compared with.
    if (kept.peek().length === 0) keep(experiment, seeds.peek());
    keep(wanted, seeds.peek());
  };
  const add = (label: string, wanted: Experiment, look = "") => (
    <button
      key={label}
      type="button"
      class={`button ${look}`}
      disabled={kept.value.length >= mostKept}
      onClick={() => keepAlso(wanted)}
    >
      <Icon name="plus" />
      {label}
    </button>
  );
  const setSeeds = (count: number) => {
    seeds.value = count;
  };
  const face = (
    <>
      Several models <Icon name="down" />
    </>
  );
  return (
    <PanelHead>
      <div class="row">
        {add("Keep this run", experiment, "primary")}
        <Menu face={face}>
          <SeveralModels experiment={experiment} />
        </Menu>
        {rivals(experiment).map(([label, rival]) => add(label, rival))}
      </div>
      <div class="row hint">
        Seeds <Segmented label="Seeds" options={seedCounts} value={seeds.value} onChange={setSeeds} />
      </div>
    </PanelHead>
  );
}
