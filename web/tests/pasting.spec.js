import AxeBuilder from "@axe-core/playwright";
import { expect, link, names, panel, press, rows, sentence, settled, source, states, test, write } from "./site.js";

async function paste(page, forms) {
  await settled(page);
  await page.evaluate(async (forms) => {
    const blobs = Object.entries(forms).map(([type, text]) => [type, new Blob([text], { type })]);
    await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
  }, forms);
  await source(page).press("ControlOrMeta+a");
  await source(page).press("ControlOrMeta+v");
}

const notes = (page) => page.locator("#source-diagnostics");

test("a LaTeX grammar pasted into the Regex tool reaches its LL(1) table in two clicks", async ({ page, site }) => {
  await page.goto(site);
  await paste(page, { "text/plain": "$$\\begin{aligned}\nS &\\to aSb \\mid T \\\\\nT &\\to cT \\mid \\varepsilon\n\\end{aligned}$$" });
  await press(page, "Open it in Grammar");
  await press(page, "LL(1)");
  await expect.poll(() => rows(page, "ll1")).toEqual([
    ["S", "S → a S b", "S → T", "S → T", "S → T"],
    ["T", "", "T → ε", "T → c T", "T → ε"],
  ]);
});

test("a text is translated as it arrives, a notice says what was left out, and one undo gives the raw text", async ({ page, site }) => {
  const pasted = "Consider this grammar:\n- $S \\to aS \\mid b$\nFIRST(S) = {a, b}";
  for (const arrive of [() => page.goto(site + link("grammar", { src: pasted })), () => paste(page, { "text/plain": `${pasted}\n` })]) {
    await arrive();
    await expect(source(page)).toHaveValue(/^\s*S (→|->) a ?S \| b\s*$/);
    await expect(page.locator(".banner")).toContainText("Left out as no part of the example: FIRST(S) = {a, b}");
    await expect(notes(page)).toBeEmpty();
    await source(page).press("ControlOrMeta+z");
    await expect(source(page)).toHaveValue(/^Consider.*FIRST/s);
  }
});

test("LaTeX that is typed by hand stays as it is, and gets a button", async ({ page, site }) => {
  await page.goto(site + link("grammar", { src: "" }));
  await write(source(page), "S \\to a S \\mid b");
  await settled(page);
  await press(page, "Regex");
  await expect(page.locator(".workspace")).toHaveAttribute("data-kind", "regex");
  await page.goBack();
  await expect(page.locator(".workspace")).toHaveAttribute("data-kind", "grammar");
  await press(page, "Put it into Lextern’s notation");
  await expect(source(page)).toHaveValue(/^S (→|->) a S \| b\s*$/);

  await page.keyboard.press("ControlOrMeta+z");
  await page.reload();
  await settled(page);
  await expect(source(page)).toHaveValue("S \\to a S \\mid b");
  await source(page).press("ControlOrMeta+y");
  await expect(source(page)).toHaveValue(/^S (→|->) a S \| b\s*$/);
  await expect(page.locator(".banner")).toHaveCount(0);
});

test("the dangling else of C-minus, pasted as its book prints it, accepts a program with an else", async ({ page, site }) => {
  await page.goto(site + link("grammar", { src: "", view: "parse", parser: "earley", input: "if ( x ) ; else ;" }));
  const rules = ["statement → selection-stmt | ;", "selection-stmt → if ( expression ) statement | if ( expression ) statement else statement", "expression → x"];
  await paste(page, { "text/plain": rules.map((rule, at) => `${at + 1}. ${rule}`).join("\n") });
  await expect(sentence(page)).toContainText("is accepted");
});

test("one click puts back the arrows that a PDF has lost", async ({ page, site }) => {
  await page.goto(site + link("grammar", { src: "P xPy | Q\nQ z" }));
  await press(page, "Put the arrows back");
  await expect(source(page)).toHaveValue("P → xPy | Q\nQ → z");
  await expect(panel(page, "sets")).toBeVisible();
});

