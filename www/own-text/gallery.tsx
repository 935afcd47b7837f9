// Real corpora, downloaded when asked for.
import { signal } from "@preact/signals";
import type { FileOptions } from "../../pkg/reader.js";
import { Segmented } from "../components/controls.tsx";
import { Icon } from "../components/icon.tsx";
import { downloadFiles } from "./download.ts";
import { Select } from "./fields.tsx";
import type { Input } from "./input.ts";
import { addInputs, inputs, reading } from "./input-store.ts";
import { Scripture } from "./scripture.tsx";
import { parallel, release, type Treebank, treebanks } from "./treebanks.ts";

const uses = [
  ["scripture", "Scripture"],
  ["pair", "A pair of languages"],
  ["treebank", "A treebank"],
] as const;

export const galleryUse = signal<(typeof uses)[number][0]>("scripture");
const picks = signal({ target: "Swedish", source: "English", treebank: treebanks[0]?.title ?? "" });

const find = (language: string) => parallel.filter((treebank) => treebank.language === language);
const languages = parallel.map(({ language }) => [language, language] as const);
const titles = treebanks.map(({ title }) => [title, title] as const);

function pick(change: Partial<typeof picks.value>) {
  const before = picks.value;
  const now = { ...before, ...change };
  picks.value = now.target === now.source ? { ...now, target: before.source, source: before.target } : now;
}

export function Credit({ treebank }: { treebank: Treebank }) {
  const { name, home, makers, licence } = treebank;
  return (
    <p class="hint credit">
      <a href={home} target="_blank" rel="noreferrer">
        {name}
      </a>
      : {makers}. Licence:{" "}
      <a href={licence.url} target="_blank" rel="noreferrer">
        {licence.name}
      </a>
      .
    </p>
  );
}

async function fetchTreebanks(wanted: [Treebank, FileOptions][], isReplaced?: (input: Input) => boolean) {
  const files = await downloadFiles(wanted.map(([{ url }]) => url));
  if (!files) return;
  const added = files.map((blob, place) => {
    const [treebank, options] = wanted[place] ?? [];
    const credit = treebank && {
      title: treebank.name,
      holder: treebank.makers,
      licence: treebank.licence.name,
      url: treebank.home,
    };
    const all = { ...options, language: treebank?.language, credit };
    return { name: blob.name, blob, options: all, origin: "gallery" as const };
  });
  addInputs(added, isReplaced);
}

/** Another translation of the same target joins the first; another target starts afresh. */
function addPair(pair: Treebank[]) {
  const isOfPair = ({ origin, options }: Input) => origin === "gallery" && options.role !== "treebank";
  const hasTarget = inputs.value.some(
    (input) => isOfPair(input) && input.options.role === "target" && input.name === pair[0]?.file,
  );
  const wanted = pair.map((treebank, side): [Treebank, FileOptions] => [
    treebank,
    { role: side ? "source" : "target" },
  ]);
  return hasTarget ? fetchTreebanks(wanted.slice(1)) : fetchTreebanks(wanted, isOfPair);
}

/** It goes with the first translation that has no tags at all. */
function addTreebank(chosen: Treebank[]) {
  const untagged = reading.value?.languages.slice(1).findIndex(({ tagging }) => tagging === "none") ?? -1;
  const source = untagged < 0 ? undefined : untagged;
  return fetchTreebanks(chosen.map((treebank) => [treebank, { role: "treebank", source }]));
}

function Treebanks() {
  const { target, source, treebank } = picks.value;
  const isPair = galleryUse.value === "pair";
  const chosen = isPair
    ? [...find(target), ...find(source)]
    : treebanks.filter(({ title }) => title === treebank);
  return (
    <>
      <p class="hint">
        {isPair
          ? `The same 1,000 sentences from news and Wikipedia in ${parallel.length} languages, with tags to score against.`
          : "A tagger is trained on it here, and then tags your translation. Raw English needs none."}{" "}
        From Universal Dependencies {release}, downloaded from GitHub when you ask.
      </p>
      <div class="field-row">
        {isPair ? (
          <>
            <Select
              label="Language to learn"
              options={languages}
              value={target}
              onChange={(target) => pick({ target })}
            />
            <Select
              label="Translation"
              options={languages}
              value={source}
              onChange={(source) => pick({ source })}
            />
          </>
        ) : (
          <Select
            label="Treebank"
            options={titles}
            value={treebank}
            onChange={(treebank) => pick({ treebank })}
          />
        )}
        <button type="button" class="button primary" onClick={() => (isPair ? addPair : addTreebank)(chosen)}>
          <Icon name="download" />
          {isPair ? "Get the pair" : "Get the treebank"}
        </button>
      </div>
      <div>
        {chosen.map((treebank) => (
          <Credit key={treebank.file} treebank={treebank} />
        ))}
      </div>
    </>
  );
}

export function Gallery() {
  const setUse = (use: typeof galleryUse.value) => {
    galleryUse.value = use;
  };
  return (
    <div class="stack">
      <div>
        <Segmented label="What to download" options={uses} value={galleryUse.value} onChange={setUse} />
      </div>
      {galleryUse.value === "scripture" ? <Scripture /> : <Treebanks />}
    </div>
  );
}
