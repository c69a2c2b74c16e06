// A whole program on the board: pointing across the phases, the front end's own tools, folded trees and Try it.
import { chord, expect, link, panel, press, sentence, source, test } from "./site.js";

test("pointing at an operator lights what it becomes in every phase", async ({ page, site }) => {
  await page.goto(site);
  await press(page, "Program");
  await source(page).click();
  await chord(page, "a");
  await page.keyboard.type("area = width * 2.5 - gap");
  await expect(panel(page, "code")).toContainText("area = t2");
  await panel(page, "source").getByText("*", { exact: true }).hover();
  for (const [id, text] of [["tokens", "*"], ["tree", "*"], ["code", "t1 = width * 2.5"], ["optimised", "width * 2.5"], ["assembly", "fmul.s"]]) {
    await expect(panel(page, id).locator(".lit").filter({ hasText: text })).toHaveCount(1);
  }
  await panel(page, "front-end").getByText("the grammar").click();
  await expect(sentence(page)).toContainText("area = width * 2.5 - gap is accepted");
});

test("a large tree is folded, and a click opens a part of it", async ({ page, site }) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  const src = `int main() {\n  int a = 1;\n  a = a * 2;\n  if (a > 1) { a = a + 1; a = a - (a + 7) * deep(a); }\n}\nint unused;`;
  await page.goto(site + link("program", { src: `int deep(int n) { return n; }\n${src}`, view: "phases" }));
  const tree = panel(page, "tree");
  await expect(tree).not.toContainText("if");
  await tree.getByText("main( )").click();
  await expect(tree).toContainText("if");
});

test("every error of a program is shown at once", async ({ page, site }) => {
  await page.goto(site + link("program", { src: "int main() {\n  int x;\n  y = x[1];\n  break;\n}" }));
  await expect(page.locator("#source-diagnostics .diagnostic")).toHaveCount(3);
});

test("a program that is nested nearly to the limit is worked out", async ({ page, site }) => {
  await page.goto(site + link("program", { src: `int main() { int a = 1; return a${"+a".repeat(480)}; }`, view: "tac" }));
  await expect(sentence(page)).toContainText("482 instructions");
});
