import { counter, expect, inputs, link, names, panel, press, rows, sentence, settled, source, states, test, write } from "./site.js";

test("an error is underlined and explained, and the last result stays, dimmed", async ({ page, site }) => {
  await page.goto(site + link("regex", { src: "ab" }));
  await expect(states(page, "nfa")).toHaveCount(4);
  await source(page).click();
  for (const key of ["End", "ArrowLeft", "("]) await page.keyboard.press(key);
  await expect(page.getByRole("alert")).toContainText("Line 1, column 2");
  await expect(page.locator(".backdrop mark")).toHaveText("(");
  await expect(page.locator(".board.stale g[data-state]")).toHaveCount(4);
  await expect(source(page)).toHaveValue("a(b");
});

test("the Read as line switches a reading in one click", async ({ page, site }) => {
  await page.goto(site + link("regex", { src: "a+b", view: "run", input: "aab" }));
  await expect(sentence(page)).toContainText("rejected");
  await press(page, "one or more");
  await expect(sentence(page)).toContainText("accepted");
  await press(page, "Infer this again");
  await expect(sentence(page)).toContainText("rejected");
});

test("signs, undo and an input method work as in any text box", async ({ page, site }) => {
  await page.goto(site + link("regex", { src: "" }));
  await source(page).pressSequentially("a|");
  await press(page, "ε");
  await expect(states(page, "nfa")).toHaveCount(6);
  await page.keyboard.press("ControlOrMeta+z");
  await expect(source(page)).toHaveValue("a|");

  const ime = await page.context().newCDPSession(page);
  for (const text of ["s", "so", "sô"]) {
    await ime.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
    await settled(page);
  }
  await ime.send("Input.insertText", { text: "số" });
  await expect(source(page)).toHaveValue("a|số");
  await expect(states(page, "nfa")).toHaveCount(8);
});

test("the player plays and slides, and nothing moves between steps", async ({ page, site }) => {
  await page.goto(site + link("regex", { src: "(a|b)*abb", view: "dfa" }));
  await expect(counter(page)).toHaveText("12/12");
  const places = () => page.locator(".panel, thead th, .player, [data-panel=dfa] [data-state=A] text").evaluateAll((all) => all.map((one) => JSON.stringify(one.getBoundingClientRect())));
  const final = await places();
  await press(page, "Play");
  await expect(counter(page)).toHaveText("2/12");
  await press(page, "Pause");
  expect(await places()).toEqual(final);
  await page.getByRole("slider").fill("7");
  await press(page, "Back");
  await expect(counter(page)).toHaveText("6/12");
  expect(await places()).toEqual(final);
});

test("pointing at a thing, or focusing it, lights it everywhere", async ({ page, site }) => {
  await page.goto(site + link("regex", { src: "(0+1)(01)*", view: "dfa" }));
  await panel(page, "dfa").locator("[data-state=D]").hover();
  await expect.poll(() => names(panel(page, "nfa").locator(".state.lit"))).toEqual(["8", "9"]);
  await panel(page, "subsets").locator("tbody tr").first().focus();
  await expect.poll(() => names(panel(page, "nfa").locator(".state.lit"))).toEqual(["0", "1", "3"]);

  await page.goto(site + link("lexer", { src: "id = [a-z]+\nop = '+'", input: "x+y+x" }));
  await panel(page, "symbols").locator("tbody tr").first().hover();
  await expect(panel(page, "source").locator(".lit")).toHaveText(["x", "x"]);

  await page.goto(site + link("grammar", { src: "S -> aS | b", view: "ll1" }));
  await panel(page, "ll1").locator(".item").last().hover();
  await expect(panel(page, "productions").locator("tr.lit")).toContainText("S → b");
});

test("the theme follows the system until it is switched", async ({ page, site }) => {
  const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto(site);
  expect(await paper()).toBe("rgb(21, 24, 31)");
  await press(page, "Switch between light and dark");
  await page.reload();
  await expect.poll(paper).toBe("rgb(255, 255, 255)");
});

test("a blow-up names its limit, and a newer request replaces it", async ({ page, site }) => {
  await page.goto(site + link("regex", { src: "(a|b)*a(a|b){40}", view: "dfa" }));
  await expect(page.getByRole("alert")).toContainText("limit of 100,000 states");
  await write(source(page), "(a|b|c|d)*a(a|b|c|d){400}");
  await write(source(page), "ab");
  await expect(states(page, "dfa")).toHaveCount(3);
  expect(page.workers().length).toBeGreaterThan(0);
});

test("a large automaton has a table that scrolls, and a neighbourhood for any row", async ({ page, site }) => {
  await page.goto(site + link("regex", { src: "(a|b)*a(a|b){13}", view: "minimal" }));
  await expect(sentence(page)).toContainText("16384 states");
  await panel(page, "minimal-table").locator(".scroller").evaluate((scroller) => scroller.scrollTo(0, 1e9));
  await expect.poll(async () => (await rows(page, "minimal-table")).at(-1)[0]).toBe("* XFE");
  await panel(page, "minimal-table").locator("tbody tr").last().click();
  await expect(states(page, "minimal").first()).toHaveAttribute("data-state", "XFE");
});

test("the user's text stays text", async ({ page, site }) => {
  const markup = "<img src=x onerror=alert(1)>";
  await page.goto(site + link("grammar", { src: `S -> '${markup}'`, view: "parse" }));
  await write(inputs(page), markup);
  await expect(panel(page, "tree")).toContainText(markup);
  await expect(panel(page, "trace")).toContainText(markup);
  await expect(page.locator("img")).toHaveCount(0);
});
