import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Segmented } from "../components/controls.tsx";
import { formatCount } from "../components/format.ts";
import { ManualLink } from "../components/manual-link.tsx";
import { useUniqueId } from "../components/use-unique-id.ts";
import { type Controls, frameSnippet } from "./addresses.ts";
import { encodeLink, longestLink, type Shared } from "./link.ts";
import { siteAddress } from "./site-address.ts";
import "./sharing.css";

function CopyField({ label, text, rows }: { label: string; text: string; rows: number }) {
  const [outcome, setOutcome] = useState("");
  const field = useRef<HTMLTextAreaElement>(null);
  const id = useUniqueId();
  useEffect(() => setOutcome(""), [text]);

  async function copy() {
    field.current?.select();
    try {
      await navigator.clipboard.writeText(text);
      setOutcome("Copied.");
    } catch {
      setOutcome("The text is selected: copy it from the keyboard or the menu.");
    }
  }

  return (
    <div class="copy-field">
      <label class="visually-hidden" for={id}>
        {label}
      </label>
      <textarea id={id} ref={field} class="input" readOnly rows={rows} value={text} spellcheck={false} />
      <div class="row">
        <button type="button" class="button primary" onClick={copy}>
          Copy {label.toLowerCase()}
        </button>
        <span class="hint" role="status">
          {outcome}
        </span>
      </div>
    </div>
  );
}

interface SharingProps {
  shared: Shared;
  /** The page that opens the link, from the top of the site. */
  route: string;
  /** Names the embedded frame for screen readers. */
  title: string;
  /** Says what the link holds. */
  holds: string;
  /** The ways to share a file, if there are any. */
  children?: ComponentChildren;
}

const controlChoices = [
  ["none", "None"],
  ["play", "Basic"],
  ["all", "All"],
] as const;

/** A link and an embed snippet for a playground or a figure. */
export function Sharing({ shared, route, title, holds, children }: SharingProps) {
  const [fragment, setFragment] = useState<string>();
  const [way, setWay] = useState<"link" | "embed" | "file">("link");
  const [controls, setControls] = useState<Controls>("play");
  useEffect(() => void encodeLink(shared).then(setFragment), [shared]);

  if (fragment === undefined) return <p class="hint">Making the link…</p>;
  const address = siteAddress(`${route}#${fragment}`);
  if (address.length > longestLink) {
    return (
      <div class="stack">
        <p>
          This is too much for a link, which should stay under {formatCount(longestLink)} characters.{" "}
          {children ? "Send a file instead." : "Take back some changes, or open it in the playground."}
        </p>
        {children}
      </div>
    );
  }
  const ways = [
    ["link", "Link"],
    ["embed", "Embed"],
    ...(children ? [["file", "File"] as const] : []),
  ] as const;
  return (
    <div class="stack sharing">
      <Segmented label="Way to share" options={ways} value={way} onChange={setWay} />
      {way === "link" && <CopyField label="Link" text={address} rows={3} />}
      {way === "embed" && (
        <>
          <div class="row">
            Controls
            <Segmented label="Controls" options={controlChoices} value={controls} onChange={setControls} />
          </div>
          <CopyField label="Snippet" text={frameSnippet(fragment, controls, title)} rows={5} />
          <p class="hint">
            Paste it into your page. The script only makes the frame as tall as what it shows.{" "}
            <ManualLink topic="embedding">More ways to embed</ManualLink>
          </p>
        </>
      )}
      {way === "file" ? (
        children
      ) : (
        <p class="hint">
          {holds} {way === "link" && <ManualLink topic="sharing">About links</ManualLink>}
        </p>
      )}
    </div>
  );
}
