// What a box shows is what is analysed, stored and shared, and every change to it has a way back.
import { chord, expect, inputs, link, names, panel, paste, press, sentence, settled, source, states, test, write } from "./site.js";

const MACHINE = "start: p\naccept: p\np -> p : a, b";
const other = (page) => page.locator("#other");
const drafts = (page) => page.evaluate(() => Object.entries(localStorage).filter(([key]) => key.includes("draft")).map(([, text]) => decodeURIComponent(text)));

async function compareTypedMachine(page, site) {
  await page.goto(site + link("automaton", { src: "" }));
  await write(source(page), MACHINE);
  await press(page, "Language");
  await press(page, "Compare");
  await other(page).click();
  await page.keyboard.type("(aa|b)*");
}

test("the second box begins empty, and what is typed there is what is compared", async ({ page, site }) => {
  await compareTypedMachine(page, site);
  await expect(other(page)).toHaveValue("(aa|b)*");
  await expect(source(page)).toHaveValue(MACHINE);
  await settled(page);
  await expect(sentence(page)).toContainText("only the first contains a.");
});

for (const [kind, src, view] of [["regex", "a*", "compare"], ["regex", "a*", "combine&op=union"], ["grammar", "S -> a", "compare"], ["transducer", "start: p\np -> p : a / 0", "compare"]]) {
  test(`the boxes of ${kind} keep their own texts on the way to ${view} and back`, async ({ page, site }) => {
    await page.goto(site + link(kind, { src }));
    await settled(page);
    await page.goto(`${site}${link(kind, { src })}&view=${view}`);
    await expect(other(page)).toHaveValue("");
    await write(other(page), "b");
    await page.locator(".stages button").first().click();
    await expect(other(page)).toHaveCount(0);
    await expect(source(page)).toHaveValue(src);
  });
}

test("back from Compare, Enter in the source adds a line and no more", async ({ page, site }) => {
  await compareTypedMachine(page, site);
  await press(page, "Diagram");
  await source(page).click();
  await chord(page, "End");
  await page.keyboard.press("Enter");
  await expect(source(page)).toHaveValue(`${MACHINE}\n`);
  expect(await drafts(page)).toEqual([expect.stringContaining(`src=${MACHINE}\n&`)]);
});

test("redo brings back a paste that undo has gone past, after a reload too", async ({ page, site }) => {
  await page.goto(site + link("automaton", { src: "start: first" }));
  await press(page, "Examples");
  await press(page, "Start from nothing");
  await source(page).click();
  await paste(page, MACHINE);
  const travel = async (key, texts) => {
    for (const text of texts) await chord(page, key).then(() => expect(source(page)).toHaveValue(text));
  };
  await travel("z", ["", "start: first"]);
  await travel("y", ["", MACHINE]);
  await travel("z", [""]);
  await page.reload();
  await source(page).click();
  await travel("y", [MACHINE]);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test("the arrows undo a word at a time, and redo all of it", async ({ page, site }) => {
    await page.goto(site + link("grammar", { src: "" }));
    await source(page).tap();
    await page.keyboard.type("S -> one two");
    for (const [arrow, text] of [["Undo", "S -> one "], ["Undo", "S -> "], ["Redo", "S -> one "], ["Redo", "S -> one two"]]) {
      await page.getByRole("button", { name: arrow, exact: true }).tap();
      await expect(source(page)).toHaveValue(text);
    }
    await expect(source(page)).toBeFocused();
  });
});

test("undo takes back a lexer's repair, and leaves its rules", async ({ page, site }) => {
  const rules = "skip ws = ' '\ntoken id = [a-z]+";
  await page.goto(site + link("lexer", { src: "", input: "ab @ cd" }));
  await write(source(page), rules);
  await settled(page);
  await panel(page, "repairs").locator("tbody tr").first().click();
  await expect(inputs(page)).not.toHaveValue("ab @ cd");
  await chord(page, "z");
  await expect(inputs(page)).toHaveValue("ab @ cd");
  await expect(source(page)).toHaveValue(rules);
});

test("90 characters outlast a reload that comes at once, and so do Back and Forward", async ({ page, site }) => {
  const text = "ab|c".repeat(22) + "dd";
  await page.goto(site + link("regex", { src: "" }));
  await press(page, "DFA");
  await write(source(page), "x");
  await page.keyboard.type(text);
  await page.reload();
  await expect(source(page)).toHaveValue(`x${text}`);
  await source(page).click();
  await chord(page, "End");
  await page.keyboard.type(text);
  await page.goBack();
  await expect(source(page)).toHaveValue("");
  await page.goForward();
  await expect(source(page)).toHaveValue(`x${text}${text}`);
  expect(await drafts(page)).toHaveLength(1);
});

test("the work of Try it outlasts a space and another view, and comes back with the text or option that it was for", async ({ page, site }) => {
  const done = (count) => expect(page.locator(".card .task")).toContainText(`${count} of`);
  await page.goto(site + link("automaton", { src: "start: 0\naccept: 1\n0 -> 1 : a\n1 -> 0 : b", view: "dfa" }));
  await press(page, "Try it");
  await expect(page.locator("#answer")).toBeFocused();
  await page.keyboard.type("0\n1\n");
  await done(2);
  await source(page).click();
  await chord(page, "End");
  await page.keyboard.type(" ");
  await settled(page);
  await done(2);

  await page.keyboard.type(", c");
  await done(0);
  await expect(page.locator(".card")).toContainText("your steps are put aside");
  await chord(page, "z");
  await chord(page, "z");
  await done(2);

  await page.locator("[data-option=dead] [aria-pressed=false]").click();
  await done(0);
  await chord(page, "z");
  await done(2);
  await press(page, "Minimal");
  await done(0);
  await press(page, "DFA");
  await done(2);
  for (const button of ["Start again", "Stop practising"]) {
    await press(page, button);
    await expect(page.locator("main")).not.toContainText("2 of");
    await chord(page, "z");
    await done(2);
  }
});

test("the lines of the inputs are words again once no lexer reads them", async ({ page, site }) => {
  await page.goto(site + link("grammar", { src: "S -> a", view: "pipeline" }));
  await write(inputs(page), "a\na a");
  await press(page, "Parse");
  await expect(panel(page, "results").locator("tbody tr")).toHaveCount(2);
});

test("a Moore state cannot take the name of another", async ({ page, site }) => {
  const src = "start: p\noutput: p 0; q 1\np -> q : a";
  await page.goto(site + link("transducer", { src }));
  await states(page, "diagram").first().dblclick();
  for (const name of ["q", "q/5"]) {
    await write(page.locator(".prompt input"), `${name}\n`);
    await expect(page.locator(".prompt")).toContainText("There is a state q already");
  }
  await expect(source(page)).toHaveValue(src);
  await press(page, "Cancel");
  await states(page, "diagram").first().click();
  await page.keyboard.type("nn");
  await expect.poll(async () => (await names(states(page, "diagram"))).length).toBe(4);
});

test("with the Edge tool, Accepting marks the state that was just tapped", async ({ page, site }) => {
  await page.goto(site + link("automaton", { src: "start: p\np -> q : a" }));
  await states(page, "nfa").first().click();
  await press(page, "Edge");
  await states(page, "nfa").last().click();
  await press(page, "Accepting");
  await expect(source(page)).toHaveValue(/accept: q\n/);
});
