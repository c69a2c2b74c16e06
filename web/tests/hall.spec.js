import { readFile } from "node:fs/promises";
import jsQR from "jsqr";
import { counter, expect, link, panel, press, sentence, settled, source, states, test, write } from "./site.js";

const ABB = link("regex", { src: "(a|b)*abb", view: "nfa" });
const title = (page) => page.locator(".hall-bar h1");
const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

test("a clicker steps from the NFA into the DFA and back, blanks the screen, and Escape leaves", async ({ page, site }) => {
  await page.goto(site + ABB);
  await expect(sentence(page)).toContainText("states");
  await page.keyboard.press("p");
  await expect(source(page)).toHaveCount(0);
  await expect(page).toHaveURL(/present=1/);
  await expect(title(page)).toContainText("NFA");
  await page.keyboard.press("PageDown");
  await expect(states(page, "dfa")).toHaveCount(1);
  for (const key of ["PageDown", "Space", "ArrowDown", "PageUp"]) await page.keyboard.press(key);
  await expect(counter(page)).toHaveText(/^3\//);

  await page.keyboard.press("b");
  await expect(page.locator(".cover.blank")).toBeVisible();
  await page.keyboard.press("PageDown");
  await expect(page.locator(".cover")).toHaveCount(0);
  await expect(counter(page)).toHaveText(/^3\//);

  for (const key of ["Home", "PageUp"]) await page.keyboard.press(key);
  await expect(panel(page, "dfa")).toHaveCount(0);
  await page.keyboard.press("?");
  await expect(page.locator(".cover")).toContainText("PageDown");
  for (const key of ["Escape", "Escape"]) await page.keyboard.press(key);
  await expect(source(page)).toHaveValue("(a|b)*abb");
});

test("a clicker comes back from a stage that is refused", async ({ page, site }) => {
  await page.goto(site + link("grammar", { src: "S -> a S b | ε", view: "to-automaton", present: 1 }));
  await expect(page.locator(".no-result")).toBeVisible();
  await page.keyboard.press("PageUp");
  await expect(panel(page, "words")).toBeVisible();
});

test("at 1080p the text is 24 pixels or more, and can be made larger", async ({ page, site }) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  await page.goto(site + link("grammar", { src: "E -> T X\nX -> + T X | ε\nT -> ( E ) | id", view: "ll1", present: 1 }));
  await settled(page);
  const least = () => page.locator("td, th, h1, h2, .sentence").evaluateAll((all) => Math.min(...all.map((one) => parseFloat(getComputedStyle(one).fontSize))));
  const usual = await least();
  expect(usual).toBeGreaterThanOrEqual(24);
  await press(page, "Larger");
  expect(await least()).toBeGreaterThan(usual);
});

test("Ask first holds back what a step adds until the next press", async ({ page, site }) => {
  await page.goto(site + link("regex", { src: "ab", view: "dfa", step: 1, present: 1 }));
  await settled(page);
  await press(page, "Ask first");
  await page.keyboard.press("PageDown");
  await expect(sentence(page)).toHaveText("What does the next step add?");
  await expect(states(page, "dfa")).toHaveCount(1);
  await page.keyboard.press("Space");
  await expect(states(page, "dfa")).toHaveCount(2);
  await expect(counter(page)).toHaveText(/^2\//);
  await page.keyboard.press("Space");
  await expect(counter(page)).toHaveText(/^3\//);
  await expect(sentence(page)).toHaveText("What does the next step add?");
});

test("the QR code decodes to a link to the step on screen, or says that the link is too long", async ({ page, site, stranger }) => {
  await page.goto(`${site}${ABB}&step=3&present=1`);
  await settled(page);
  await page.keyboard.press("q");
  const shot = await page.locator(".qr").screenshot();
  const { data, width, height } = await stranger.evaluate(async (bytes) => {
    const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]), { resizeWidth: 300, resizeHeight: 300 });
    const context = new OffscreenCanvas(300, 300).getContext("2d");
    context.drawImage(image, 0, 0);
    return { data: [...context.getImageData(0, 0, 300, 300).data], width: 300, height: 300 };
  }, [...shot]);
  await stranger.goto(jsQR(Uint8ClampedArray.from(data), width, height).data);
  await expect(source(stranger)).toHaveValue("(a|b)*abb");
  await expect(counter(stranger)).toHaveText(/^3\//);

  const noise = Array.from({ length: 500 }, (_, index) => ((index ** 3 * 7919) % 99991).toString(36)).join(" ");
  await page.goto(site + link("grammar", { src: `// ${noise}\nS -> a`, present: 1 }));
  await expect(panel(page, "sets")).toBeVisible();
  await page.keyboard.press("q");
  await expect(page.locator(".cover")).toContainText("too many for a QR code");
});

async function keep(page, menu, entry, name) {
  await settled(page);
  await press(page, menu);
  page.once("dialog", (dialog) => dialog.accept(name));
  await press(page, entry);
}

test("a lesson is put together, reordered, and played from its link and its file", async ({ page, site, stranger }) => {
  await page.goto(site + link("grammar", { src: "S -> a" }));
  await keep(page, "Lesson", "Add this view…", "Sets");
  await page.goto(site + ABB);
  await keep(page, "Lesson", "Add this view…", "<b>Thompson</b>");
  await press(page, "Lesson");
  await page.getByRole("button", { name: "Move up" }).last().click();
  await press(page, "Copy its link");
  await expect(page.locator(".toast")).toBeVisible();

  await stranger.goto(await clipboard(page));
  await expect(title(stranger)).toContainText("1/2 · <b>Thompson</b>");
  await expect(stranger.locator(".posed")).toContainText("(a|b)*abb");
  await stranger.keyboard.press("End");
  await expect(sentence(stranger)).toContainText("states");
  await stranger.keyboard.press("PageDown");
  await expect(title(stranger)).toContainText("2/2 · Sets");
  await expect(stranger).toHaveURL(/#lesson\//);
  await stranger.keyboard.press("Escape");
  await expect(source(stranger)).toHaveValue("S -> a");

  await stranger.goto(`${await clipboard(page)}&embed=1`);
  await expect(stranger.locator("html")).toHaveAttribute("data-mode", "embed");
  await press(stranger, "Next");
  await expect(panel(stranger, "nfa")).toBeVisible();
  for (const name of ["Last step", "Next", "Next"]) await press(stranger, name);
  await expect(panel(stranger, "sets")).toBeVisible();
  await stranger.goto(site);

  await press(page, "Lesson");
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save it as a file")]);
  await stranger.locator("#file-picker").setInputFiles(await download.path());
  await expect(title(stranger)).toContainText("1/2");
});

test("documents are kept, renamed, exported, removed and imported", async ({ page, site }) => {
  await page.goto(site + ABB);
  await keep(page, "File", "Keep in this browser…", "Week 1");
  await press(page, "File");
  page.once("dialog", (dialog) => dialog.accept("Week 2"));
  await press(page, "Change the title");
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Export all that are kept")]);
  await press(page, "File");
  page.once("dialog", (dialog) => dialog.accept());
  await press(page, "Remove");
  await expect(page.getByText("Week 2")).toHaveCount(0);
  await source(page).click();
  await write(source(page), "c");
  await page.locator("#file-picker").setInputFiles(await download.path());
  await expect.poll(() => page.evaluate(() => localStorage["lextern/documents"])).toContain("Week 2");
  await press(page, "File");
  await press(page, "Week 2");
  await expect(source(page)).toHaveValue("(a|b)*abb");
});

test("the snippet embeds the panels and the player, and leaves the reader's drafts alone", async ({ page, site }) => {
  await page.goto(site);
  await write(source(page), "ab*");
  await settled(page);
  await press(page, "Other ways to share");
  await press(page, "Copy HTML to embed");
  await expect(page.locator(".toast")).toBeVisible();
  const body = await clipboard(page);
  await page.route(`${site}notes.html`, (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto(`${site}notes.html`);
  const stored = () => page.evaluate(() => JSON.stringify(localStorage));
  const [before, frame] = [await stored(), page.frameLocator("iframe")];
  expect(before).toContain("lextern/draft/");
  await press(frame, "First step");
  await expect(states(frame, "nfa")).toHaveCount(2);
  await expect(frame.locator("#source, .top")).toHaveCount(0);
  expect(await stored()).toBe(before);
});

test("paper has the source, the whole final table and every step", async ({ page, site }, { outputDir }) => {
  await page.addInitScript(() => (window.print = () => (document.title = "printed")));
  await page.goto(site + link("regex", { src: "(a|b)*a(a|b){4}", view: "dfa", step: 2 }));
  await settled(page);
  const steps = Number((await counter(page).innerText()).split("/")[1]);
  await press(page, "File");
  await press(page, "Print with every step");
  await expect(page).toHaveTitle("printed");
  await page.emulateMedia({ media: "print", colorScheme: "dark" });
  await expect(page.locator(".on-paper pre").first()).toHaveText("(a|b)*a(a|b){4}");
  await expect(page.locator(".on-paper li")).toHaveCount(steps);
  await expect(page.locator("body")).toHaveCSS("color", "rgb(0, 0, 0)");
  await expect(page.locator("tr.later, .top:visible")).toHaveCount(0);
  expect(await panel(page, "subsets").locator(".scroller").evaluate((box) => box.scrollHeight - box.clientHeight)).toBe(0);
  await page.pdf({ path: `${outputDir}/solution.pdf`, format: "A4" });
  expect((await readFile(`${outputDir}/solution.pdf`, "latin1")).match(/\/Type \/Page\b/g).length).toBeGreaterThan(1);
});

test("an example of the help opens with a click", async ({ page, site }) => {
  await page.goto(site);
  await page.getByText("How to write it").click();
  await press(page, "(0+1)(01)*");
  await expect(source(page)).toHaveValue("(0+1)(01)*");
});

test("paper has all the rows of a table that the screen draws by window", async ({ page, site }) => {
  await page.addInitScript(() => (window.print = () => (document.title = document.querySelectorAll("[data-panel=subsets] .on-paper tbody tr").length)));
  await page.goto(site + link("regex", { src: "(a|b)*a(a|b){8}", view: "dfa" }));
  await expect(panel(page, "subsets").locator(".windowed")).toBeVisible();
  await press(page, "File");
  await press(page, "Print");
  await expect(page).toHaveTitle("513");
});

test("the browser's own command prints every row and column, in bands that fit the page", async ({ page, site }) => {
  const source = Array.from({ length: 60 }, (_, at) => `N${at} -> t${at} N${(at + 1) % 60} | u${at}`).join("\n");
  await page.goto(site + link("grammar", { src: source, view: "ll1" }));
  await expect(panel(page, "ll1").locator(".windowed")).toBeVisible();
  await page.emulateMedia({ media: "print" });
  await page.setViewportSize({ width: 680, height: 900 });
  await page.waitForTimeout(1500);
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  const tables = panel(page, "ll1").locator("table:visible");
  await expect(tables.locator("tbody td", { hasText: /\d/ })).toHaveCount(120);
  expect(await tables.evaluateAll((all) => Math.max(...all.map((table) => table.getBoundingClientRect().right)))).toBeLessThanOrEqual(680);
});

test("the spotlight follows the pointer", async ({ page, site }) => {
  await page.goto(`${site}${ABB}&present=1`);
  await settled(page);
  await page.keyboard.press("s");
  await expect(page.locator(".spotlight")).toBeVisible();
  await page.mouse.move(300, 200);
  await expect(page.locator(".spotlight")).toHaveCSS("background-image", /300px 200px/);
});

test("a large diagram moves in on the step, to be read from the back", async ({ page, site }) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  await page.goto(`${site}#/grammar?view=lr1&present=1`);
  await settled(page);
  await page.getByRole("slider").fill("9");
  await expect(counter(page)).toHaveText(/^9\//);
  await page.mouse.move(0, 0);
  const lit = panel(page, "automaton").locator(".state.lit").first();
  await expect(lit).toBeInViewport({ ratio: 0.99 });
  const size = await lit.locator("text").last().evaluate((text) => parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a);
  expect(size).toBeGreaterThanOrEqual(24);
});
