// /tag/: tags new text with a saved model, or with a tagger from "My work".

import { render } from "preact";
import { useRef, useState } from "preact/hooks";
import { Check } from "../components/controls.tsx";
import { watchFileDrops } from "../components/file-drops.ts";
import { Icon } from "../components/icon.tsx";
import { ManualLink } from "../components/manual-link.tsx";
import { Problem } from "../components/problem.tsx";
import { siteAddress } from "../share/site-address.ts";
import { Tagged } from "./result.tsx";
import {
  activity,
  addFiles,
  choose,
  findTaggers,
  prose,
  refresh,
  refusal,
  result,
  tagger,
  taggers,
  text,
  texts,
} from "./store.ts";
import "./tag.css";

interface ChoiceProps<Item> {
  label: string;
  items: Item[];
  chosen?: Item;
  onChange: (item?: Item) => void;
}

function Choice<Item extends { name: string }>({ label, items, chosen, onChange }: ChoiceProps<Item>) {
  return (
    <label class="field">
      {label}
      <select
        class="input"
        value={chosen && items.indexOf(chosen)}
        onChange={(event) => onChange(items[event.currentTarget.selectedIndex])}
      >
        {items.map(({ name }, index) => (
          <option key={index} value={index}>
            {name}
          </option>
        ))}
      </select>
    </label>
  );
}

function Files() {
  const picker = useRef<HTMLInputElement>(null);
  const take = ({ currentTarget }: { currentTarget: HTMLInputElement }) => {
    const files = [...(currentTarget.files ?? [])];
    currentTarget.value = "";
    if (files.length > 0) addFiles(files);
  };
  return (
    <div class="tag-drop">
      <p>Drop a model, a text, or both</p>
      <button type="button" class="button" onClick={() => picker.current?.click()}>
        <Icon name="upload" />
        Choose files
      </button>
      <input ref={picker} type="file" multiple hidden aria-label="Model or text" onChange={take} />
    </div>
  );
}

function Paste() {
  const [typed, setTyped] = useState("");
  const submit = (event: Event) => {
    event.preventDefault();
    addFiles([new File([typed], "Pasted text")], /\p{Ll}[.!?] +\p{Lu}|[。！？]./u.test(typed));
  };
  return (
    <form class="tag-paste" onSubmit={submit}>
      <label class="field">
        Or paste text
        <textarea
          class="input"
          dir="auto"
          rows={4}
          spellcheck={false}
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
      </label>
      <button type="submit" class="button primary" disabled={!typed.trim()}>
        Tag
      </button>
    </form>
  );
}

function Outcome() {
  if (refusal.value) {
    return (
      <Problem refusal={refusal.value}>
        {refusal.value.crashed && (
          <button type="button" class="button" onClick={refresh}>
            Try again
          </button>
        )}
      </Problem>
    );
  }
  if (result.value) return <Tagged result={result.value} />;
  if (!tagger.value) {
    return (
      <p class="tag-waiting">
        <span>
          {text.value ? "Now add a model file" : "Add a model file"}, or{" "}
          <a href={siteAddress("playground/#own-text")}>train a tagger</a> first.
        </span>
      </p>
    );
  }
  return (
    <p class="tag-waiting" role="status">
      {activity.value ??
        "Now add a text: plain, a spreadsheet, CoNLL-U or any other that the playground reads."}
    </p>
  );
}

function setProse(wanted: boolean) {
  prose.value = wanted;
  refresh();
}

function TagPage() {
  return (
    <div class="tag-layout">
      <section class="stack no-print" aria-label="Tagger and text">
        {taggers.value.length > 0 && (
          <Choice
            label="Tagger"
            items={taggers.value}
            chosen={tagger.value}
            onChange={(tagger) => choose({ tagger })}
          />
        )}
        <Files />
        {texts.value.length > 1 && (
          <Choice
            label="Text"
            items={texts.value}
            chosen={text.value}
            onChange={(text) => choose({ text })}
          />
        )}
        <Paste />
        {text.value && (
          <Check label="Running text: find its sentences" checked={prose.value} onChange={setProse} />
        )}
        <p class="hint">
          A text that has tags is scored against them. Nothing leaves this browser.{" "}
          <ManualLink topic="tagging">About this page</ManualLink>
        </p>
      </section>
      <section class="card" aria-label="Tagged text">
        <Outcome />
      </section>
    </div>
  );
}

watchFileDrops(addFiles);
findTaggers();
const root = document.getElementById("tag");
if (root) render(<TagPage />, root);
