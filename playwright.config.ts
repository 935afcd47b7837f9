import { defineConfig } from "@playwright/test";
import { systemChromium } from "./scripts/lib/browser.js";

export default defineConfig({
  testDir: "tests",
  // Those in tests/unit use no browser.
  testMatch: "*.spec.ts",
  forbidOnly: Boolean(process.env.CI),
  fullyParallel: true,
  workers: 2,
  reporter: "list",
  // Tests train real models, and must pass on a slow, busy machine.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: {
    viewport: { width: 1440, height: 900 },
    serviceWorkers: "block",
    screenshot: "only-on-failure",
    launchOptions: { executablePath: systemChromium(), args: ["--disable-gpu", "--disable-quic"] },
  },
});
