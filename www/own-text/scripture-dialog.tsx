// The gallery's scripture alone, to which the home page leads.
import { Problem } from "../components/problem.tsx";
import { downloading, downloadRefusal } from "./download.ts";
import { Busy } from "./fields.tsx";
import { activity, cancel } from "./input-store.ts";
import { Scripture } from "./scripture.tsx";
import "./dialog.css";
import "./steps.css";

export default function ScriptureDialog() {
  const work = downloading.value ?? (activity.value && { ...activity.value, cancel });
  return (
    <div class="own-text">
      <div class="stack">
        <Scripture />
        {work && <Busy activity={work} onCancel={work.cancel} />}
        {downloadRefusal.value && <Problem refusal={downloadRefusal.value} />}
      </div>
    </div>
  );
}
