// Finds, or installs, the Chromium and the Firefox that the browser tests drive.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { installSystemPackages } from "./install.js";
import { attempt, npmProgram } from "./project.js";

/** @param {string[]} names */
function onPath(names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
}

/** The browser named by TWINTAG_CHROMIUM, or else one on PATH. Without either, Playwright uses its own. */
export const systemChromium = () => process.env.TWINTAG_CHROMIUM || onPath(["chromium", "google-chrome"]);

/** The browser named by TWINTAG_FIREFOX, or else one on PATH or where its installer puts it. */
export const systemFirefox = () =>
  process.env.TWINTAG_FIREFOX ||
  onPath(["firefox-esr", "firefox"]) ||
  ["/Applications/Firefox.app/Contents/MacOS/firefox", "C:/Program Files/Mozilla Firefox/firefox.exe"].find(
    (path) => existsSync(path),
  );

async function canLaunchOwnChromium() {
  const { chromium } = await import("@playwright/test");
  try {
    await (await chromium.launch()).close();
    return true;
  } catch {
    return false;
  }
}

/** Needs the npm packages. */
export async function ensureBrowser() {
  if (systemChromium() || (await canLaunchOwnChromium())) return;
  const download = [...npmProgram("@playwright/test", "playwright"), "install", "--only-shell", "chromium"];
  // A downloaded browser can still lack system libraries.
  if (attempt(download) && (await canLaunchOwnChromium())) return;
  installSystemPackages(["chromium"], "There is no browser for the tests", "npx playwright install chromium");
}

export function ensureFirefox() {
  if (systemFirefox()) return;
  const cure =
    "npx @puppeteer/browsers install firefox@stable  # and set TWINTAG_FIREFOX to the path that it prints";
  installSystemPackages(["firefox-esr"], "There is no Firefox for the tests", cure);
}
