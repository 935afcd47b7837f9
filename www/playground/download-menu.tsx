import { useState } from "preact/hooks";
import { Check } from "../components/controls.tsx";
import { download, fileStem } from "../components/download.ts";
import { plural } from "../components/format.ts";
import { Icon } from "../components/icon.tsx";
import { Menu } from "../components/menu.tsx";
import { ProjectTerms } from "../components/terms.tsx";
import { toRefusal } from "../engine/refusal.ts";
import { projectText } from "../share/project.ts";
import { dismiss, notify, run, sides } from "./store.ts";

async function saveNow(side: number, ending: string, make: () => Promise<string>) {
  try {
    download(`${fileStem(sides.peek()[side]?.name ?? "")}.${ending}`, await make());
    dismiss("download");
  } catch (error) {
    notify({ id: "download", message: toRefusal(error) });
  }
}

/** Waits until the tags are up to date with every edit. */
function save(side: number, ending: string, make: () => Promise<string>) {
  if (run.progress.peek()?.current === false) {
    notify({ id: "download", message: "The download starts as soon as the tags are up to date." });
  }
  return saveNow(side, ending, () => run.settled().then(make));
}

/** Saves the work as a project file. It needs no worker, so that it works when nothing else does. */
export const downloadProject = () =>
  saveNow(0, "twintag.json", async () => projectText(run.experiment.peek()));

export function DownloadChoices() {
  const [wantsChecked, setWantsChecked] = useState(false);
  const checked = run.overview.value?.checked ?? 0;
  const onlyChecked = wantsChecked && checked > 0;
  const conllu = (side: number, probabilities: boolean) => () =>
    save(side, "conllu", () => run.call("exportConllu", side, probabilities, onlyChecked));
  return (
    <>
      <ProjectTerms experiment={run.experiment.value} />
      {checked > 0 && (
        <Check
          label={`Of the text, only the ${plural(checked, "checked sentence")}`}
          checked={onlyChecked}
          onChange={setWantsChecked}
        />
      )}
      {sides.value.map(
        ({ name, learned }, side) =>
          learned && (
            <button key={side} type="button" onClick={conllu(side, false)}>
              Tagged <bdi>{name}</bdi> text
              <span class="hint">CoNLL-U, with translations, and your own tags marked</span>
            </button>
          ),
      )}
      <button type="button" onClick={conllu(0, true)}>
        Tagged text with certainties
        <span class="hint">The same, with each tag’s probability</span>
      </button>
      <button type="button" onClick={() => save(0, "csv", () => run.call("exportCsv", 0, onlyChecked))}>
        Spreadsheet
        <span class="hint">CSV, with a row for each word, its tag and its probability</span>
      </button>
      <button type="button" onClick={() => save(0, "model.json", () => run.call("model"))}>
        Model
        <span class="hint">
          Tags new text, on the page “Tag” or with <code>twintag tag --load FILE</code>
        </span>
      </button>
      <button type="button" onClick={() => save(0, "tsv", () => run.call("dictionaryFile", 0))}>
        Dictionary
        <span class="hint">A word and its tags on each line, with your changes</span>
      </button>
      {sides.value.map(
        ({ name, links }, side) =>
          links > 0 && (
            <button
              key={side}
              type="button"
              onClick={() => save(side, "align", () => run.call("linksFile", side))}
            >
              Links from <bdi>{name}</bdi>
              <span class="hint">A line of i-j pairs for each sentence, with your changes</span>
            </button>
          ),
      )}
      <button type="button" onClick={downloadProject}>
        Project
        <span class="hint">Texts, settings and edits, to open here or in the command</span>
      </button>
    </>
  );
}

export function DownloadMenu() {
  const face = (
    <>
      <Icon name="download" />
      Download
    </>
  );
  return (
    <Menu face={face}>
      <DownloadChoices />
    </Menu>
  );
}
