// Prints how long a phone on a slow network waits for the picture of a link, with nothing in its cache. It is a benchmark.
import { chromium, devices } from "@playwright/test";
import { link, serve } from "./site.js";

const ROUNDS = 5;
const LINKS = [
  ["a DFA", link("regex", { src: "(a|b)*abb", view: "dfa" })],
  ["an SLR table, which needs the engine", link("grammar", { src: "E -> E + T | T\nT -> ( E ) | id", view: "slr" })],
];

// The server does the slowing, since the browser's own would not reach the worker.
const site = await serve(undefined, { bytesPerSecond: 1_600_000 / 8, latency: 150 });
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });

async function visit(fragment) {
  const page = await browser.newPage(devices["Pixel 5"]);
  await (await page.context().newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: 4 });
  await page.goto(site.url + fragment, { waitUntil: "commit" });
  const shown = await page.waitForFunction(() => document.querySelector("main[aria-busy=false] [data-panel]") && performance.now(), null, { timeout: 60_000 });
  const time = await shown.jsonValue();
  await page.close();
  return time / 1000;
}

console.log("| link to | median, s | slowest |\n|---|---|---|");
for (const [name, fragment] of LINKS) {
  const times = [];
  while (times.length < ROUNDS) times.push(await visit(fragment));
  times.sort((a, b) => a - b);
  console.log(`| ${name} | ${times[ROUNDS >> 1].toFixed(1)} | ${times.at(-1).toFixed(1)} |`);
}
await browser.close();
site.close();
