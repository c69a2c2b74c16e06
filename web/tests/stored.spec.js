// What the page has stored in a browser opens whole.
import { readFile } from "node:fs/promises";
import { expect, inputs, press, settled, source, test } from "./site.js";

const stored = JSON.parse(await readFile(new URL("../../crates/course/tests/course/stored-1.json", import.meta.url), "utf8"));

test("a draft of each kind, the lesson and the kept documents open", async ({ page, site }) => {
  await page.goto(site);
  for (const { work, draft } of stored.cases) {
    await page.evaluate((text) => (localStorage["lextern/draft/1-1"] = text), draft);
    await page.goto("about:blank");
    await page.goto(site);
    await settled(page);
    await expect(source(page)).toHaveValue(work.src);
    await expect(inputs(page)).toHaveValue(work.input.join("\n"));
    await expect(page.locator(".board")).toHaveAttribute("data-view", work.view);
    for (const id of ["other", "lexer"].filter((id) => work[id])) await expect(page.locator(`#${id}`)).toHaveValue(work[id]);
  }
  await page.evaluate(({ lesson, documents }) => Object.assign(localStorage, { "lextern/lesson": lesson, "lextern/documents": documents }), stored);
  for (const menu of ["File", "Lesson"]) {
    await press(page, menu);
    await expect(page.locator(".draft .entry")).toContainText(stored.cases.map(({ title }) => title));
    await page.keyboard.press("Escape");
  }
});
