import { writeFile, readFile } from "node:fs/promises";
import { expect, link, press, settled, share, source, test } from "./site.js";
const W = (kind, src, view, input, more = {}) => ({ kind, src, view, input, other: "", lexer: "", step: 2, options: {}, ...more });
const works = [
  W("regex", "chữ = a+b\ntừ = chữ* '&%'", "dfa", ["ab", "", "a b"], { options: { plus: "union", thompson: "merged" } }),
  W("automaton", "start: p\naccept: q\np -> q : a, ε\nq -> q : b\nat: p 0 0; q 140 20", "compare", ["ab"], { other: "a?b*", step: null }),
  W("lexer", "skip ws = [ \\n]+\ntoken 名字 = [a-z]+\ntoken op(LE) = '<='", "symbols", ["x <= y\nx"], { options: { table: "positions" } }),
  W("grammar", "E -> E + id | id", "parse", ["a + b"], { lexer: "skip ws = ' '\ntoken id = [a-z]+\ntoken '+' = '+'", options: { parser: "lalr" } }),
  W("attributes", "E -> E1 + num { E.val = E1.val + num.lexval }\nE -> num { E.val = num.lexval }", "evaluate", ["1+2"]),
  W("pda", "start: p\nstack: Z\nby: empty stack\np -> p : a, Z / ε", "run", ["a", "aa"]),
  W("turing", "start: p\naccept: q\np -> p : a / b, R\np -> q : _ / _, S", "run", ["aa"]),
];
test("make", async ({ page, site }) => {
  test.slow();
  const cases = [];
  const keep = async (menu, entry, name) => { await settled(page); await press(page, menu); page.once("dialog", (d) => d.accept(name)); await press(page, entry); };
  for (const work of works) {
    const { kind, options, ...keys } = work;
    await page.goto("about:blank");
    await page.goto(site + link(kind, { ...Object.fromEntries(Object.entries(keys).filter(([, v]) => v)), ...options, src: work.src + " " }));
    await source(page).fill(work.src);
    await settled(page);
    if (work.step) { await press(page, "First step"); await press(page, "Next"); }
    await page.waitForTimeout(600);
    const title = `Bài ${cases.length + 1} · ${kind} 课`;
    const draft = await page.evaluate((kind) => Object.entries(localStorage).find(([k, v]) => k.includes("draft") && v.includes("#/" + kind))[1], kind);
    const plain = new URL(page.url()).hash, packed = new URL(await share(page)).hash;
    await press(page, "File");
    const [d] = await Promise.all([page.waitForEvent("download"), press(page, "Save as text")]);
    await keep("Lesson", "Add this view…", title);
    await keep("File", "Keep in this browser…", title);
    cases.push({ title, work, plain, packed, draft, file: await readFile(await d.path(), "utf8") });
  }
  await press(page, "Lesson"); await press(page, "Copy its link"); await page.waitForTimeout(500);
  const lesson_link = new URL(await page.evaluate(() => navigator.clipboard.readText())).hash;
  const [lesson, documents] = await page.evaluate(() => [localStorage["lextern/lesson"], localStorage["lextern/documents"]]);
  await writeFile("../crates/worksheet/tests/worksheet/stored-1.json", JSON.stringify({ cases, lesson, lesson_link, documents }, null, 1) + "\n");
  expect(1).toBe(1);
});