test("rich text keeps its tables, subscripts and formulas", async ({ page, site }) => {
  await page.goto(site + link("automaton", { src: "" }));
  const q = (index) => `<span>q</span><span style="font-size:0.6em;vertical-align:sub">${index}</span>`;
  const cells = (...all) => `<tr>${all.map((cell) => `<td><p>${cell}</p></td>`).join("")}</tr>`;
  const table = `<style>td { color: red }</style><table>${cells("", "a", "b")}${cells(`→ ${q(0)}`, q(1), "")}${cells(`* ${q(1)}`, "", q(0))}</table>`;
  // Writing a style sheet to the real clipboard from this page would itself offend its policy.
  await source(page).evaluate((box, html) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/html", html);
    box.focus();
    box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, table);
  await expect.poll(() => names(states(page, "nfa"))).toEqual(["q₀", "q₁"]);

  await page.goto(site + link("regex", { src: "a" }));
  await paste(page, { "text/plain": "(a|e)+b2", "text/html": '<p>(a|<font face="Symbol">e</font>)<sup>+</sup>b<sup>2</sup></p>' });
  await expect(source(page)).toHaveValue("(a|ε)⁺b²");
  const katex = '<span class="katex"><math><semantics><mi>a</mi><annotation encoding="application/x-tex">a^*b</annotation></semantics></math><span>a∗b</span></span>';
  await paste(page, { "text/plain": "a∗ba^*ba∗b", "text/html": katex });
  await expect(source(page)).toHaveValue(/^a\^?\*b\s*$/);
  await paste(page, { "text/plain": "a  |  b", "text/html": "<b>a | b</b>" });
  await expect(source(page)).toHaveValue("a  |  b");
});

test("diagram code becomes edges, which can be drawn on", async ({ page, site }) => {
  await page.goto(site + link("automaton", { src: "graph LR\np((p))-->|a|q(((q)))" }));
  await expect(states(page, "nfa")).toHaveCount(2);
  await panel(page, "nfa").locator(".frame").press("n");
  await expect(states(page, "nfa")).toHaveCount(3);
  await expect(source(page)).toHaveValue(/start: p\n.*accept: q\n.*p -> q : a/s);
});

const CHAPTER = String.raw`# Scanning
A scanner groups the characters of a program into words.
Each kind of word is given by an expression.
The words that end in y are $(x|y)^*y$, for example.
## Nesting
No expression can match brackets, so we need a grammar.
Here is the simplest one that does.

P -> (P)P | ε

It has one tree for each word.
## Ambiguous grammars
This one has several trees for some words.

E -> E + E | id

Find the shortest of them.`;

test("a chapter lists its examples, to open or to make a lesson of", async ({ page, site }) => {
  await page.goto(site);
  await settled(page);
  await page.locator("input[type=file]").setInputFiles({ name: "notes.md", mimeType: "text/markdown", buffer: Buffer.from(CHAPTER) });
  const entries = page.locator(".chapter .entry");
  await expect(entries.locator("span")).toHaveText([/RegexScanning.*line 4/, /GrammarNesting.*line 9/, /GrammarAmbiguous grammars.*Ambiguity · line 15/]);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await press(page, "Clear all ticks");
  await expect(page.getByRole("button", { name: "Make a lesson of the 0 ticked" })).toBeDisabled();
  for (const line of [/line 4/, /line 15/]) await page.getByRole("checkbox", { name: line }).check();
  await entries.nth(1).click();
  await expect(source(page)).toHaveValue("P -> (P)P | ε");
  await page.goBack();
  await press(page, "Make a lesson of the 2 ticked");
  await expect(page.locator(".posed pre")).toHaveText(/^\(x ?\| ?y\)\*y$/);
  await expect(page.locator(".posed-task")).toContainText("Thompson");
  await page.keyboard.press("ArrowRight");
  await expect(page.locator(".counter")).toHaveText(/^1\//);
  await expect(page.locator(".hall-bar h1")).toHaveText(/^1\/2 · Scanning \(x ?\| ?y\)\*y $/);
  for (const key of ["End", "ArrowRight"]) await page.keyboard.press(key);
  await expect(page.locator(".posed-task")).toHaveText("Show that this grammar is ambiguous.");
});
