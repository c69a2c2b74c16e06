import { example, expect, inputs, link, panel, press, rows, sentence, settled, share, source, test, write } from "./site.js";

const LEFT_RECURSIVE = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";

test("a conflict of the LL(1) table is explained, and the choice of it is shared", async ({ page, site, stranger }) => {
  await page.goto(site + link("grammar", { src: LEFT_RECURSIVE, view: "ll1" }));
  await expect(sentence(page)).toContainText("4 conflicts");
  await panel(page, "ll1").locator("tbody tr").nth(1).getByRole("button").last().click();
  await expect(sentence(page)).toContainText("M[T, id]");
  const said = await sentence(page).innerText();
  await stranger.goto(await share(page));
  await expect(sentence(stranger)).toHaveText(said);
});

test("a conflict leads to its cure, which can be undone", async ({ page, site }) => {
  await page.goto(site + link("grammar", { src: LEFT_RECURSIVE, view: "ll1" }));
  await panel(page, "conflicts").getByRole("button", { name: /left recursion/ }).first().click();
  await expect(panel(page, "after").locator("tbody tr")).toHaveCount(5);
  await expect(page.locator(".chain li")).toHaveCount(1);
  await page.locator(".options").getByRole("button", { name: /Undo/ }).click();
  await expect(page.locator(".chain li")).toHaveCount(0);
  await expect(source(page)).toHaveValue(LEFT_RECURSIVE);
});

test("a word is derived by hand", async ({ page, site }) => {
  await page.goto(site + link("grammar", { src: "S -> a S b | c", view: "derive" }));
  for (const [index, choice] of [0, 0, 1].entries()) {
    await panel(page, "productions").locator("tbody tr").nth(choice).click();
    await expect(panel(page, "derivation").locator("tbody tr")).toHaveCount(index + 2);
    await settled(page);
  }
  expect((await rows(page, "derivation")).at(-1).join(" ")).toMatch(/a\s*a\s*c\s*b\s*b/);
});

test("a large LR table is drawn by window, down to its last state", async ({ page, site }) => {
  const src = Array.from({ length: 200 }, (_, index) => `S -> k${index} x${index} S | e${index}`).join("\n");
  await page.goto(site + link("grammar", { src, view: "lalr", show: "table" }));
  await expect(sentence(page)).toContainText("802 states");
  expect(await panel(page, "table").locator("td").count()).toBeLessThan(10_000);
  await panel(page, "table").locator(".scroller").evaluate((box) => box.scrollTo(0, box.scrollHeight));
  await expect(panel(page, "table").getByText("801", { exact: true }).first()).toBeInViewport();
});

test("an input of 100,000 tokens is parsed on the page", async ({ page, site }) => {
  await page.goto(site + link("grammar", { src: LEFT_RECURSIVE, view: "parse" }));
  await write(inputs(page), `${"id + ".repeat(50_000)}id`);
  await expect(sentence(page)).toContainText("is accepted", { timeout: 30_000 });
});

test("a small language goes from text to three-address code, and a link keeps all of it", async ({ page, site, stranger }) => {
  await example(page, site, "Attributes", "A small language");
  await write(inputs(page), "x = a + 2 - b;");
  const code = async (tab) => (await rows(tab, "code")).map((row) => row.at(-1));
  await expect.poll(() => code(page)).toEqual(["t1 = a + 2", "t2 = t1 - b", "x = t2"]);
  await stranger.goto(await share(page));
  await expect.poll(() => code(stranger)).toEqual(await code(page));
  await press(stranger, "First step");
  await expect.poll(() => code(stranger)).toEqual([]);
});
