import { formatCount, plural, withoutOverrides } from "../components/format.ts";
import { toRefusal } from "../engine/refusal.ts";
import { dismiss, notify, run } from "../playground/store.ts";
import { decodeLink, isLink } from "./link.ts";
import { openMoment } from "./moment.ts";

/** So that the reader does not take the sender's tags for the model's. */
async function announceEdits() {
  const [first, count] = await run.call("editList", 0, 3);
  if (count === 0) return;
  const rest =
    count > first.length
      ? ` The other ${formatCount(count - first.length)} are listed under the sentence.`
      : "";
  const listed = withoutOverrides(first.map(({ description }) => `${description}.`).join(" "));
  notify({
    id: "link",
    message: `This link comes with ${plural(count, "edit")} by its sender. ${listed}${rest}`,
  });
}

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
    announceEdits().catch(() => {});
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
