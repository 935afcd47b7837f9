// "Learn French from English with a bilingual HMM", with a menu at each choice.
import { Check } from "../components/controls.tsx";
import { formatList } from "../components/format.ts";
import { Icon } from "../components/icon.tsx";
import { Menu } from "../components/menu.tsx";
import { together, toyLanguages } from "../engine/examples.ts";
import type { ModelKind, Toy } from "../engine/types.ts";
import { crossLingual, modelOf, models } from "./models.ts";
import { openDialog, openExperiment, retrain, run, sides, view } from "./store.ts";

const languages = Object.entries(toyLanguages);
const nameOf = (code: string) => languages.find(([other]) => other === code)?.[1] ?? code;

function Choice({ children }: { children: string }) {
  return (
    <>
      <bdi>{children}</bdi>
      <Icon name="down" />
    </>
  );
}

function openToy(toy: Toy) {
  const { sentence, layout } = view.peek();
  const { settings, kept } = run.experiment.peek();
  openExperiment({ corpus: { toy }, settings, kept }, { view: { sentence, layout } });
}

function ToyTarget({ toy }: { toy: Toy }) {
  const choose = (target: string) => {
    const sources = toy.sources.map((code) => (code === target ? toy.target : code));
    if (target !== toy.target) openToy({ ...toy, target, sources });
  };
  return (
    <Menu
      face={<Choice>{nameOf(toy.target)}</Choice>}
      label={`Language to learn: ${nameOf(toy.target)}`}
      class="choice"
    >
      {languages.map(([code, name]) => (
        <button key={code} type="button" aria-current={code === toy.target} onClick={() => choose(code)}>
          {name}
        </button>
      ))}
    </Menu>
  );
}

function ToySources({ toy }: { toy: Toy }) {
  const others = languages.filter(([code]) => code !== toy.target);
  const names = formatList(toy.sources.map(nameOf)) || "no translation";
  const include = (code: string, wanted: boolean) =>
    openToy({
      ...toy,
      sources: wanted ? [...toy.sources, code] : toy.sources.filter((other) => other !== code),
    });
  return (
    <Menu face={<Choice>{names}</Choice>} label={`Translations: ${names}`} class="choice">
      {others.map(([code, name]) => (
        <button
          key={code}
          type="button"
          aria-current={toy.sources.join() === code}
          onClick={() => toy.sources.join() !== code && openToy({ ...toy, sources: [code] })}
        >
          {name}
        </button>
      ))}
      <fieldset class="menu-group">
        <legend class="eyebrow">Or several at once</legend>
        {others.map(([code, name]) => (
          <Check
            key={code}
            label={name}
            checked={toy.sources.includes(code)}
            disabled={toy.sources.join() === code}
            onChange={(wanted) => include(code, wanted)}
          />
        ))}
      </fieldset>
    </Menu>
  );
}

function OwnTarget({ name }: { name: string }) {
  return (
    <Menu face={<Choice>{name}</Choice>} label={`Language to learn: ${name}`} class="choice">
      <button type="button" onClick={() => openExperiment(together)}>
        Open the built-in stories
      </button>
    </Menu>
  );
}

function ModelMenu({ current }: { current: ModelKind }) {
  // A number of steps that suits one model rarely suits another, and none may see gold tags unasked.
  const choose = (model: ModelKind) =>
    model !== current && retrain({ model, iterations: undefined, supervised: undefined });
  return (
    <Menu
      face={<Choice>{models[current].name}</Choice>}
      label={`Model: ${models[current].name}`}
      class="choice"
    >
      {Object.entries(models).map(([model, { name, about }]) => (
        <button
          key={model}
          type="button"
          aria-current={model === current}
          onClick={() => choose(model as ModelKind)}
        >
          {name} <code>{model}</code>
          <span class="hint">{about}</span>
        </button>
      ))}
    </Menu>
  );
}

export function Setup() {
  const { corpus, settings } = run.experiment.value;
  const model = modelOf(settings);
  const toy = "toy" in corpus ? corpus.toy : undefined;
  const [target = "your language", ...sources] = sides.value.map(({ name }) => name);
  const translated = (toy?.sources ?? sources).length > 0;
  const usesSources = crossLingual.includes(model) && !settings?.monolingual;
  return (
    <div class="setup">
      Learn {toy ? <ToyTarget toy={toy} /> : <OwnTarget name={target} />}{" "}
      {settings?.supervised || model === "supervised-hmm" ? (
        "from its own right tags"
      ) : usesSources && (toy || translated) ? (
        <>from {toy ? <ToySources toy={toy} /> : <bdi>{formatList(sources)}</bdi>}</>
      ) : (
        "alone"
      )}{" "}
      <span class="setup-model">
        with <ModelMenu current={model} />{" "}
        <button type="button" class="button quiet no-print" onClick={() => openDialog("settings")}>
          <Icon name="settings" />
          More<span class="visually-hidden"> settings</span>
        </button>
      </span>
    </div>
  );
}
