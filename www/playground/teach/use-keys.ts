import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { TagChoice } from "../../components/tag-choices.ts";

/** By `KeyboardEvent.key`. */
export type Commands = Record<string, (() => void) | undefined>;

/** On a keyboard of another script, the Latin letter at the same place. */
function latinKey({ key, code }: KeyboardEvent): string {
  if (key.length > 1) return key;
  return key > "\u007f" && /^(Key|Digit).$/.test(code) ? code.slice(-1).toLowerCase() : key.toLowerCase();
}

function isMeantForControl({ key, target }: KeyboardEvent): boolean {
  const element = target as Element;
  if (element.closest("dialog, textarea, select, input:not([type=checkbox]), .menu-items")) return true;
  return (
    (key === "Enter" && element.matches("button, a")) || (key === " " && element.matches("button, input"))
  );
}

/** Listens on the whole page for commands and for the keys of tags. Gives the first key of a code that is half typed. */
export function useKeys(choices: TagChoice[], onTag: (tag: string) => void, commands: Commands): string {
  const [begun, setBegun] = useState("");
  const latest = useRef({ choices, onTag, commands, begun });
  latest.current = { choices, onTag, commands, begun };

  useLayoutEffect(() => {
    const press = (event: KeyboardEvent) => {
      const isShortcut =
        (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState("AltGraph");
      if (isShortcut || event.key === "Shift" || isMeantForControl(event)) return;
      const { choices, onTag, commands, begun } = latest.current;
      const typed = begun + latinKey(event);
      const choice = choices.find(({ keys }) => keys.startsWith(typed));
      const command = begun ? undefined : commands[event.key];
      if (!choice && !command && !begun) return;
      event.preventDefault();
      // A key that is held down would answer questions that nobody has read.
      if (event.repeat && !event.key.startsWith("Arrow")) return;
      latest.current.begun = choice && choice.keys !== typed ? typed : "";
      setBegun(latest.current.begun);
      if (choice?.keys === typed) onTag(choice.tag);
      else command?.();
    };
    document.addEventListener("keydown", press);
    return () => document.removeEventListener("keydown", press);
  }, []);
  return begun;
}
