// The end of the path: what there is to take away.
import { DownloadChoices } from "../playground/download-menu.tsx";
import "./results.css";

export default function Results() {
  return (
    <div class="stack">
      <div class="result-choices">
        <DownloadChoices />
      </div>
      <p class="hint">All of these are also under “Download”, at the top of the playground.</p>
    </div>
  );
}
