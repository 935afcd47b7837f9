import { toRefusal } from "../engine/refusal.ts";
import { dismiss, notify } from "../playground/store.ts";
import { decodeLink, isLink } from "./link.ts";
import { openMoment } from "./moment.ts";

/** Opens the link in the address, if there is one, and says whether it did or yet may. */
async function followLink(): Promise<boolean> {
  const fragment = location.hash;
  if (!isLink(fragment)) return false;
  try {
    const shared = await decodeLink(fragment);
    if ("figure" in shared) {
      throw {
        problem: "This link is for a figure of an explainer.",
        cure: "Open the address as it was sent.",
      };
    }
    await openMoment(shared, "The link");
    dismiss("link");
    // From here on the work is the reader's, and a reload must bring back their changes.
    history.replaceState(null, "", location.pathname + location.search);
    return true;
  } catch (error) {
    const message = toRefusal(error);
    notify({
      id: "link",
      message,
      action: message.crashed ? { label: "Try again", run: followLink } : undefined,
    });
    return Boolean(message.crashed);
  }
}

/** The playground's opener for shared links. */
export function openLink(): Promise<boolean> {
  addEventListener("hashchange", followLink);
  return followLink();
}
