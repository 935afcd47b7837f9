// The playground of the site. What is added here is left out of embedded views and exported files.
import { openLink } from "../share/open-link.ts";
import { openSavedWork, startSaving } from "../storage/autosave.ts";
import { mountPlayground } from "./mount.tsx";
import { actions, dialogs, openers } from "./registry.ts";

dialogs["my-work"] = { title: "My work", load: () => import("../storage/my-work.tsx") };
dialogs.share = { title: "Share", load: () => import("../share/share-dialog.tsx") };

actions.push(
  { label: "My work", icon: "folder", dialog: "my-work" },
  { label: "Share", icon: "share", dialog: "share" },
);

openers.push(startSaving, openLink, openSavedWork);

mountPlayground();
