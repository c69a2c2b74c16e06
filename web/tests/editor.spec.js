// The editor shows how its text was read, and is tied to the board.
import { expect, link, names, panel, press, settled, source, states, test, write } from "./site.js";

const editor = (page) => page.locator("[data-editor=source]");
const pieces = (page, sense) => editor(page).locator(`.backdrop .${sense}`);
const caretTo = (page, at) => source(page).evaluate((box, at) => (box.focus(), box.setSelectionRange(at, at)), at);

test("colours are those of the reading, and change with it", async ({ page, site }) => {
  await page.goto(site + link("grammar", { src: "// Lists\nS -> a S | b" }));
  await expect(pieces(page, "nonterminal")).toHaveText(["S", "S"]);
  await expect(pieces(page, "terminal")).toHaveText(["a", "b"]);
  await expect(pieces(page, "operator")).toHaveText(["->", "|"]);
  await expect(pieces(page, "comment")).toHaveText(["// Lists"]);
  await write(source(page), "S -> a S | b\nb -> c");
  await expect(pieces(page, "terminal")).toHaveText(["a", "c"]);
});

test("every error is underlined, and one is announced", async ({ page, site }) => {
  await page.goto(site + link("automaton", { src: "start: p\np -> q\nq -> p : a\nq r" }));
  await expect(editor(page).locator(".backdrop > .error")).toHaveText(["p -> q", "q r"]);
  await expect(page.locator(".diagnostic.error")).toHaveText([/^Line 2/, /^Line 4/]);
  await expect(page.getByRole("alert")).toHaveCount(1);
});

test("the caret finds a bracket's partner, and not one in quotes", async ({ page, site }) => {
  await page.goto(site + link("regex", { src: "(a')'|b)c" }));
  await expect(pieces(page, "operator").first()).toHaveText("(");
  await caretTo(page, 1);
  await expect.poll(() => pieces(page, "bracket").evaluateAll((all) => all.map((piece) => piece.dataset.at))).toEqual(["0", "7"]);
});

test("the caret and the pointer light the board, and a click on the board finds the source", async ({ page, site }) => {
  await page.goto(site + link("grammar", { src: "Sô -> a Sô | b\r\nT -> c", view: "slr" }));
  await expect(pieces(page, "terminal")).toHaveCount(3);
  await caretTo(page, 14);
  await expect(panel(page, "productions").locator(".lit")).toHaveText("(2) Sô → b");
  await pieces(page, "terminal").first().hover({ force: true });
  await expect(panel(page, "productions").locator(".lit")).toHaveText("(1) Sô → a Sô");
  await panel(page, "productions").locator(".item").last().click();
  await expect(pieces(page, "located")).toHaveText("c");

  await page.goto(site + link("automaton", { src: "start: p\np -> q : a\nq -> r : b", view: "dfa" }));
  await states(page, "nfa").nth(1).click();
  await expect(pieces(page, "located")).toHaveText(["q", "q"]);
  await page.mouse.move(0, 0);
  await caretTo(page, 18);
  await expect(panel(page, "nfa").locator(".edge.lit")).toHaveText("a");
  await caretTo(page, 25);
  await expect.poll(() => names(panel(page, "nfa").locator(".state.lit"))).toEqual(["r"]);

  await page.goto(site + link("lexer", { src: "id = [a-z]+\nop = '+'", input: "x+y" }));
  await expect(panel(page, "tokens")).toBeVisible();
  await caretTo(page, 0);
  await expect(panel(page, "source").locator(".lit")).toHaveText(["x", "y"]);
});

test("undo and redo pass through typing, an example and a transformation, and lose no draft", async ({ page, site }) => {
  await page.goto(site + link("grammar", { src: "S -> S a", view: "transform", apply: "left-recursion" }));
  await source(page).press("End");
  await page.keyboard.insertText(" | b");
  await settled(page);
  await press(page, "Open in Grammar");
  await expect(source(page)).toHaveValue(/S'/);
  await press(page, "Examples");
  await page.locator(".entry", { hasText: "The SLR table" }).click();
  await expect(source(page)).toHaveValue(/^E /);
  for (const text of [/S'/, "S -> S a | b", "S -> S a"]) {
    await page.keyboard.press("ControlOrMeta+z");
    await expect(source(page)).toHaveValue(text);
  }
  await source(page).focus();
  for (const text of ["S -> S a | b", /S'/, /^E /]) {
    await page.keyboard.press("ControlOrMeta+Shift+z");
    await expect(source(page)).toHaveValue(text);
  }
  await press(page, "Examples");
  await expect(page.locator(".draft code")).toHaveText(["S -> S a | b"]);
});

test("an input method is not disturbed by colours or errors that come meanwhile", async ({ page, site }) => {
  await page.goto(site + link("grammar", { src: "S -> a\n" }));
  await source(page).press("ControlOrMeta+End");
  await source(page).evaluate((box) => box.addEventListener("compositionstart", () => (window.begun = (window.begun ?? 0) + 1)));
  const ime = await page.context().newCDPSession(page);
  for (const text of ["b", "biao", "biao da", "表达"]) {
    await ime.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
    await expect(editor(page).locator(".backdrop")).toContainText(text);
    await settled(page);
  }
  await ime.send("Input.insertText", { text: "表达式" });
  await page.keyboard.insertText(" -> b");
  await expect(pieces(page, "nonterminal")).toHaveText(["S", "表达式"]);
  expect(await page.evaluate(() => window.begun)).toBe(1);
});

test.describe("on a touch screen", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test("there are keys for the signs, and for undo", async ({ page, site }) => {
    await page.goto(site + link("automaton", { src: "p" }));
    await source(page).press("End");
    for (const sign of "ε→|∅δ") await editor(page).getByRole("button", { name: sign, exact: true }).tap();
    await expect(source(page)).toHaveValue("pε→|∅δ");
    await expect(source(page)).toBeFocused();
    await editor(page).getByRole("button", { name: "Undo" }).tap();
    await expect(source(page)).toHaveValue("pε→|∅");
  });
});
