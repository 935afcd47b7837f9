import { useEffect, useRef, useState } from "preact/hooks";
import { download, fileStem } from "../components/download.ts";
import { plural } from "../components/format.ts";
import { Icon, IconButton } from "../components/icon.tsx";
import { Problem } from "../components/problem.tsx";
import { together } from "../engine/examples.ts";
import { standingEdits } from "../engine/history.ts";
import { type Refusal, toRefusal } from "../engine/refusal.ts";
import { modelOf } from "../playground/models.ts";
import { closeDialog, dismiss, openExperiment, run } from "../playground/store.ts";
import { projectText } from "../share/project.ts";
import { openWork, presentId, save } from "./autosave.ts";
import { openProjectFile } from "./project-file.ts";
import { exampleId } from "./saver.ts";
import * as storage from "./storage.ts";
import "./my-work.css";

const when = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });
const unavailable = {
  problem: "This browser’s storage is not available, so nothing is saved.",
  cure: "Keep your work as a project file, from “Download”.",
};

type Attempt = (action: () => Promise<unknown>) => () => void;

function NameForm({
  title,
  onName,
  onCancel,
}: {
  title: string;
  onName: (name: string) => void;
  onCancel: () => void;
}) {
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => field.current?.select(), []);
  const submit = (event: Event) => {
    event.preventDefault();
    onName(field.current?.value.trim() || title);
  };
  return (
    <li>
      <form class="row naming" onSubmit={submit}>
        <input ref={field} class="input" dir="auto" aria-label="Name" maxLength={100} defaultValue={title} />
        <button type="submit" class="button primary">
          Rename
        </button>
        <button type="button" class="button quiet" onClick={onCancel}>
          Cancel
        </button>
      </form>
    </li>
  );
}

function WorkRow({
  work,
  attempt,
  onChanged,
}: {
  work: storage.Work;
  attempt: Attempt;
  onChanged: () => void;
}) {
  const [asking, setAsking] = useState(false);
  const [naming, setNaming] = useState(false);
  const isOpen = work.id === presentId.value;
  const saveFile = async () =>
    download(`${fileStem(work.title)}.twintag.json`, projectText(await storage.read(work), work.version));
  const erase = async () => {
    await storage.remove(work.id);
    if (isOpen) openExperiment(together);
    dismiss("former-work");
    onChanged();
  };
  const rename = async (name: string) => {
    if (isOpen) run.annotate({ name });
    await (isOpen ? save() : storage.rename(work, name));
    setNaming(false);
    onChanged();
  };
  if (naming)
    return (
      <NameForm
        title={work.title}
        onName={(name) => attempt(() => rename(name))()}
        onCancel={() => setNaming(false)}
      />
    );
  return (
    <li>
      <div>
        <bdi>{work.title}</bdi>
        <p class="hint">
          {modelOf(work.settings)} · {plural(standingEdits(work.edits).length, "edit")} ·{" "}
          {when.format(work.savedAt)}
        </p>
      </div>
      {asking ? (
        <div class="row">
          <button type="button" class="button" onClick={attempt(erase)}>
            Delete for good
          </button>
          <button type="button" class="button quiet" onClick={() => setAsking(false)}>
            Keep
          </button>
        </div>
      ) : (
        <div class="row">
          <button
            type="button"
            class="button"
            disabled={isOpen}
            onClick={attempt(() => openWork(work).then(closeDialog))}
          >
            {isOpen ? "In view" : "Open"}
          </button>
          <IconButton icon="edit" label={`Rename ${work.title}`} onClick={() => setNaming(true)} />
          <IconButton icon="download" label={`Download ${work.title}`} onClick={attempt(saveFile)} />
          <IconButton icon="close" label={`Delete ${work.title}`} onClick={() => setAsking(true)} />
        </div>
      )}
    </li>
  );
}

export default function MyWork() {
  const [works, setWorks] = useState<storage.Work[]>();
  const [refusal, setRefusal] = useState<Refusal>();
  const picker = useRef<HTMLInputElement>(null);
  const attempt: Attempt = (action) => () => action().catch((error) => setRefusal(toRefusal(error)));
  const refresh = () =>
    storage.list().then(
      (all) => setWorks(all.filter(({ id }) => id !== exampleId)),
      () => setRefusal(unavailable),
    );
  useEffect(() => void save().then(refresh), []);

  async function openChosen() {
    const file = picker.current?.files?.[0];
    if (!file || !picker.current) return;
    picker.current.value = "";
    await openProjectFile(file);
    closeDialog();
  }

  function startAfresh() {
    openExperiment(together);
    closeDialog();
  }

  return (
    <div class="stack">
      <p class="hint">
        {works?.length === 0 && "Nothing yet. "}
        Your edits and your own texts are saved in this browser as they change. Clearing the browser’s data
        deletes them, so download what you want to keep.
      </p>
      {works && works.length > 0 && (
        <ul class="works">
          {works.map((work) => (
            <WorkRow key={work.id} work={work} attempt={attempt} onChanged={refresh} />
          ))}
        </ul>
      )}
      {refusal && <Problem refusal={refusal} />}
      <div class="row">
        <button type="button" class="button" onClick={() => picker.current?.click()}>
          <Icon name="folder" />
          Open a project file
        </button>
        <input ref={picker} type="file" hidden aria-label="Project file" onChange={attempt(openChosen)} />
        <button type="button" class="button quiet" onClick={startAfresh}>
          Start from the example
        </button>
      </div>
    </div>
  );
}
