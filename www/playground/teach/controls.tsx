// What both ways of teaching share: the tags with their keys, the row of commands and the list of keys.
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Icon } from "../../components/icon.tsx";
import { tagMeaning, tagStyle } from "../../components/tag.tsx";
import { tagChoices } from "../../components/tag-choices.ts";
import { useQuery } from "../../engine/hooks.ts";
import { openDialog, run, setView, sides } from "../store.ts";
import { type Commands, useKeys } from "./use-keys.ts";

/** The examples take a pass over the text, and would distract if they changed with every answer. */
const examplesMilliseconds = 5000;

/** So that Enter accepts, and does not press again the button that was clicked last. */
export const focusTeach = () => document.getElementById("teach")?.focus({ preventScroll: true });

function OwnTag({ known, onDone }: { known: string[]; onDone: (tag?: string) => void }) {
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => field.current?.focus(), []);
  const submit = (event: Event) => {
    event.preventDefault();
    const name = field.current?.value.trim().normalize() ?? "";
    onDone(known.find((tag) => tag.toLowerCase() === name.toLowerCase()) ?? name);
  };
  return (
    <form class="row own-tag" onSubmit={submit}>
      <input
        ref={field}
        class="input"
        aria-label="Name of your tag"
        placeholder="Its name, such as IDEO"
        title="A name with no spaces"
        pattern="\s*[^\s_]\S*\s*"
        maxLength={20}
        required
        autocapitalize="characters"
        spellcheck={false}
        onKeyDown={({ key }) => key === "Escape" && onDone()}
      />
      <button type="submit" class="button primary">
        Give this tag
      </button>
      <button type="button" class="button quiet" onClick={() => onDone()}>
        Cancel
      </button>
    </form>
  );
}

interface ControlsProps {
  /** The word in hand. */
  place: { sentence: number; position: number };
  /** Its tag as it stands. */
  tag?: string;
  /** The face of the button that Enter presses. */
  acceptLabel: ComponentChildren;
  onTag: (tag: string) => void;
  onAccept: () => void;
  onSkip: () => void;
  onBack?: () => void;
  /** Further keys. */
  commands?: Commands;
  /** Keys and what they do, for the list. */
  help: [keys: string, does: string][];
}

export function Controls(props: ControlsProps) {
  const { place, onTag, onAccept, onSkip, onBack } = props;
  const [shown, setShown] = useState<"keys" | "own tag">();
  const choices = tagChoices(sides.value[0] ?? { tags: [] });
  const examples = useQuery(run, "tagExamples", [], examplesMilliseconds);
  const toggleKeys = () => setShown(shown === "keys" ? undefined : "keys");
  const askOwnTag = () => setShown("own tag");
  const retokenise = () => {
    setView({ sentence: place.sentence, word: { side: 0, position: place.position } });
    openDialog("edit-sentence");
  };
  const begun = useKeys(choices, onTag, {
    Enter: onAccept,
    " ": onSkip,
    Backspace: onBack,
    "/": retokenise,
    "+": askOwnTag,
    "?": toggleKeys,
    Escape: shown && (() => setShown(undefined)),
    ...props.commands,
  });
  const click = (act?: () => void) => () => {
    focusTeach();
    act?.();
  };
  const command = (label: string, keys: string, act?: () => void, look = "") => (
    <button type="button" class={`button quiet ${look}`} aria-disabled={!act} onClick={click(act)}>
      {label} <kbd>{keys}</kbd>
    </button>
  );
  const help = [
    ...props.help,
    ["/", "Split or join words"],
    ["+", "Give a tag of your own"],
    ["Ctrl Z", "Undo"],
    ["?", "Show or hide these keys"],
  ];

  return (
    <>
      {shown === "own tag" ? (
        <OwnTag
          known={choices.map(({ tag }) => tag)}
          onDone={(tag) => {
            setShown(undefined);
            click(() => tag && onTag(tag))();
          }}
        />
      ) : (
        <div class="teach-commands">
          <button type="button" class="button primary accept" onClick={click(onAccept)}>
            <Icon name="tick" />
            {props.acceptLabel} <kbd>Enter</kbd>
          </button>
          {command("Skip", "Space", onSkip)}
          {command("Back", "⌫", onBack)}
          {command("Split or join", "/", retokenise)}
          {command("Keys", "?", toggleKeys, "for-keyboard")}
        </div>
      )}
      {shown === "keys" && (
        <dl class="teach-keys">
          {help.map(([keys, does]) => (
            <div key={keys}>
              <dt>
                <kbd>{keys}</kbd>
              </dt>
              <dd>{does}</dd>
            </div>
          ))}
        </dl>
      )}
      <fieldset class="tag-board" aria-label="Your answer">
        {choices.map(({ tag, keys }) => (
          <button
            key={tag}
            type="button"
            class={keys.startsWith(begun) ? "tinted" : "tinted passed"}
            style={tagStyle(tag)}
            aria-current={tag === props.tag}
            data-keys={keys}
            onClick={click(() => onTag(tag))}
          >
            <kbd>{keys}</kbd>
            <b>{tag}</b> <span class="meaning">{tagMeaning(tag)}</span>{" "}
            <span class="examples">
              {examples
                ?.find((own) => own.tag === tag)
                ?.words.map((word) => (
                  <bdi key={word}>{word}</bdi>
                ))}
            </span>
          </button>
        ))}
        <button type="button" class="tinted" onClick={askOwnTag}>
          <kbd>+</kbd>
          <b>Other</b> <span class="meaning">a tag of your own</span>
        </button>
      </fieldset>
    </>
  );
}
