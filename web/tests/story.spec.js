// The main job, as a lecturer does it.
import { counter, expect, inputs, names, panel, press, rows, sentence, share, source, states, test, write } from "./site.js";

test("an expression is stepped through its NFA, DFA and minimal DFA, and shared at a step", async ({ page, site, stranger }) => {
  await page.goto(site);
  await write(source(page), "ab");
  await expect(states(page, "nfa")).toHaveCount(4);
  await source(page).clear();
  await source(page).pressSequentially("(0+1)(01)*");
  await expect(states(page, "nfa")).toHaveCount(12);
  await press(page, "First step");
  await expect(states(page, "nfa")).toHaveCount(2);
  await press(page, "merged");
  await expect(states(page, "nfa")).toHaveCount(10);
  await press(page, "linked");

  await press(page, "Minimal");
  await expect(states(page, "minimal")).toHaveCount(3);
  expect((await rows(page, "rounds")).at(-1)).toEqual(["Π₂", "{A}, {B, C, E}, {D}"]);

  await press(page, "Run");
  await write(inputs(page), "0011");
  await expect(sentence(page)).toContainText("stuck at character 4");

  await press(page, "DFA");
  await expect(counter(page)).toHaveText("12/12");
  await press(page, "First step");
  for (let step = 0; step < 3; step++) await page.keyboard.press("ArrowRight");
  await expect(sentence(page)).toContainText("move(B, 0) = {8}");
  expect((await rows(page, "subsets"))[1]).toEqual(["* B", "{2, 5, 6, 7, 11}", "{8}", "{8, 9} = D", "", ""]);

  const link = await share(page);
  expect(link).toMatch(/\/lextern\/#1\/[\w-]+$/);
  await stranger.goto(link);
  await expect(counter(stranger)).toHaveText("4/12");
  expect(await names(states(stranger, "dfa"))).toEqual(["A", "B", "C", "D"]);
  const picture = (tab) => panel(tab, "dfa").locator("svg.picture").innerHTML();
  expect(await picture(stranger)).toBe(await picture(page));
});

test("token rules and a line of code give the token table and the symbol table", async ({ page, site, stranger }) => {
  await page.goto(site);
  await press(page, "Lexer");
  await write(source(page), "skip ws = [ \\n]+\ntoken if = 'if'\ntoken relop(LE) = '<='\ntoken id = [a-z]+");
  await write(inputs(page), "if x <= iffy\n@# x");
  await expect(sentence(page)).toContainText("5 tokens and 1 lexical error");
  expect((await rows(page, "tokens")).map((row) => row[1])).toEqual(["<if>", "<id, 1>", "<relop, LE>", "<id, 2>", "<id, 1>"]);
  expect(await rows(page, "errors")).toEqual([["@#", "2", "1"]]);

  await press(page, "Symbol table");
  await expect(panel(page, "tokens")).toHaveCount(0);
  await page.getByRole("combobox", { name: "Symbol table by" }).selectOption("occurrences");
  expect(await rows(page, "symbols")).toEqual([["1", "x", "id", "1:4, 2:4"], ["2", "iffy", "id", "1:9"]]);
  await page.getByRole("combobox", { name: "Symbol table by" }).selectOption("positions");
  await stranger.goto(await share(page));
  await expect(panel(stranger, "symbols").locator("tbody tr")).toHaveCount(5);
});

test("a grammar gives FIRST, FOLLOW, the LL(1) table and a parse", async ({ page, site, stranger }) => {
  await page.goto(site);
  await press(page, "Grammar");
  await write(source(page), "S -> iEtSS’ | a\nS’ -> eS | ε\nE -> b");
  await expect(panel(page, "sets").locator("tbody tr")).toHaveCount(3);
  expect((await rows(page, "sets"))[1]).toEqual(["S'", "yes", "{e, ε}", "{e, $}"]);

  await press(page, "LL(1)");
  await expect(panel(page, "ll1").locator(".conflict")).toHaveText("S' → e S\nS' → ε");
  await panel(page, "ll1").getByRole("button", { name: "S' → e S" }).click();

  await press(page, "Parse");
  await write(inputs(page), "ibta");
  await expect(sentence(page)).toContainText("is accepted");
  await press(page, "First step");
  expect(await rows(page, "trace")).toEqual([["$ S", "i b t a $", "S → i E t S S'"]]);
  await stranger.goto(await share(page));
  await expect(panel(stranger, "tree").locator(".node")).toHaveCount(6);
});
