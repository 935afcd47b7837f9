// Step 3: what is missing, what will be done about it, and with which model.

import type { PlanStep, Recommendation } from "../../pkg/reader.js";
import { Check } from "../components/controls.tsx";
import { formatCount } from "../components/format.ts";
import { Icon } from "../components/icon.tsx";
import { ManualLink } from "../components/manual-link.tsx";
import type { ModelKind } from "../engine/types.ts";
import { models } from "../playground/models.ts";
import { chooseWay } from "./add.tsx";
import { Select, TextField } from "./fields.tsx";
import { galleryUse } from "./gallery.tsx";
import type { Reading } from "./input.ts";
import { correct, options, setOptions } from "./input-store.ts";
import { languageName } from "./names.ts";
import { chosenHoldout, chosenModel, hasGold, holdsOut, model } from "./train.ts";

const sampleSizes = [20_000, 50_000, 100_000, 200_000];
const samples = [
  [undefined, "As much as fits"] as const,
  ...sampleSizes.map((size) => [size, `A sample of ${formatCount(size)} words`] as const),
];
const capitalised = (text: string) => text.replace(/^./, (first) => first.toUpperCase());

function openTreebanks() {
  galleryUse.value = "treebank";
  chooseWay("gallery");
  const heading = document.getElementById("own-text-1");
  heading?.focus();
  heading?.scrollIntoView({ block: "center" });
}

/** A short or unusual English text is not always recognised. */
function SourceCures({ read: { languages, files } }: { read: Reading }) {
  const untagged = languages.slice(1).filter(({ tagging }) => tagging === "none");
  const isUntagged = (name: string) => untagged.length === 1 && name === untagged[0]?.name;
  const file = files.find(({ role, languages }) => role === "source" && languages.some(isUntagged));
  return (
    <>
      <button type="button" class="text-button" onClick={openTreebanks}>
        Choose one from the gallery
      </button>
      {file && (
        <>
          {" · "}
          <button
            type="button"
            class="text-button"
            onClick={() => correct([[file.key, { language: "English" }]])}
          >
            It is English
          </button>
        </>
      )}
    </>
  );
}

function Step({ step: { topic, missing, text }, read }: { step: PlanStep; read: Reading }) {
  return (
    <li class={missing ? "missing" : undefined}>
      <Icon name={missing ? "caution" : "tick"} />
      <p>
        {missing && <span class="visually-hidden">Missing: </span>}
        {text.replace(/(?<=\()source \d+/, (name) => languageName(read, name))}{" "}
        {missing && topic === "sourceTags" && <SourceCures read={read} />}
      </p>
    </li>
  );
}

function Choices({ read }: { read: Reading }) {
  const {
    universalTags = false,
    dictionaryFromGold = false,
    dictionaryTop,
    sampleTokens,
    openTags,
  } = options.value;
  const { languages } = read;
  const hasDictionary = dictionaryFromGold || languages.some(({ entries }) => entries > 0);
  const isLarge =
    sampleTokens !== undefined || languages.some(({ tokens }) => tokens > 2 * Math.min(...sampleSizes));
  const setHoldout = (wanted: boolean) => {
    chosenHoldout.value = wanted;
  };
  const setTop = ({ currentTarget: field }: { currentTarget: HTMLInputElement }) =>
    field.reportValidity() && setOptions({ dictionaryTop: field.value ? field.valueAsNumber : undefined });
  const setOpenTags = (text?: string) =>
    setOptions({ openTags: text ? [text.split(/[\s,]+/).filter(Boolean)] : [] });
  return (
    <div class="choices">
      {hasGold.value && (
        <Check
          label="Hold out the last quarter, and measure accuracy on it"
          checked={holdsOut.value}
          onChange={setHoldout}
        />
      )}
      {(hasGold.value || dictionaryFromGold) && (
        <Check
          label="Make dictionaries from the texts’ own tags"
          checked={dictionaryFromGold}
          onChange={(dictionaryFromGold) => setOptions({ dictionaryFromGold })}
        />
      )}
      {languages.some(({ tags }) => tags.length > 0) && (
        <Check
          label="Map all tags to the 12 universal ones"
          checked={universalTags}
          onChange={(universalTags) => setOptions({ universalTags })}
        />
      )}
      <div class="fields">
        {hasDictionary && (
          <>
            <label class="field">
              Most frequent words to keep listed
              <input
                class="input"
                type="number"
                min={0}
                max={1e9}
                placeholder="All"
                defaultValue={dictionaryTop}
                onChange={setTop}
              />
            </label>
            <TextField
              label="Tags for words that are not listed"
              value={openTags?.[0]?.join(", ")}
              placeholder="Any"
              onChange={setOpenTags}
            />
          </>
        )}
        {isLarge && (
          <Select
            label="Text to use"
            options={samples}
            value={sampleTokens}
            onChange={(sampleTokens) => setOptions({ sampleTokens })}
          />
        )}
      </div>
    </div>
  );
}

function Models({ recommendation: { model: best, paperModel, reason } }: { recommendation: Recommendation }) {
  const offered = [...new Set<ModelKind>([best, paperModel, model.value])];
  const choose = (kind: ModelKind | undefined) => {
    chosenModel.value = kind === best ? undefined : kind;
    setOptions({ model: chosenModel.value });
  };
  const others = (Object.keys(models) as ModelKind[])
    .filter((kind) => kind !== best && kind !== paperModel)
    .map((kind) => [kind, `${capitalised(models[kind].name)} (${kind})`] as const);
  const other = others.find(([kind]) => kind === model.value)?.[0];
  return (
    <fieldset class="model-cards">
      <legend class="visually-hidden">Model</legend>
      {offered.map((kind) => (
        <label key={kind} class="model-card">
          <input type="radio" name="own-model" checked={kind === model.value} onChange={() => choose(kind)} />
          <span>
            <span class="eyebrow">
              {kind === best ? "Recommended" : kind === paperModel ? "As in the paper" : "Your choice"}
            </span>
            <b>{capitalised(models[kind].name)}</b>
            <span class="hint">{kind === best ? reason : models[kind].about}</span>
          </span>
        </label>
      ))}
      <Select
        label="Another model"
        hideLabel
        options={[[undefined, "Another model…"], ...others]}
        value={other}
        onChange={choose}
      />
    </fieldset>
  );
}

export function TagConflict({ read: { tagConflict } }: { read: Reading }) {
  if (!tagConflict) return null;
  return (
    <div class="message conflict">
      <p>{tagConflict.message}</p>
      {tagConflict.universalHelps && (
        <button type="button" class="button primary" onClick={() => setOptions({ universalTags: true })}>
          Use the 12 tags
        </button>
      )}
    </div>
  );
}

export function Plan({ read }: { read: Reading }) {
  const { plan, recommendation } = read;
  return (
    <>
      <ul class="plan">
        {plan.map((step, place) => (
          <Step key={place} step={step} read={read} />
        ))}
      </ul>
      <Choices read={read} />
      {recommendation && <Models recommendation={recommendation} />}
      <p class="hint">
        <ManualLink topic="models">Which model to choose</ManualLink>
      </p>
    </>
  );
}
