// The gallery's scripture: the search for a language, and the terms of its text.
import { computed, signal } from "@preact/signals";
import { Check } from "../components/controls.tsx";
import { formatCount, plural } from "../components/format.ts";
import { Icon } from "../components/icon.tsx";
import { Terms } from "../components/terms.tsx";
import { downloading, downloadRefusal } from "./download.ts";
import { search, type Translation } from "./ebible.ts";
import { activity } from "./input-store.ts";
import { catalogue, learnFrom, loadCatalogue } from "./scripture-store.ts";
import "./scripture.css";

const mostShown = 6;
/** Fewer verses than this make a much worse tagger than a whole New Testament does. */
const fewVerses = 3000;

const query = signal("");
const picked = signal<string>();
const wantsAll = signal(false);
const showsAll = signal(false);
const found = computed(() => search(catalogue.value ?? [], query.value));

function type(event: { currentTarget: HTMLInputElement }) {
  query.value = event.currentTarget.value;
  picked.value = undefined;
  showsAll.value = false;
  if (query.value.trim() && !downloadRefusal.value) loadCatalogue();
}

function Choice({ translation, isChosen }: { translation: Translation; isChosen: boolean }) {
  const { id, code, language, dialect, verses, credit } = translation;
  const part =
    verses.new > 0 ? `${plural(verses.new, "verse")}` : `${plural(verses.old, "verse")}, Old Testament only`;
  const pick = () => {
    picked.value = id;
  };
  return (
    <label class="check">
      <input type="radio" name="translation" checked={isChosen} onChange={pick} />
      <span>
        <b>
          <bdi>{language}</bdi>
        </b>{" "}
        {dialect && <bdi>({dialect}) </bdi>}
        <span class="hint">
          {code} · {part} · <bdi>{credit.title}</bdi>
        </span>
      </span>
    </label>
  );
}

function Choices({ chosen }: { chosen: Translation }) {
  const hidden = showsAll.value ? 0 : found.value.length - mostShown;
  const showAll = () => {
    showsAll.value = true;
  };
  return (
    <fieldset class="translations" aria-label="Translations">
      {found.value.slice(0, hidden > 0 ? mostShown : undefined).map((translation) => (
        <Choice key={translation.id} translation={translation} isChosen={translation === chosen} />
      ))}
      {hidden > 0 && (
        <button type="button" class="text-button" onClick={showAll}>
          Show {formatCount(hidden)} more
        </button>
      )}
    </fieldset>
  );
}

export function Scripture() {
  const chosen = found.value.find(({ id }) => id === picked.value) ?? found.value[0];
  const { old = 0, new: recent = 0 } = chosen?.verses ?? {};
  const isWhole = recent === 0 || (wantsAll.value && old > 0);
  const isBusy = Boolean(downloading.value ?? activity.value);
  const submit = (event: Event) => {
    event.preventDefault();
    if (isBusy) return;
    if (chosen) learnFrom(chosen, !isWhole);
    else loadCatalogue();
  };
  const setWantsAll = (wanted: boolean) => {
    wantsAll.value = wanted;
  };
  return (
    <form class="stack" onSubmit={submit}>
      <p class="hint">
        The eBible corpus has scripture in over 800 languages. A tagger from scripture gets about seven words
        in ten right on other text. What helps is your answers to its questions, and some text of your own.
      </p>
      <div class="field-row">
        <label class="field">
          Your language’s name or code
          <input
            class="input"
            dir="auto"
            required
            autocomplete="off"
            spellcheck={false}
            placeholder="K’iche’, or quc"
            value={query.value}
            onInput={type}
          />
        </label>
        <button type="submit" class="button primary" aria-disabled={isBusy || (catalogue.value && !chosen)}>
          <Icon name="play" />
          {catalogue.value ? "Download and train" : "Search"}
        </button>
      </div>
      <p class={chosen ? "visually-hidden" : "hint"} role="status">
        {!catalogue.value
          ? "Typing downloads the list of languages from GitHub. What you type is sent nowhere."
          : chosen
            ? `${plural(found.value.length, "translation")} found.`
            : query.value.trim() &&
              "No openly licensed translation has that name. Try another of its names, or its ISO 639-3 code."}
      </p>
      {chosen && (
        <>
          <Choices chosen={chosen} />
          {recent > 0 && old > 0 && (
            <Check
              label={`Add the Old Testament (${plural(old, "verse")}), which takes longer`}
              checked={wantsAll.value}
              onChange={setWantsAll}
            />
          )}
          {recent + (isWhole ? old : 0) < fewVerses && (
            <p class="hint">From so few verses, expect fewer right tags than that.</p>
          )}
          <Terms credit={chosen.credit} />
          <p class="hint credit">It is paired with the World English Bible, which is in the public domain.</p>
        </>
      )}
    </form>
  );
}
