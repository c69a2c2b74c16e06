// A student errs, takes a hint and finishes.
import AxeBuilder from "@axe-core/playwright";
import { expect, inputs, link, names, panel, press, rows, sentence, settled, source, states, test } from "./site.js";

const SUMS = "E -> E + T | T\nT -> id";
const card = (page) => page.locator(".card");
const remarks = (page) => page.locator(".card .remarks");

// Without waiting for the marks, as a quick student would.
async function answer(page, ...texts) {
  for (const text of texts) await page.keyboard.type(`${text}\n`);
  await settled(page);
}

async function tryIt(page, address) {
  await page.goto(address);
  await press(page, "Try it");
  await expect(page.locator("#answer")).toBeFocused();
}

async function exercise(page, site, chapter, title) {
  await page.goto(site);
  await press(page, "Practice");
  await page.locator(".exercises summary", { hasText: chapter }).click();
  await page.locator(".exercises .entry", { hasText: title }).first().click();
  await expect(card(page)).toBeVisible();
}

const accessible = async (page) => expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

test("subsets: a forgotten closure is named, states keep the student's names, and a reload loses nothing", async ({ page, site }) => {
  await tryIt(page, site + link("automaton", { src: "start: 0\naccept: 2\n0 -> 1 : a\n1 -> 2 : ε\n2 -> 0 : b", view: "dfa" }));
  await answer(page, "0", "1");
  await expect(remarks(page)).toContainText("ε-edges");
  await expect(panel(page, "dfa").locator("g[data-state]:not(.later)")).toHaveCount(1);
  await press(page, "Hint: the rule");
  await press(page, "Hint: the place");
  await expect(remarks(page)).toContainText("marked on the board");
  await accessible(page);
  await answer(page, "{2, 1} = X");
  await expect(card(page)).toContainText("2 of 5 done");
  await page.reload();
  await expect(card(page)).toContainText("2 of 5 done");
  await page.locator("#answer").focus();
  await answer(page, "", "∅", "A");
  await expect(card(page)).toContainText("Finished. You had 4 of 5 right at the first try");
  await expect(panel(page, "dfa").locator("[data-state=X]")).toBeVisible();
  await press(page, "Stop practising");
  await expect(card(page)).toHaveCount(0);
  await expect(panel(page, "dfa").locator("[data-state=B]")).toBeVisible();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test("FOLLOW is filled by taps alone", async ({ page, site }) => {
    const tap = async (...names) => {
      for (const name of names) await card(page).getByRole("button", { name, exact: true }).tap();
      await settled(page);
    };
    await tryIt(page, site + link("grammar", { src: "S -> A b\nA -> a | ε", view: "sets" }));
    await expect(card(page).locator("label")).toHaveText("FIRST(A)");
    await tap("a", "ε", "Enter", "a", "b", "Enter", "$", "Enter", "b", "ε", "Enter");
    await expect(remarks(page)).toContainText("ε is never in a FOLLOW set");
    await tap("Hint: the rule", "Hint: the place");
    await expect(remarks(page)).toContainText("Look at S → A b.");
    await expect(page.locator("td.blank")).toBeInViewport({ ratio: 1 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await accessible(page);
    await tap("b", "Enter");
    await expect(card(page)).toContainText("Finished. You had 3 of 4");
  });
});

test("an LL(1) table is filled as in an exam, in any order, and then mended", async ({ page, site }) => {
  await tryIt(page, site + link("grammar", { src: "S -> a S b | ε", view: "ll1" }));
  await press(page, "As in an exam");
  await expect(card(page)).toContainText("Nothing is marked yet");
  await page.locator("td.blank .item").last().click();
  await answer(page, "S -> eps", "S -> aSb");
  await expect(remarks(page)).toBeEmpty();
  await press(page, "Mark it all");
  await expect(remarks(page)).toContainText("2 of 3 were right");
  await expect(card(page).locator("label")).toHaveText("M[S, b]");
  await press(page, "Hint: the rule");
  await expect(remarks(page)).toContainText("FOLLOW(A)");
  await answer(page, "S → λ");
  await expect(card(page)).toContainText("Finished. You had 2 of 3");
  expect(await rows(page, "ll1")).toEqual([["S", "S → a S b", "S → ε", "S → ε"]]);
});

test("an LR parse shows no move before it is answered", async ({ page, site }) => {
  await tryIt(page, site + link("grammar", { src: SUMS, view: "parse", parser: "slr", input: "id + id" }));
  await answer(page, "shift", "shift");
  await expect(remarks(page).locator(".bad")).toBeVisible();
  expect(await rows(page, "trace")).toHaveLength(2);
  for (const hint of ["Hint: the rule", "Hint: the place", "Show the answer"]) await press(page, hint);
  await expect(remarks(page)).toContainText("T → id");
  await answer(page, "r2", "shift", "shift", "reduce T -> id", "E -> E + T", "accept");
  await expect(card(page)).toContainText("Finished. You had 7 of 8");
  await expect(sentence(page)).toContainText("accepted");
});

test("a drawn DFA gets a witness to run and a place to look, and counts as done", async ({ page, site }) => {
  await exercise(page, site, "Finite automata", "Give a DFA for the words over a and b with an even number");
  await panel(page, "nfa").locator(".frame").focus();
  const edge = async (from, to, label) => {
    await press(page, "Edge");
    for (const name of [from, to]) await panel(page, "nfa").locator(`[data-state="${name}"]`).click({ force: true });
    await expect(page.locator(".prompt input")).toBeFocused();
    await answer(page, label);
  };
  for (const key of ["n", "a", "n"]) await page.keyboard.press(key);
  await expect(states(page, "nfa")).toHaveCount(2);
  for (const ends of [["q0", "q1", "a"], ["q0", "q0", "b"], ["q1", "q0", "a"]]) await edge(...ends);
  await press(page, "Mark my answer");
  await expect(remarks(page)).toContainText("aba is in the language, but your answer leaves it out. No shorter word goes wrong. Its run gets stuck in q1, where no edge reads b. One small edit");
  await press(page, "Hint: the place");
  await expect(remarks(page)).toContainText("Look at the edges that leave q1.");
  expect(await names(panel(page, "nfa").locator("g[data-state].cause"))).toEqual(["q1"]);
  await press(page, "Run aba on my answer");
  await expect(inputs(page)).toHaveValue("aba");
  await expect(sentence(page)).toContainText("aba is rejected");
  await press(page, "Diagram");
  await settled(page);
  await edge("q1", "q1", "b");
  await press(page, "Mark my answer");
  await expect(remarks(page)).toContainText("Correct: it has exactly the right language.");
  await page.goto(site);
  await press(page, "Practice");
  await expect(page.locator(".exercises summary").first()).toContainText("1/");
});

test("the pumping game is lost with a poor word, and won with a good one", async ({ page, site }) => {
  await exercise(page, site, "Pumping", "#a(w) = #b(w)} is not regular");
  await expect(source(page)).toBeHidden();
  await page.locator("#answer").focus();
  await answer(page, "abab", "2");
  await expect(remarks(page)).toContainText("still in the language. No power that you may choose gets out of this cut.");
  await press(page, "Choose another word");
  await press(page, "Hint");
  await expect(remarks(page)).toContainText("within the first 4 letters");
  await accessible(page);
  await answer(page, "a^4 b^4", "0");
  await expect(remarks(page)).toContainText("You win");
});

test("Another one is the exercise that the same seed gives everywhere", async ({ page, site }) => {
  await page.goto(site + link("grammar", { src: "S -> c | c B A\nA -> c A | b\nB -> S b\n", view: "sets", exercise: "sets-1-7", try: "1" }));
  await press(page, "Another one");
  await expect(source(page)).toHaveValue("S -> S c B | c c\nA -> S | c a a\nB -> A b | c\n");
  await expect(card(page)).toContainText("0 of 6 done");
});

test("the header keeps to one line on a laptop in every language", async ({ page, site }) => {
  for (const lang of ["en", "vi", "zh"]) {
    await page.goto(site + link("regex", { src: "a", lang }));
    await expect(page.locator("html")).toHaveAttribute("lang", new RegExp(lang));
    expect((await page.locator(".top").boundingBox()).height, lang).toBeLessThan(50);
  }
});
