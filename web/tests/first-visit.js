// Prints how long a phone on a slow network waits for the picture of a link, with nothing in its cache. It is a benchmark.
import { chromium, devices } from "@playwright/test";
import { LINKS, PASTED } from "./new-links.js";
import { serve } from "./site.js";

const ROUNDS = 5;

// The server does the slowing, since the browser's own would not reach the worker.
const site = await serve(undefined, { bytesPerSecond: 1_600_000 / 8, latency: 150 });
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });

async function visit(fragment) {
  const page = await browser.newPage(devices["Pixel 5"]);
  await (await page.context().newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: 4 });
  let needsEngine = false;
  page.on("request", (request) => (needsEngine ||= /engine-.*wasm/.test(request.url())));
  await page.goto(site.url + fragment, { waitUntil: "commit" });
  const shown = await page.waitForFunction(() => document.querySelector("main[aria-busy=false] [data-panel]") && performance.now(), null, { timeout: 60_000 });
  const time = await shown.jsonValue();
  await page.close();
  return { time: time / 1000, needsEngine };
}

console.log("| link to | answered by | median, s | slowest |\n|---|---|---|---|");
for (const [name, fragment] of [...LINKS, ["a grammar in LaTeX", PASTED]]) {
  const visits = [];
  while (visits.length < ROUNDS) visits.push(await visit(fragment));
  const times = visits.map((own) => own.time).sort((a, b) => a - b);
  console.log(`| ${name} | ${visits[0].needsEngine ? "the engine" : "a piece"} | ${times[ROUNDS >> 1].toFixed(1)} | ${times.at(-1).toFixed(1)} |`);
}
await browser.close();
site.close();
