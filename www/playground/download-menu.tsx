import { download, fileStem } from "../components/download.ts";
import { Icon } from "../components/icon.tsx";
import { Menu } from "../components/menu.tsx";
import { toRefusal } from "../engine/refusal.ts";
import { projectText } from "../share/moment.ts";
import { dismiss, notify, run, sides } from "./store.ts";

async function save(side: number, ending: string, make: () => Promise<string>) {
  try {
    download(`${fileStem(sides.peek()[side]?.name ?? "")}.${ending}`, await make());
    dismiss("download");
  } catch (error) {
    notify({ id: "download", message: toRefusal(error) });
  }
}

/** Saves the work as a project file. It needs no worker, so that it works when nothing else does. */
export const downloadProject = () => save(0, "twintag.json", async () => projectText(run.experiment.peek()));

export function DownloadChoices() {
  return (
    <>
      {sides.value.map(
        ({ name, learned }, side) =>
          learned && (
            <button
              key={side}
              type="button"
              onClick={() => save(side, "conllu", () => run.call("conllu", side, false))}
            >
              Tagged <bdi>{name}</bdi> text
              <span class="hint">CoNLL-U, with the tags as they are now</span>
            </button>
          ),
      )}
      <button type="button" onClick={() => save(0, "conllu", () => run.call("conllu", 0, true))}>
        Tagged text with certainties
        <span class="hint">CoNLL-U, with each tag’s probability, to guide proofreading</span>
      </button>
      <button type="button" onClick={() => save(0, "csv", () => run.call("csvFile", 0))}>
        Spreadsheet
        <span class="hint">CSV, with a row for each word, its tag and its probability</span>
      </button>
      <button type="button" onClick={() => save(0, "model.json", () => run.call("model"))}>
        Model
        <span class="hint">
          Tags new text: <code>twintag tag --load FILE</code>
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
