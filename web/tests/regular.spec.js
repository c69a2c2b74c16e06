// Each construction on regular languages, from its example in the gallery.
import { example, expect, link, names, panel, press, rows, sentence, share, source, states, test, write } from "./site.js";

// The tool, the example, a panel, and a row that the panel must have.
const ROWS = [
  ["Regex", "Syntax tree and postfix form", "postfix", ["a", "b", "c", "|", "*", "·", "d", "|"]],
  ["Regex", "Thompson with a stack of fragments", "stack", ["c", "push a new fragment", "(a|b)*, c"]],
  ["Regex", "An NFA by top-down refinement", "nfa-table", ["2", "{2}", "{2}", "{1}"]],
  ["Regex", "firstpos, lastpos and followpos", "followpos", ["2", "b", "{1, 2, 3}"]],
  ["Regex", "A DFA straight from the expression", "dfa-table", ["* D", "{1, 2, 3, 6}", "B", "A"]],
  ["Regex", "Minimising with a splitting tree", "minimal-table", ["→ A", "{A, C}", "B", "A"]],
  ["Regex", "A table-driven recogniser", "dfa-table", ["* B", "B", "B"]],
  ["Regex", "Words without aa", "counts", ["10", "144"]],
  ["Regex", "Two expressions that differ", "compare", ["Only in the first", "ab"]],
  ["Regex", "Pumping a word", "pump", ["y", "bc"]],
  ["Regex", "An expression as an automaton", "document", ["B -> A : b"]],
  ["Automaton", "Pasted as a transition table", "nfa-table", ["→ p", "{p, q}", "{p}"]],
  ["Automaton", "Removing ε-edges", "closure", ["→ p", "{p, q, r}"]],
  ["Automaton", "Minimising by table filling", "pairs", ["E", "ε", "ε", "≡", "≡"]],
  ["Automaton", "To an expression, by state elimination", "document", ["(0|1(01*0)*1)*"]],
  ["Automaton", "To an expression, by Arden", "equations", ["4", "L(r2) = 1*0 L(r1)", "Arden’s rule on 3"]],
  ["Automaton", "To a regular grammar", "document", ["Q → a R | b R"]],
  ["Automaton", "Intersection, by the product", "result-table", ["* (e,C)", "(o,A)", "(e,C)"]],
  ["Grammar", "A right-linear grammar", "document", ["B -> f : b"]],
];

for (const [tool, title, id, row] of ROWS) {
  test(title, async ({ page, site }) => {
    await example(page, site, tool, title);
    expect(await rows(page, id)).toContainEqual(row);
  });
}

test("the tree of paths grows in step with the DFA", async ({ page, site }) => {
  await example(page, site, "Automaton", "All paths of an NFA");
  await expect(panel(page, "paths").locator(".caption")).toHaveText(["×", "✓", "×"]);
  await press(page, "First step");
  await press(page, "Next");
  await expect(panel(page, "paths").locator(".node")).toHaveText(["p", "p", "q"]);
  expect(await names(panel(page, "dfa").locator(".state.lit"))).toEqual(["B"]);
});

test("states are eliminated in the order that the user gives, and the result opens in its tool", async ({ page, site }) => {
  await example(page, site, "Automaton", "To an expression, by state elimination");
  await write(page.getByRole("textbox", { name: "Order" }), "r1");
  await page.keyboard.press("Enter");
  await expect.poll(async () => (await rows(page, "trace"))[0][0]).toBe("r1");
  expect(await names(states(page, "elimination"))).toEqual(["s", "f"]);
  await press(page, "First step");
  await expect(states(page, "elimination")).toHaveCount(5);
  await press(page, "Open in Regex");
  await press(page, "Minimal");
  await expect(states(page, "minimal")).toHaveCount(3);
});

test("the slider pumps the loop", async ({ page, site }) => {
  await example(page, site, "Regex", "Pumping a word");
  await page.getByRole("slider", { name: "i", exact: true }).fill("3");
  await expect(sentence(page)).toContainText("abcbcbcd is accepted");
});

test("any two states can be told apart, and an automaton has three forms", async ({ page, site }) => {
  await page.goto(site + link("regex", { src: "(a|b)*abb", view: "pairs" }));
  await expect(sentence(page)).toContainText("distinguishes A from B is bb");
  await page.getByRole("combobox", { name: "and", exact: true }).selectOption("C");
  await expect(sentence(page)).toContainText("No word distinguishes A from C");
  await page.getByRole("combobox", { name: "Show as" }).selectOption("tuple");
  await expect.poll(() => rows(page, "minimal-table")).toContainEqual(["δ(D, b)", "E"]);
  await page.getByRole("combobox", { name: "Show as" }).selectOption("matrix");
  await expect.poll(() => rows(page, "minimal-table")).toContainEqual(["* E", "b", "a", "", ""]);
});

test("a comparison places the second document's errors there, and travels in a link", async ({ page, site, stranger }) => {
  await page.goto(site + link("regex", { src: "a+b", view: "compare", other: "b(" }));
  await expect(page.locator("[data-editor=other] mark")).toHaveText("(");
  await write(page.locator("#other"), "S -> a | b");
  await expect(sentence(page)).toContainText("are equal");
  await write(page.locator("#other"), "[ab]+");
  await stranger.goto(await share(page));
  await expect(sentence(stranger)).toContainText("proper subset of the second: only the second contains aa");
  await expect(source(stranger)).toHaveValue("a+b");
});
