// Prints how long the page takes to answer a keystroke, a step, a drag and an answer. It is a benchmark: nothing here can fail.
import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { link, serve } from "./site.js";

const site = await serve();
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, locale: "en-GB" });

// Milliseconds from each `act` until its result is painted. Each comes at a random moment of a frame, as a key does.
await page.addInitScript(() => {
  const task = () => new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = resolve;
    port2.postMessage(0);
  });
  window.time = async (count, act) => {
    const main = document.querySelector("main");
    const times = [];
    for (let index = 0; index < count; index++) {
      await new Promise((resolve) => setTimeout(resolve, 30 + 17 * Math.random()));
      const start = performance.now();
      act(index);
      await task();
      if (main.ariaBusy === "true") await new Promise((resolve) => new MutationObserver((_, self) => resolve(self.disconnect())).observe(main, { attributes: true }));
      const ready = performance.now();
      const frame = await new Promise((resolve) => requestAnimationFrame(() => resolve(performance.now())));
      await task();
      const all = performance.now() - start;
      times.push({ all, work: all - (frame - ready) });
    }
    return times;
  };
});

// `work` leaves out the wait for the next frame to begin.
function report(name, times) {
  const at = (key, share) => times.map((time) => time[key]).sort((a, b) => a - b)[Math.floor(share * (times.length - 1))].toFixed(1);
  console.log(`| ${name} | ${times.length} | ${at("all", 0.5)} | ${at("all", 0.95)} | ${at("work", 0.5)} | ${at("work", 0.95)} |`);
}
console.log("| event | times | to paint: median, ms | p95 | work alone: median | p95 |\n|---|---|---|---|---|---|");

const idle = () => page.waitForSelector("main[aria-busy=false]");
const [keystrokes, steps] = [[], []];
await page.goto(site.url);
await idle();
for (const tool of await page.locator(".tools .tool").all()) {
  await tool.dispatchEvent("click");
  for (let index = 0; ; index++) {
    await page.getByRole("button", { name: "Examples" }).click();
    const entries = page.locator(".menu-list > .entry");
    if (index === (await entries.count()) - 1) break;
    await entries.nth(index).click();
    await idle();
    steps.push(...(await page.evaluate(() => window.time(6, () => document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft", bubbles: true }))))));
    // Nothing is cached between requests, so a space costs what any other keystroke does.
    await page.locator("#source").press("ControlOrMeta+End");
    keystrokes.push(...(await page.evaluate(() => window.time(10, () => document.execCommand("insertText", false, " ")))));
  }
  await page.keyboard.press("Escape");
}
report("keystroke, over the gallery", keystrokes);
report("step, over the gallery", steps);

for (const view of ["phases", "scopes", "types", "tac", "assembly", "run"]) {
  await page.goto(site.url + link("program", { src: readFileSync(new URL("quicksort.c", import.meta.url), "utf8"), view }));
  await idle();
  await page.locator("#source").press("ControlOrMeta+End");
  report(`keystroke in a program of 40 lines, \`${view}\``, await page.evaluate(() => window.time(30, () => document.execCommand("insertText", false, " "))));
}

const edges = Array.from({ length: 100 }, (_, state) => `q${state} -> q${(state + 1) % 100} : a\nq${state} -> q${(state + 10) % 100} : b`);
await page.goto(site.url + link("automaton", { src: `start: q0\naccept: q99\n${edges.join("\n")}` }));
await page.locator("[data-state=q55]").hover();
await page.evaluate(() => addEventListener("pointerdown", (event) => (window.down = event)));
await page.mouse.down();
const move = () => window.time(100, (index) => {
  const { clientX, clientY, pointerId } = window.down;
  document.querySelector(".viewport > .frame").dispatchEvent(new PointerEvent("pointermove", { clientX: clientX + 5 + index, clientY, pointerId, bubbles: true }));
});
report("drag, one of 100 states", await page.evaluate(move));

// An edit takes the marks away, so each round marks afresh.
const ANSWERS = [
  ["automaton", "third-last-minimal", `start: q0\naccept: q3 q5 q6 q7\n${Array.from({ length: 16 }, (_, at) => `q${at >> 1} -> q${at % 8} : ${"ba"[at % 2]}`).join("\n")}`],
  ["regex", "even-even-regex", "(aa|bb|(ab|ba)(aa|bb)*(ba|ab))*"],
  ["grammar", "equal-grammar", "S -> S S | a S b | b S a | ε"],
  ["grammar", "sums-grammar", "E -> T X\nX -> + T X | ε\nT -> F Y\nY -> * F Y | ε\nF -> ( E ) | id"],
  ["pda", "anbn-pda", "start: p\naccept: f\nstack: Z\np -> p : a, ε / A\np -> q : ε, ε / ε\nq -> q : b, A / ε\nq -> f : ε, Z / Z"],
  ["turing", "anbn-turing", "start: s\naccept: y\ns -> y : _ / _, S\ns -> r : a / _, R\nr -> r : a, b / R\nr -> t : _ / _, L\nt -> l : b / _, L\nl -> l : a, b / L\nl -> s : _ / _, R"],
];
for (const [kind, exercise, src] of ANSWERS) {
  const times = [];
  await page.goto(site.url + link(kind, { src, exercise, try: "1" }));
  for (let round = 0; round < 10; round++) {
    await page.locator("#source").press("ControlOrMeta+End");
    await page.keyboard.type(" ");
    await page.getByRole("button", { name: "Mark my answer" }).waitFor();
    await idle();
    times.push(...(await page.evaluate(() => window.time(1, () => document.querySelector(".card .button").click()))));
  }
  report(`marking \`${exercise}\`, ${(await page.locator(".remarks .good").count()) ? "right" : "wrong"}`, times);
}
await page.goto(site.url + link("grammar", { src: "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id", view: "slr", try: "1\ne" }));
await page.locator("#answer").waitFor();
report("an answer in the 108 cells of an SLR table", await page.evaluate(() => window.time(100, () => document.querySelector(".card form").requestSubmit())));

await browser.close();
site.close();
