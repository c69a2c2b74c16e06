// For the benchmark: the seconds that a new worker takes over the LALR(1) view of a yacc file, its answer and its megabytes.
import { readFile } from "node:fs/promises";
import { chromium } from "@playwright/test";
import { serve } from "./site.js";

const site = await serve();
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const page = await browser.newPage({ locale: "en-GB", serviceWorkers: "block" });
// From each job being posted until the page has the last message about it.
await page.addInitScript(() => {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (job) {
    const start = performance.now();
    this.onmessage = () => (window.seconds = (performance.now() - start) / 1000);
    post.call(this, job);
  };
});
const idle = () => page.waitForSelector("main[aria-busy=false]", { timeout: 300_000 });
await page.goto(`${site.url}#/grammar?src=S->a&view=lalr`);
await idle();
await page.locator("#source").evaluate((box, text) => {
  box.value = text;
  box.dispatchEvent(new Event("input", { bubbles: true }));
}, await readFile(process.argv[2], "utf8"));
await page.waitForFunction(() => !document.querySelector(".read-as").innerText.includes("1 production"), null, { timeout: 300_000 });
await idle();
while (await page.locator(".work.limit").count()) {
  await page.locator(".work.limit button").click();
  await idle();
}

const sentence = (await page.locator(".sentence").innerText()).replaceAll(",", "");
const [states, conflicts] = [/(\d+) states/, /(\d+) conflict/].map((pattern) => sentence.match(pattern)?.[1] ?? 0);
const stem = `${await page.locator("meta[name=parts]").getAttribute("content")}/grammars`;
const bytes = await page.workers()[0].evaluate(async (stem) => (await (await import(`./${stem}.js`)).default()).memory.buffer.byteLength, stem);
console.log(`${await page.evaluate(() => window.seconds)} ${states} states, ${conflicts} conflicts @${bytes / 1e6}`);
await browser.close();
site.close();
