// Step 1: the four ways to bring text.

import { signal } from "@preact/signals";
import { useRef } from "preact/hooks";
import { Segmented } from "../components/controls.tsx";
import { Icon } from "../components/icon.tsx";
import { ManualLink } from "../components/manual-link.tsx";
import { Problem } from "../components/problem.tsx";
import { downloadFiles, downloading, downloadRefusal } from "./download.ts";
import { Busy } from "./fields.tsx";
import { Gallery } from "./gallery.tsx";
import { addFiles, inputs, project, projectRefusal, type Way, way } from "./input-store.ts";
import { Paste } from "./paste.tsx";

const ways = [
  ["files", "Files"],
  ["paste", "Paste"],
  ["gallery", "Gallery"],
  ["address", "From a URL"],
] as const;

const ingredients = [
  [
    "A text and its translation",
    "Sentence by sentence: two text files, scripture, a spreadsheet, TMX or CoNLL-U. English needs no tags.",
  ],
  [
    "A word list, if you have one",
    "Words with their possible tags: a table, a Toolbox or FLEx lexicon, or a Wiktionary extract. Even a short one helps.",
  ],
  ["Word links, if you have them", "From eflomal, fast_align or GIZA++. Otherwise they are found for you."],
];

const address = signal("");

function Files() {
  const picker = useRef<HTMLInputElement>(null);
  const isFirst = inputs.value.length === 0;
  const take = ({ currentTarget }: { currentTarget: HTMLInputElement }) => {
    addFiles([...(currentTarget.files ?? [])]);
    currentTarget.value = "";
  };
  return (
    <>
      <div class={isFirst ? "drop-zone first" : "drop-zone"}>
        <p>{isFirst ? "Drop your files here, all at once" : "Drop more files here"}</p>
        <button
          type="button"
          class={isFirst ? "button primary" : "button"}
          onClick={() => picker.current?.click()}
        >
          <Icon name="upload" />
          Choose files
        </button>
        {isFirst && <p class="hint">They are read in this browser, and sent nowhere.</p>}
        {isFirst && project.value && (
          <p class="hint">
            A word list, more text or another translation can join the open project, which keeps your
            corrections.
          </p>
        )}
        <input ref={picker} type="file" multiple hidden onChange={take} />
      </div>
      {isFirst && (
        <dl class="ingredients">
          {ingredients.map(([name, about]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd class="hint">{about}</dd>
            </div>
          ))}
        </dl>
      )}
      {isFirst && (
        <p class="hint">
          <ManualLink topic="formats">All the formats</ManualLink> ·{" "}
          <ManualLink topic="walkthrough">A walk-through with one language</ManualLink>
        </p>
      )}
    </>
  );
}

function Address() {
  const open = async (event: Event) => {
    event.preventDefault();
    const files = await downloadFiles([address.value]);
    if (!files) return;
    address.value = "";
    addFiles(files);
  };
  return (
    <form class="stack" onSubmit={open}>
      <div class="field-row">
        <label class="field">
          The address of a text, a word list, links or a project
          <input
            class="input"
            inputMode="url"
            required
            placeholder="https://"
            value={address.value}
            onInput={(event) => {
              address.value = event.currentTarget.value;
            }}
          />
        </label>
        <button type="submit" class="button primary">
          Open
        </button>
      </div>
      <p class="hint">Your browser downloads it. Its host must let other sites read it, as GitHub does.</p>
    </form>
  );
}

const bodies = { files: Files, paste: Paste, gallery: Gallery, address: Address };

export function chooseWay(chosen: Way) {
  way.value = chosen;
  downloadRefusal.value = undefined;
}

export const Ways = () => (
  <Segmented label="Way to add text" options={ways} value={way.value} onChange={chooseWay} />
);

export function Add() {
  const Body = bodies[way.value];
  const refusal = downloadRefusal.value ?? projectRefusal.value;
  return (
    <>
      <Body />
      {downloading.value && <Busy activity={downloading.value} onCancel={downloading.value.cancel} />}
      {refusal && <Problem refusal={refusal} />}
    </>
  );
}
