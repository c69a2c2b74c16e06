import AxeBuilder from "@axe-core/playwright";
import { expect, link, panel, press, sentence, settled, source, test, write } from "./site.js";

test("a first visit says what Lextern does and offers the chapters, and a later one does not", async ({ page, site }) => {
  await page.goto(site);
  const welcome = page.getByRole("region", { name: "Chapters of the course" });
  await expect(welcome).toContainText("compilers course");
  await expect(panel(page, "nfa")).toBeVisible();
  await press(page, "Bottom-up parsing");
  await expect(sentence(page)).toContainText("the reductions");
  await write(source(page), "S -> a");
  await page.goto("about:blank");
  await page.goto(site);
  await expect(source(page)).toHaveValue("S -> a");
  await expect(welcome).toHaveCount(0);
});

test("the search is typed into at once, and takes the user's own text to the view", async ({ page, site }) => {
  await page.goto(site + link("grammar", { src: "S -> S a | b" }));
  await settled(page);
  await page.keyboard.type("/khu de quy trai\n");
  await expect(panel(page, "after")).toContainText("S' → a S' | ε");

  await source(page).press("ControlOrMeta+k");
  await page.keyboard.insertText("子集构造");
  await expect(page.getByRole("option", { selected: true, name: /Subsets/ })).toBeVisible();
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await page.keyboard.press("Escape");
  await expect(source(page)).toBeFocused();
  await page.keyboard.type("/");
  await expect(source(page)).toHaveValue(/\//);

  await press(page, "Search (/ or Ctrl+K)");
  await page.keyboard.insertText("zzzz");
  await expect(page.getByRole("dialog")).toContainText("Nothing goes by that name");
  await write(page.getByRole("combobox", { name: "Search" }), "busy beaver");
  await page.getByRole("dialog").getByRole("option").first().click();
  await expect(page.locator(".workspace")).toHaveAttribute("data-kind", "turing");
});

test("a view says what it shows, when asked", async ({ page, site }) => {
  await page.goto(site + link("regex", { src: "ab", view: "dfa" }));
  await settled(page);
  await expect(page.getByRole("note")).toHaveCount(0);
  await press(page, "What this view shows");
  await expect(page.getByRole("note")).toContainText("ε-closure");
});
