// Takes the pictures of the manual's guides: each from the link around it, and two from the sheet in docs/week3.
// The README's is made of a slide from each part of the course.
import { readFile, readdir } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";
import { press, serve } from "./site.js";

const inDocs = (name) => fileURLToPath(new URL(`../../docs/${name}`, import.meta.url));
const { url, close } = await serve();
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });

async function open(fragment) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, locale: "en-GB", serviceWorkers: "block", reducedMotion: "reduce", bypassCSP: true });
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

const SLIDES = ["regular&slide=2", "lexical&slide=1", "top-down&slide=5", "bottom-up&slide=1", "translation&slide=1", "code&slide=4", "code&slide=8", "program&slide=6", "program&slide=7"];
const shots = [];
for (const slide of SLIDES) {
  const shown = await open(`#course/${slide}&step=last`);
  await shown.waitForSelector(".board[aria-busy=false]");
  await shown.addStyleTag({ content: ".aids { display: none; }" });
  await shown.waitForTimeout(500);
  shots.push(`<img src="data:image/png;base64,${(await shown.screenshot({ clip: { x: 0, y: 0, width: 1280, height: 630 } })).toString("base64")}">`);
}
const sheet = await browser.newPage({ viewport: { width: 1800, height: 400 } });
await sheet.setContent(`<style>body { display: grid; grid-template-columns: repeat(3, 1fr); gap: 6px; margin: 0; padding: 6px; background: #d5d9e2; } img { width: 100%; }</style>${shots.join("")}`);
await sheet.screenshot({ path: inDocs("pictures/course.png"), fullPage: true });
await browser.close();
close();
