// Each view of the lexer, from its example in the gallery.
import { readFile } from "node:fs/promises";
import { example, expect, inputs, link, panel, press, rows, sentence, source, test, write } from "./site.js";

// The example, a panel, and a row that the panel must have.
const ROWS = [
  ["A subset of C", "tokens", [">=", "<RELOP, GE>", "3:12"]],
  ["The Fortran line", "tokens", ["2", "<number, 2>", "1:14"]],
  ["Keywords in the symbol table", "symbols", ["2", "else", "else"]],
  ["Rules that overlap", "warnings", ["if and id both match if; if wins because it comes first."]],
  ["Three rules as one NFA", "nfa-table", ["* 2", "one", "–", "–", "–"]],
  ["Their DFA", "dfa-table", ["* F", "word", "–", "C"]],
  ["Their minimal DFA", "minimal-table", ["* B", "one", "{B}", "D", "E"]],
  ["Scanning character by character", "tokens", ["aab", "<run, 1>", "1:4"]],
  ["Trying diagrams in turn", "tokens", ["fy", "id"]],
  ["Buffer pairs", "counts", ["Reloads", "2"]],
];

for (const [title, id, row] of ROWS) {
  test(title, async ({ page, site }) => {
    await example(page, site, "Lexer", title);
    expect(await rows(page, id)).toContainEqual(row);
  });
}

test("each token has a DFA, and a diagram with other, * and return", async ({ page, site }) => {
  await example(page, site, "Lexer", "One DFA for each token");
  await expect(panel(page, "diagrams").locator(".start")).toHaveCount(2);
  await example(page, site, "Lexer", "Pascal numbers");
  await page.getByRole("combobox", { name: "Token" }).selectOption("relop");
  await expect(panel(page, "diagrams").locator("g[data-state]")).toHaveCount(9);
  await expect(panel(page, "diagrams")).toContainText("* return(relop, LT)");
  await expect(panel(page, "diagrams").locator(".edge", { hasText: "other" })).toHaveCount(2);
});

test("the pointers move by character, and forward retracts", async ({ page, site }) => {
  await page.goto(site + link("lexer", { src: "token dot = '.'\ntoken dots = '...'", view: "scan", input: "..", step: 2 }));
  await expect.poll(() => rows(page, "tape")).toEqual([["", ".", ".", "eof"], ["lexemeBegin", "▲", "", ""], ["forward", "", "", "▲"]]);
  await press(page, "Next");
  await expect(sentence(page)).toContainText("goes back 1 character");
  expect((await rows(page, "tape"))[2]).toEqual(["forward", "", "▲", ""]);
});

test("a small buffer overflows", async ({ page, site }) => {
  await example(page, site, "Lexer", "Buffer pairs");
  await page.getByRole("slider", { name: "N", exact: true }).fill("1");
  await expect(sentence(page)).toContainText("Scanning fails");
});

test("a click applies a repair, and tokens have other forms", async ({ page, site }) => {
  await page.goto(site + link("lexer", { src: "skip ws = ' '\ntoken assign = ':='\ntoken id = [a-z]+", input: "x =: y" }));
  await panel(page, "repairs").locator("tr", { hasText: "swap" }).click();
  await expect(inputs(page)).toHaveValue("x := y");
  await expect(panel(page, "errors")).toHaveCount(0);
  await page.getByRole("combobox", { name: "Tokens as" }).selectOption("code");
  expect(await rows(page, "tokens")).toContainEqual(["y", "2 id", "→2", "1:6"]);
  await press(page, "show");
  await expect(panel(page, "source")).toContainText("x·:=·y");
});

test("a scanner is downloaded as a file", async ({ page, site }) => {
  await example(page, site, "Lexer", "A scanner in C");
  await page.locator("[data-option=language] select").selectOption("python");
  await expect(sentence(page)).toContainText("scanner.py");
  await press(page, "Export");
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, "Download text")]);
  expect([file.suggestedFilename(), String(await readFile(await file.path()))]).toEqual(["scanner.py", expect.stringContaining("def scan(")]);
});

test("a megabyte of text is scanned, and drawn by window", async ({ page, site }) => {
  await page.goto(site + link("lexer", { src: "" }));
  await write(source(page), "skip ws = [ \\n]+\ntoken id = [a-z]+");
  await inputs(page).evaluate((box) => {
    box.value = "alpha beta gamma delta epsilon zeta eta theta iota\n".repeat(20_000) + "omega";
    box.dispatchEvent(new InputEvent("input", { bubbles: true }));
  });
  await expect(sentence(page)).toContainText("180001 tokens");
  await panel(page, "source").locator(".scroller").evaluate((scroller) => scroller.scrollTo(0, 1e9));
  await expect(panel(page, "source").locator("tr").last()).toContainText("omega");
  expect(await page.locator("tr").count()).toBeLessThan(400);
});

test("the page speaks Vietnamese and Chinese", async ({ page, site }) => {
  await page.goto(site + link("lexer", { src: "id = [a-z]+", input: "x", lang: "vi" }));
  await expect(panel(page, "symbols")).toContainText("Bảng danh biểu");
  await page.locator(".language").selectOption("zh");
  await expect(panel(page, "symbols")).toContainText("符号表");
});
