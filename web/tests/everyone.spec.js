import AxeBuilder from "@axe-core/playwright";
import { counter, expect, link, panel, press, rows, sentence, settled, source, test, write } from "./site.js";

const KINDS = ["regex", "automaton", "lexer", "grammar", "attributes", "pda", "turing"];

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds no violation in any tool in the ${colorScheme} theme`, async ({ page, site }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    const found = [];
    for (const address of [...KINDS.map((kind) => `#/${kind}`), "#/regex?view=dfa&present=1", "#/grammar?view=lr0", "#/pda?view=paths"]) {
      await page.goto("about:blank");
      await page.goto(site + address);
      await settled(page);
      const { violations } = await new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] }).withTags(["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"]).analyze();
      found.push(...violations.map(({ id, nodes }) => `${address} ${id}: ${nodes[0].html.slice(0, 120)} ${nodes[0].failureSummary}`));
    }
    expect(found).toEqual([]);
  });
}

test("a tree and a diagram can be read as tables, at the step on screen", async ({ page, site }) => {
  await page.goto(site + link("grammar", { src: "S -> a S | b", view: "parse", input: "ab" }));
  await panel(page, "tree").getByRole("button", { name: "Show as a table" }).press("Enter");
  expect(await rows(page, "tree")).toEqual([["[1] S", "[2] a\n[3] S"], ["[2] a", ""], ["[3] S", "[4] b"], ["[4] b", ""]]);
  await press(page, "First step");
  await expect.poll(() => rows(page, "tree")).toEqual([["[1] S", "[2] a\n[3] S"], ["[2] a", ""], ["[3] S", ""]]);

  await page.goto(site + link("automaton", { src: "start: p\naccept: q\np -> q : a" }));
  await panel(page, "nfa").getByRole("button", { name: "Show as a table" }).click();
  expect(await rows(page, "nfa")).toEqual([["→p", "a → q"], ["*q", ""]]);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true });
  for (const lang of ["en", "vi", "zh"]) {
    test(`no tool is wider than the screen in ${lang}`, async ({ page, site }) => {
      for (const kind of KINDS) {
        await page.goto(`${site}#/${kind}?lang=${lang}`);
        await expect(page.locator(".workspace")).toHaveAttribute("data-kind", kind);
        await settled(page);
        await expect(page.locator("html")).toHaveAttribute("lang", lang);
        expect(await page.evaluate(() => document.documentElement.scrollWidth), kind).toBe(360);
      }
    });
  }

  test("a link is stepped by touch and edited", async ({ page, site }) => {
    await page.goto(site + link("regex", { src: "ab", view: "run", input: "abb", step: 1 }));
    await page.getByRole("button", { name: "Next", exact: true }).tap();
    await expect(counter(page)).toHaveText(/^2\//);
    await write(source(page), "ab*");
    await expect(sentence(page)).toContainText("abb is accepted");
  });
});
