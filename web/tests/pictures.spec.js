import { readFile } from "node:fs/promises";
import { expect, link, panel, press, states, test } from "./site.js";

async function choose(page, id, entry) {
  await panel(page, id).getByRole("button", { name: "Export" }).click();
  await press(page, entry);
}

async function download(page, id, format) {
  const [file] = await Promise.all([page.waitForEvent("download"), choose(page, id, `Download ${format}`)]);
  return readFile(await file.path());
}

const copied = (page, type) => page.evaluate(async (type) => (await (await navigator.clipboard.read())[0].getType(type)).text(), type);

test("a picture pans, zooms and fits by mouse and keyboard", async ({ page, site }) => {
  await page.goto(site + link("regex", { src: "(a|b)*abb" }));
  const box = () => states(page, "nfa").first().boundingBox();
  await expect(states(page, "nfa")).toHaveCount(14);
  const fitted = await box();
  await page.mouse.move(700, 200);
  await page.mouse.down();
  await page.mouse.move(760, 230);
  await page.mouse.up();
  await expect.poll(async () => (await box()).x).toBeCloseTo(fitted.x + 60, 0);
  await page.mouse.wheel(0, -200);
  await expect.poll(async () => (await box()).width).toBeGreaterThan(1.2 * fitted.width);
  await page.keyboard.press("0");
  await expect.poll(box).toEqual(fitted);
  await page.keyboard.press("Shift+ArrowDown");
  await expect.poll(async () => (await box()).y).toBeCloseTo(fitted.y - 60, 0);
});

test("real glyphs stay inside their states and clear of each other", async ({ page, site }) => {
  const src = "start: 开始状态\naccept: 'trạng thái kết thúc'\n开始状态 -> WWW : 汉, 字\nWWW -> 开始状态 : ố, ữ\nWWW -> WWW : [A-Za-z_]\nWWW -> 'trạng thái kết thúc' : M, W, @";
  await page.goto(site + link("automaton", { src }));
  await expect(states(page, "nfa")).toHaveCount(3);
  const spare = await states(page, "nfa").evaluateAll((all) => all.map((one) => one.firstChild.getBBox().width - one.querySelector("text").getBBox().width));
  expect(Math.min(...spare)).toBeGreaterThan(6);
  const boxes = await panel(page, "nfa").locator(".picture text").evaluateAll((all) => all.map((text) => text.getBoundingClientRect().toJSON()));
  const overlap = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  expect(boxes.filter((a) => boxes.some((b) => overlap(a, b)))).toEqual([]);
});

test("a diagram is exported at the step on screen", async ({ page, site }) => {
  await page.goto(site + link("regex", { src: "(a|b)*abb", view: "dfa", step: 2 }));
  expect(String(await download(page, "dfa", "SVG")).match(/data-state/g)).toHaveLength(2);
  expect(String(await download(page, "dfa", "TikZ")).match(/\\node\[state/g)).toHaveLength(2);
  expect(String(await download(page, "dfa", "DOT"))).toContain('n0 -> n1 [label="a"');
  const png = await download(page, "dfa", "PNG");
  expect([String(png.subarray(1, 4)), png.readUInt32BE(16) > 900]).toEqual(["PNG", true]);
  await choose(page, "dfa", "Copy as a picture");
  await expect(page.getByRole("status")).toContainText("Copied");
  expect(await copied(page, "image/png")).toContain("PNG");
});

test("a table is exported whole, and copied as a table", async ({ page, site }) => {
  await page.goto(site + link("regex", { src: "(a|b)*a(a|b){9}", view: "dfa" }));
  expect(String(await download(page, "dfa-table", "CSV")).trimEnd().split("\r\n")).toHaveLength(1026);
  await page.goto(site + link("grammar", { src: "S -> '<' S | số", view: "ll1" }));
  expect(String(await download(page, "ll1", "Markdown"))).toContain("| S | S → &lt; S | S → số |");
  expect(String(await download(page, "ll1", "LaTeX"))).toContain("\\textless");
  await choose(page, "ll1", "Copy as a table");
  await expect(page.getByRole("status")).toContainText("Copied");
  expect(await copied(page, "text/html")).toMatch(/<table[^]*<b>&lt;<\/b>/);
});
