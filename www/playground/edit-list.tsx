import { useState } from "preact/hooks";
import { Dialog } from "../components/dialog.tsx";
import { formatCount, plural, withoutOverrides } from "../components/format.ts";
import { useQuery } from "../engine/hooks.ts";
import { run, showSentence } from "./store.ts";
import "./edit-list.css";

const pageSize = 200;

function Edits({ onPick }: { onPick: (sentence: number) => void }) {
  const [shown, setShown] = useState(pageSize);
  const [edits = [], count = 0] = useQuery(run, "editList", [0, shown], 500) ?? [];
  return (
    <div class="stack">
      <ol class="edit-list">
        {edits.map(({ description, sentence }, index) => (
          <li key={index}>
            {withoutOverrides(description)}{" "}
            {sentence !== undefined && (
              <button type="button" class="text-button" onClick={() => onPick(sentence)}>
                sentence {formatCount(sentence + 1)}
              </button>
            )}
          </li>
        ))}
      </ol>
      {count > shown && (
        <button type="button" class="button" onClick={() => setShown(shown + pageSize)}>
          Show more
        </button>
      )}
    </div>
  );
}

/** How many edits stand. It opens the list of them. */
export function EditList() {
  const [isOpen, setOpen] = useState(false);
  const count = run.overview.value?.edits ?? 0;
  if (count === 0) return null;
  const pick = (sentence: number) => {
    setOpen(false);
    showSentence(sentence);
  };
  return (
    <>
      <button type="button" class="text-button edit-count number" onClick={() => setOpen(true)}>
        {plural(count, "edit")}
      </button>
      {isOpen && (
        <Dialog title="The edits in this work" onClose={() => setOpen(false)}>
          <Edits onPick={pick} />
        </Dialog>
      )}
    </>
  );
}
