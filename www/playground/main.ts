// The playground of the site. What is added here is left out of embedded views and exported files.
import { watchDrops } from "../own-text/drop.ts";
import { openLink } from "../share/open-link.ts";
import { openSavedWork, startSaving } from "../storage/autosave.ts";
import { mountPlayground } from "./mount.tsx";
import { actions, dialogs, openers } from "./registry.ts";

dialogs["own-text"] = { title: "Use my own text", wide: true, load: () => import("../own-text/dialog.tsx") };
dialogs.scripture = {
  title: "Start from a language’s name",
  wide: true,
  load: () => import("../own-text/scripture-dialog.tsx"),
};
dialogs.results = { title: "Take your tagger with you", load: () => import("../own-text/results.tsx") };
dialogs["my-work"] = { title: "My work", load: () => import("../storage/my-work.tsx") };
dialogs.share = { title: "Share", load: () => import("../share/share-dialog.tsx") };

actions.push(
  { label: "Use my own text", icon: "upload", dialog: "own-text" },
  { label: "My work", icon: "folder", dialog: "my-work" },
  { label: "Share", icon: "share", dialog: "share" },
);

openers.push(watchDrops, startSaving, openLink, openSavedWork);

mountPlayground();
