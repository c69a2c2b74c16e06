// The keyboard is faster than the page on a slow machine, and nothing that it says may be lost.
import { EXPRESSIONS, SCREENS, faults, prepare } from "./board.js";
import { counter, expect, link, panel, press, settled, source, states, test, write } from "./site.js";

const TWO = "start: A\naccept: B\nA -> B : a";

// Yew lets the browser go on whenever the clock says that a render has been slow. This clock always says so, and
// the rest of the work then waits long enough for any key to come first.
function alwaysSlow() {
  const [now, later] = [Date.now, window.setTimeout];
  let lost = 0;
  Date.now = () => now() + (lost += 20);
  window.setTimeout = (work, delay, ...rest) => later(work, delay === 0 ? 100 : delay, ...rest);
}

test("a key that comes before the prompt has the focus is typed into it", async ({ page, site }) => {
  await page.addInitScript(alwaysSlow);
  await page.goto(site + link("automaton", { src: TWO }));
  await states(page, "nfa").last().click();
  await page.keyboard.press("Enter");
  await page.keyboard.type("end\n");
  await expect(source(page)).toHaveValue(/A -> end : a/);
});

for (const [mode, keys] of [["editing", {}], ["presenting", { present: 1 }]]) {
  test(`keys that come before the first result are not lost when ${mode}`, async ({ page, site }) => {
    let answer;
    const asked = new Promise((resolve) => (answer = resolve));
    await page.route(/parts.*wasm/, async (route) => (await asked, route.continue()));
    await page.goto(site + link("grammar", { src: "S -> a S | A\nA -> b | ε", step: 1, ...keys }));
    await expect(page.locator("main")).toHaveAttribute("aria-busy", "true");
    for (const key of ["ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft"]) await page.keyboard.press(key);
    answer();
    await expect(counter(page)).toHaveText(/^3\//);
  });
}

test("a key in the first frame of a result steps it", async ({ page, site }) => {
  await page.addInitScript(alwaysSlow);
  await page.addInitScript(() => {
    const watcher = new MutationObserver(() => {
      if (!document.querySelector(".counter")) return;
      watcher.disconnect();
      document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "Home", bubbles: true }));
    });
    watcher.observe(document, { childList: true, subtree: true });
  });
  await page.goto(site + link("regex", { src: "ab" }));
  await expect(counter(page)).toHaveText(/^1\//);
});

test("no frame shows a board that is half laid out", async ({ page, site }) => {
  await page.setViewportSize(SCREENS.projector.viewport);
  await page.addInitScript(alwaysSlow);
  await page.addInitScript(prepare);
  await page.goto(site + link("grammar", { src: EXPRESSIONS, view: "ll1", present: 1 }));
  await expect(page.locator(".board")).toHaveAttribute("aria-busy", "false");
  const frames = await page.evaluate(async (address) => {
    const seen = [];
    location.hash = address;
    while (seen.length < 20) {
      await new Promise(requestAnimationFrame);
      if (document.querySelector(".board[data-view=sets]")) seen.push(window.measure());
    }
    return seen;
  }, link("grammar", { src: EXPRESSIONS, view: "sets", present: 1 }));
  expect(frames.flatMap((seen) => faults("projector", seen))).toEqual([]);
  expect(frames[0]).toEqual(frames.at(-1));
});

test("a render leaves what is being typed in an option box", async ({ page, site }) => {
  await page.goto(site + link("regex", { src: "a*", view: "words" }));
  const box = page.locator("[data-option=count] input");
  await write(box, "3");
  // This draws the page anew and leaves the focus where it is.
  await page.getByRole("button", { name: "Share", exact: true }).dispatchEvent("click");
  await expect(page.getByRole("status")).toContainText("Link copied");
  await expect(box).toHaveValue("3");
  await box.press("Enter");
  await expect(panel(page, "words").locator("tbody tr")).toHaveCount(3);
});

test("the key that ends an input method in Safari does not close the prompt", async ({ page, site }) => {
  await page.goto(site + link("automaton", { src: TWO }));
  await states(page, "nfa").last().dblclick();
  const input = page.locator(".prompt input");
  await input.dispatchEvent("keydown", { key: "Escape", keyCode: 229, isComposing: false });
  await page.keyboard.type("Z\n");
  await expect(source(page)).toHaveValue(/A -> Z : a/);
});

test("after Escape on a cover, the next key fills the screen again", async ({ page, site }) => {
  const isFull = () => page.evaluate(() => document.fullscreenElement !== null);
  await page.goto(site + link("regex", { src: "ab", step: 1 }));
  await settled(page);
  await press(page, "Present");
  await expect.poll(isFull).toBe(true);
  for (const [cover, key] of [["q", "ArrowRight"], ["b", "p"]]) {
    await page.keyboard.press(cover);
    // A browser keeps that Escape for itself, and does this.
    await page.evaluate(() => new Promise((resolve) => (document.addEventListener("fullscreenchange", resolve), document.exitFullscreen())));
    await expect(page.locator("html")).toHaveAttribute("data-mode", "present");
    await page.keyboard.press(key);
    await expect.poll(isFull).toBe(true);
  }
  await expect(counter(page)).toHaveText(/^2\//);
});

test("the site carries the notices of its libraries", async ({ page, site }) => {
  await page.goto(site);
  const address = await page.locator(".help a").evaluate((anchor) => anchor.href);
  const text = await (await page.request.get(address)).text();
  for (const words of ["yew v", "qrcodegen v", "Permission is hereby granted"]) expect(text).toContain(words);
});
