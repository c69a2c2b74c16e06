// Prints how long the page takes to answer a keystroke, a step and a drag. It is a benchmark: nothing here can fail.
import { chromium } from "@playwright/test";
import { link, serve } from "./site.js";

const site = await serve();
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, locale: "en-GB" });

// Milliseconds from each `act` until the result is in the document and laid out, ready for the next frame.
await page.addInitScript(() => {
  window.time = async (count, act) => {
    const main = document.querySelector("main");
    const times = [];
    for (let index = 0; index < count; index++) {
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 5)));
      const start = performance.now();
      act(index);
      await new Promise((resolve) => setTimeout(resolve));
      if (main.ariaBusy === "true") await new Promise((resolve) => new MutationObserver((_, self) => resolve(self.disconnect())).observe(main, { attributes: true }));
      main.getBoundingClientRect();
      times.push(performance.now() - start);
    }
    return times;
  };
});

function report(name, times) {
  const at = (share) => times.toSorted((a, b) => a - b)[Math.floor(share * (times.length - 1))].toFixed(1);
  console.log(`${name.padEnd(36)} median ${at(0.5).padStart(5)} ms   p95 ${at(0.95).padStart(5)} ms   (${times.length} times)`);
}

const idle = () => page.waitForSelector("main[aria-busy=false]");
const [keystrokes, steps] = [[], []];
await page.goto(site.url);
await idle();
for (const tool of await page.locator(".tools button").all()) {
  await tool.click();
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

await browser.close();
site.close();
