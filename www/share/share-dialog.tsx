import { useMemo, useState } from "preact/hooks";
import { download, fileStem } from "../components/download.ts";
import { Icon } from "../components/icon.tsx";
import { ManualLink } from "../components/manual-link.tsx";
import { Problem } from "../components/problem.tsx";
import { ProjectTerms } from "../components/terms.tsx";
import { type Refusal, toRefusal } from "../engine/refusal.ts";
import { downloadProject } from "../playground/download-menu.tsx";
import { describeWork } from "../storage/describe.ts";
import { presentMoment } from "./moment.ts";
import { Sharing } from "./sharing.tsx";
import { singleFile } from "./single-file.ts";

export default function ShareDialog() {
  const moment = useMemo(presentMoment, []);
  // Kept runs are large, and can be trained again.
  const linked = useMemo(() => ({ ...moment, experiment: { ...moment.experiment, kept: undefined } }), []);
  const [refusal, setRefusal] = useState<Refusal>();
  const title = describeWork(moment.experiment);

  async function savePage() {
    try {
      download(`${fileStem(title)}.html`, await singleFile(moment, title), "text/html");
      setRefusal(undefined);
    } catch (error) {
      setRefusal(toRefusal(error));
    }
  }

  const text =
    "data" in moment.experiment.corpus ? "your whole text and dictionary" : "any text that you typed";
  return (
    <div class="stack">
      <ProjectTerms experiment={moment.experiment} />
      <Sharing
        shared={linked}
        route="playground/"
        title={`twintag: ${title}`}
        holds={`It opens at this step and this sentence, with your edits and settings. The link itself contains ${text}: whoever has it can read that. Nothing is uploaded.`}
      >
        <div class="share-file">
          <button type="button" class="button primary" onClick={savePage}>
            <Icon name="download" />
            One web page
          </button>
          <p class="hint">
            Your text and the engine in one HTML file. It trains when opened, with no network.
          </p>
        </div>
        <div class="share-file">
          <button type="button" class="button" onClick={downloadProject}>
            <Icon name="download" />
            Project file
          </button>
          <p class="hint">
            Smaller. It opens in this playground, and runs in the command.{" "}
            <ManualLink topic="saving">About saved work</ManualLink>
          </p>
        </div>
        {refusal && <Problem refusal={refusal} />}
      </Sharing>
    </div>
  );
}
