// Finds, or installs, the Chromium that the browser tests drive.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { installSystemPackages } from "./install.js";
import { attempt, npmProgram } from "./project.js";

/** The browser named by TWINTAG_CHROMIUM, or else one on PATH. Without either, Playwright uses its own. */
export function systemChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = ["chromium", "google-chrome"].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  return process.env.TWINTAG_CHROMIUM || candidates.find((path) => existsSync(path));
}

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
