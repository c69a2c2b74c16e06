import { watchLitThings } from "./lit.js";
import { counter, expect, link, panel, press, sentence, settled, share, source, test, write } from "./site.js";

const CHAPTERS = ["regular", "lexical", "grammars", "top-down", "bottom-up", "translation", "code", "program", "machines"];
const SCREENS = { projector: { width: 1024, height: 768 }, phone: { width: 390, height: 844 } };
const DANGLING_ELSE = "S -> if E then S | if E then S else S | a\nE -> b";
const title = (page) => page.locator(".hall-bar h1");
const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

for (const chapter of CHAPTERS) {
  for (const [screen, viewport] of Object.entries(SCREENS)) {
    test(`the lesson on ${chapter} is given on a ${screen} with → alone, and each step's lit things are in view`, async ({ page, site }) => {
      test.slow();
      await page.setViewportSize(viewport);
      await page.addInitScript(watchLitThings);
      await page.goto(`${site}#course/${chapter}`);
      await expect(page.locator(".posed")).toBeVisible();
      const look = () => page.evaluate(async () => ({ unseen: await window.unseen(), place: location.hash, asks: Boolean(document.querySelector(".posed-task")?.textContent) }));
      const [faults, slides] = [[], Number((await title(page).innerText()).match(/\/(\d+)/)[1])];
      let [last, questions] = [null, 0];
      for (let now = await look(); now.place !== last; now = await look()) {
        faults.push(...now.unseen.map((fault) => `${now.place}: ${fault}`));
        [last, questions] = [now.place, questions + now.asks];
        await page.keyboard.press("ArrowRight");
      }
      expect({ faults, questions, last }).toEqual({ faults: [], questions: slides, last: expect.stringContaining(`slide=${slides}&`) });
    });
  }
}

