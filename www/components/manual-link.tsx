import { isInSite, siteAddress } from "../share/site-address.ts";
import { manualTopics } from "./manual-topics.ts";

/** Opens in a new tab, since leaving would drop the files in a dialog. An exported file has no manual. */
export function ManualLink({ topic, children }: { topic: keyof typeof manualTopics; children: string }) {
  if (!isInSite()) return null;
  return (
    <a
      class="manual-link no-print"
      href={siteAddress(`manual/${manualTopics[topic]}`)}
      target="_blank"
      rel="noopener"
    >
      {children}
    </a>
  );
}
