// What the playground offers beside the sentence. A module's default export is loaded when first shown.
import type { ComponentType } from "preact";
import type { IconName } from "../components/icon.tsx";

export type Loader = () => Promise<{ default: ComponentType }>;

interface Panel {
  id: string;
  title: string;
  load: Loader;
  /** The id of a tab that has become a part of this one. Stored views may name it. */
  holds?: string;
}

/** The tabs under the sentence, in order. */
export const panels: Panel[] = [
  { id: "text", title: "Text", load: () => import("./panels/text.tsx") },

  { id: "dictionary", title: "Dictionary", load: () => import("./panels/dictionary.tsx") },

  { id: "errors", title: "Errors", load: () => import("./panels/errors/panel.tsx") },

  { id: "inside", title: "Inside", holds: "links", load: () => import("./panels/inside.tsx") },

  { id: "compare", title: "Compare", load: () => import("./panels/compare/panel.tsx") },

  { id: "try", title: "Try a sentence", load: () => import("./panels/try.tsx") },
];

/** By id. `openDialog(id)` opens one, and so does the address `#id`. */
export const dialogs: Record<string, { title: string; wide?: boolean; load: Loader }> = {
  settings: { title: "Settings", load: () => import("./dialogs/settings.tsx") },

  "edit-sentence": { title: "Edit this sentence", load: () => import("./dialogs/edit-sentence.tsx") },

  "add-sentence": { title: "Add a sentence", load: () => import("./dialogs/add-sentence.tsx") },
};

/** The buttons at the top, before "Download". Each opens a dialog. */
export const actions: { label: string; icon: IconName; dialog: string }[] = [];

/**
 * Tried in order when the page loads, until one has opened an experiment and says so.
 * If none has, the built-in example plays.
 */
export const openers: (() => Promise<boolean>)[] = [];