test("a table that fills step by step has the room of its final form", async ({ page, site }) => {
  await page.setViewportSize(SCREENS.projector);
  await page.goto(`${site}#course/translation&slide=6`);
  await expect(page.locator(".posed-task")).not.toBeEmpty();
  await page.keyboard.press("ArrowRight");
  await expect(page.locator(".board")).toHaveAttribute("aria-busy", "false");
  await page.keyboard.press("End");
  await expect(panel(page, "types")).toContainText("integer");
  expect(await panel(page, "types").locator(".scroller").evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
});

test("a phone goes through a lesson by its buttons, and a reload stays on the step", async ({ page, site }) => {
  await page.setViewportSize(SCREENS.phone);
  await page.goto(site + link("grammar", { src: "S -> a S b | ε", view: "words" }));
  for (const view of ["Language · Words", "Convert · To automaton"]) {
    await page.getByRole("combobox", { name: "Stages" }).selectOption({ label: view });
    await settled(page);
    page.once("dialog", (dialog) => dialog.accept(view));
    for (const name of ["More", "Lesson", "Add this view…"]) await press(page, name);
  }
  for (const name of ["More", "Lesson", "Play the lesson", "Next"]) await press(page, name);
  await expect(panel(page, "words")).toBeVisible();
  await expect(title(page)).toHaveText("1/2 · Language · Words S → a S b | ε");
  for (const name of ["Next", "Next"]) await press(page, name);
  await expect(page.locator(".no-result")).toBeVisible();
  await page.reload();
  await expect(page.locator(".no-result")).toBeVisible();
  for (const name of ["Back", "Back"]) await press(page, name);
  await expect(panel(page, "words")).toBeVisible();

  await page.goto(`${site}#course/top-down&slide=4&step=3`);
  await press(page, "Next");
  await expect(counter(page)).toHaveText(/^4\//);
  await page.reload();
  await expect(title(page)).toContainText("4/8");
  await expect(counter(page)).toHaveText(/^4\//);
});

test("a chapter joins the lecturer's own lesson, where a slide's view, input and step are changed", async ({ page, site }) => {
  await page.goto(site);
  await press(page, "Lesson");
  await page.getByRole("group", { name: "Top-down parsing" }).getByRole("button", { name: "Add its slides to my lesson" }).click();
  await expect(page.locator(".toast")).toBeVisible();
  await page.reload();
  await press(page, "Lesson");
  await press(page, "Change this slide");
  await write(page.getByLabel("Title", { exact: true }), "One way down");
  await page.getByRole("combobox", { name: "View" }).selectOption({ label: "Parse · Derivation" });
  await page.getByRole("combobox", { name: "Derivation" }).selectOption({ label: "rightmost" });
  await write(page.locator(".slide-form textarea"), "cabd");
  await page.getByRole("combobox", { name: "Opens on" }).selectOption({ label: "a step" });
  await write(page.locator(".slide-form").getByRole("spinbutton"), "2");
  await press(page, "Play the lesson");
  await expect(title(page)).toContainText("1/8 · One way down");
  await expect(page.locator(".board")).toHaveAttribute("data-view", "derivation");
  await expect(counter(page)).toHaveText(/^2\//);
  await page.keyboard.press("End");
  await expect(panel(page, "derivation")).toContainText("c a b d");
  await expect(sentence(page)).toContainText("rightmost");

  await page.keyboard.press("Escape");
  await write(source(page), "S -> c S | a b d");
  await settled(page);
  for (const name of ["Lesson", "Change this slide", "Put the view on screen in its place", "Lesson", "Play the lesson"]) await press(page, name);
  await expect(title(page)).toContainText("1/8 · One way down");
  await expect(page.locator(".posed")).toContainText("S -> c S | a b d");

  await page.keyboard.press("Escape");
  page.once("dialog", (dialog) => dialog.accept());
  for (const name of ["Lesson", "Start a new lesson…", "Lesson"]) await press(page, name);
  await expect(page.locator(".menu-list h2")).toHaveText(["A term of lessons"]);
});

test("each kind of link keeps the lecturer's language", async ({ page, site, stranger }) => {
  const isIn = async (address, lang) => {
    await stranger.goto("about:blank");
    await stranger.goto(address);
    await settled(stranger);
    await expect(stranger.locator("html")).toHaveAttribute("lang", lang);
    await stranger.reload();
    await settled(stranger);
    await expect(stranger.locator("html")).toHaveAttribute("lang", lang);
  };
  await page.goto(site);
  await isIn(`${await share(page)}&lang=zh`, "zh");
  await page.locator(".language").selectOption("vi");
  await press(page, "Chia sẻ");
  await expect(page.locator(".toast")).toContainText("liên kết");
  await isIn(await clipboard(page), "vi");

  page.once("dialog", (dialog) => dialog.accept("Một"));
  for (const name of ["Bài giảng", "Thêm khung nhìn này…", "Bài giảng", "Sao chép liên kết bài giảng"]) await press(page, name);
  await expect.poll(() => clipboard(page)).toContain("#lesson/");
  await isIn(await clipboard(page), "vi");
  await isIn(`${site}#course/lexical&lang=zh`, "zh");
  await expect(title(stranger)).toHaveText(/^1\/8 · \p{Script=Han}/u);

  for (const name of ["Bài giảng", "Bài tập"]) await press(page, name);
  await expect(page.locator(".homework")).toContainText("DFA");
  await isIn(`${page.url()}&lang=zh`, "zh");
  await isIn(`${site}#/?lang=vi`, "vi");
});

test("the header has one line at 1280 px, in each phase and language", async ({ page, site }) => {
  for (const lang of ["en", "vi", "zh"]) {
    for (const kind of ["regex", "grammar", "tac", "pda"]) {
      await page.goto(site + link(kind, { lang }));
      await expect(page.locator(`html[lang=${lang}] .workspace[data-kind=${kind}]`)).toBeVisible();
      expect((await page.locator(".top").boundingBox()).height, `${lang} ${kind}`).toBeLessThan(50);
      expect(await page.locator(".tools").evaluate((tools) => tools.scrollWidth - tools.clientWidth)).toBe(0);
    }
  }
});

test("the dangling else is whole on a large projector, and its conflict is in view on a small one", async ({ page, site }) => {
  await page.addInitScript(watchLitThings);
  for (const viewport of [{ width: 1920, height: 1080 }, SCREENS.projector]) {
    await page.goto("about:blank");
    await page.setViewportSize(viewport);
    await page.goto(site + link("grammar", { src: DANGLING_ELSE, view: "slr", present: 1 }));
    expect(await page.evaluate(() => window.unseen())).toEqual([]);
    await expect(panel(page, "table").locator(".conflict")).toBeInViewport({ ratio: 0.99 });
    await expect(panel(page, "automaton").locator('g[data-state="I₇"]')).toBeInViewport({ ratio: 0.99 });
    if (viewport.width === 1920) await expect(panel(page, "automaton").locator(".in-part")).toHaveCount(0);
  }
});

test("on a phone, a link opens on the panel that its view is about", async ({ page, site }) => {
  await page.setViewportSize(SCREENS.phone);
  for (const view of ["dfa", "minimal"]) {
    await page.goto(site + link("regex", { src: "(a|b)*abb", view }));
    await expect(panel(page, view)).toBeVisible();
  }
});

test("on a phone, a step that lights nothing turns to what it adds", async ({ page, site }) => {
  await page.setViewportSize(SCREENS.phone);
  await page.goto(`${site}#course/program`);
  await press(page, "Next");
  await expect(counter(page)).toHaveText("1/7");
  await press(page, "Last step");
  await expect(panel(page, "assembly")).toBeVisible();
});

test("after a transformation, LL(1) says that it is about the old grammar, and one click goes on with the new", async ({ page, site }) => {
  await page.goto(site + link("grammar", { src: "E -> E + a | a", view: "transform", apply: "left-recursion" }));
  await press(page, "LL(1)");
  await expect(page.locator(".board-caption")).toContainText("the grammar as you wrote it");
  await press(page, "Go on with the new grammar");
  await expect(source(page)).toHaveValue(/E' → \+ a E'/);
  await expect(sentence(page)).toContainText("is LL(1)");
  await expect(page.locator(".board-caption")).toHaveCount(0);
  await page.goBack();
  await expect(source(page)).toHaveValue("E -> E + a | a");
});
