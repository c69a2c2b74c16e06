// Prints what a first visit to a link fetches, and how long a phone on a slow network waits for its picture. It is a benchmark.
import { gzipSync } from "node:zlib";
import { chromium, devices } from "@playwright/test";
import { link, serve } from "./site.js";

const ROUNDS = 3;
const GRAMMAR = "P -> P ; D | D\nD -> id ( L ) | id\nL -> L , num | num";
const LINKS = [
  ["a DFA", link("regex", { src: "(x|yz)*y{2,3}", view: "dfa" })],
  ["tokens", link("lexer", { src: "skip blank = ' '+\ntoken name = [a-z]+\ntoken is = '='", input: "x = y" })],
  ["an SLR table, to try", link("grammar", { src: GRAMMAR, view: "slr", try: 1 })],
  ["an evaluation", link("attributes", { src: "S -> a { S.v = 1 }", view: "evaluate", input: "a" })],
  ["a Turing machine's run", link("turing", { src: "start: go\naccept: end\ngo -> go : 0 / 1, R\ngo -> end : _ / _, L", view: "run", input: "00" })],
  ["a grammar in LaTeX", link("grammar", { src: String.raw`$S \to a S b \mid \varepsilon$`, view: "ll1" })],
];

let sent = new Map();
// The server does the slowing, since the browser's own would not reach the worker.
const site = await serve((name, body) => (sent.set(name, body), body), { bytesPerSecond: 1_600_000 / 8, latency: 150 });
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });

async function visit(fragment) {
  const page = await browser.newPage({ ...devices["Pixel 5"], serviceWorkers: "block" });
  await (await page.context().newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: 4 });
  sent = new Map();
  await page.goto(site.url + fragment, { waitUntil: "commit" });
  const shown = await page.waitForFunction(() => document.querySelector("main[aria-busy=false] [data-panel]") && performance.now(), null, { timeout: 60_000 });
  const time = await shown.jsonValue();
  await page.close();
  return time / 1000;
}

console.log("| link to | KB, gzipped | median, s | slowest |\n|---|---|---|---|");
for (const [name, fragment] of LINKS) {
  const times = [];
  while (times.length < ROUNDS) times.push(await visit(fragment));
  times.sort((a, b) => a - b);
  const bytes = [...sent.values()].reduce((sum, body) => sum + gzipSync(body).length, 0);
  console.log(`| ${name} | ${Math.ceil(bytes / 1000)} | ${times[ROUNDS >> 1].toFixed(1)} | ${times.at(-1).toFixed(1)} |`);
}
await browser.close();
site.close();
