// Takes the pictures of the manual's guides: each from the link around it, and two from the sheet in docs/week3.
import { readFile, readdir } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";
import { press, serve } from "./site.js";

const inDocs = (name) => fileURLToPath(new URL(`../../docs/${name}`, import.meta.url));
const { url, close } = await serve();
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });

async function open(fragment) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, locale: "en-GB", serviceWorkers: "block", reducedMotion: "reduce" });
  await page.goto(url + fragment);
  return page;
}

async function take(page, name) {
  await page.waitForSelector("main[aria-busy=false]");
  await page.waitForTimeout(1000);
  await page.screenshot({ path: inDocs(name) });
}

for (const guide of (await readdir(inDocs(""))).filter((name) => name.startsWith("guide-"))) {
  const text = await readFile(inDocs(guide), "utf8");
  for (const [, name, label] of text.matchAll(/\((pictures\/[\w-]+\.png)\)\]\[(\w+)\]/g)) {
    await take(await open(text.match(new RegExp(`^\\[${label}\\]: [^#]*(.*)`, "m"))[1]), name);
  }
}

const page = await open("");
await page.locator("input[type=file]").first().setInputFiles(inDocs("week3/sheet.toml"));
await page.getByLabel("Title of the sheet").waitFor();
await take(page, "pictures/writing.png");
await press(page, "Mark");
await page.getByLabel("Choose a folder…").setInputFiles(inDocs("week3/answers"));
await page.locator("tr", { hasText: "102" }).getByRole("button").first().click();
await take(page, "pictures/marking.png");
await browser.close();
close();
