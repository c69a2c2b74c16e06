import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "tests",
  // The smoke test needs the site as it is published. All others take the one that is quick to build.
  projects: [{ name: "page", testIgnore: "smoke.spec.js" }, { name: "published", testMatch: "smoke.spec.js" }],
  workers: 2,
  fullyParallel: true,
  forbidOnly: true,
  reporter: "list",
  timeout: 60_000,
  expect: { timeout: 15_000 },
  use: {
    viewport: { width: 1280, height: 720 },
    locale: "en-GB",
    serviceWorkers: "block",
    actionTimeout: 30_000,
    permissions: ["clipboard-read", "clipboard-write"],
    launchOptions: { executablePath: process.env.CHROMIUM },
  },
});
