// The workers and the languages are fetched when they are first needed, and no sooner.
import { expect, link, panel, press, sentence, settled, source, states, test, write } from "./site.js";

function fetched(page) {
  const names = new Set();
  page.on("request", (request) => request.url().match(/(?<=parts-\w+\/)\w+(?=_bg\.wasm|\.txt)/)?.forEach((name) => names.add(name)));
  return () => [...names].sort();
}

test("typing, an error, Try it and a reload need one worker and one language", async ({ page, site }) => {
  const names = fetched(page);
  await page.goto(site + link("grammar", { src: "S -> a", view: "ll1", lang: "vi" }));
  await write(source(page), "S -> a S | ( b\nwhat $ \\to");
  await settled(page);
  await write(source(page), "-> ->");
  await page.reload();
  await expect(page.locator(".diagnostic.error").first()).toBeVisible();
  await write(source(page), "S -> a S | b");
  await page.locator(".try").click();
  await expect(page.locator("#answer")).toBeVisible();
  expect(names()).toEqual(["grammars", "vi"]);
});

test("import, another tool's worker and another language come when they are wanted", async ({ page, site }) => {
  const names = fetched(page);
  await page.goto(site + link("regex", { src: String.raw`$a^* \mid \varepsilon$` }));
  await expect(source(page)).toHaveValue(/ε/);
  expect(names()).toEqual(["automata", "en", "import"]);
  await press(page, "Grammar");
  await page.getByLabel("Language", { exact: true }).selectOption("zh");
  await expect(sentence(page)).toHaveText(/\p{Script=Han}/u);
  expect(names()).toEqual(["automata", "en", "grammars", "import", "zh"]);
});

test("a worker that cannot be fetched says so, and keeps the link and the other tools", async ({ page, site, context }) => {
  await context.route(/grammars_bg/, (route) => route.abort());
  await page.goto(site + link("grammar", { src: "S -> mine", view: "ll1" }));
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
  await press(page, "Regex");
  await expect(panel(page, "nfa")).toBeVisible();
  await page.goBack();
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
  await context.unrouteAll();
  await press(page, "Try again");
  await expect(source(page)).toHaveValue("S -> mine");
  await expect(sentence(page)).toContainText("LL(1)");
});

test("a link's unknown names are left out once its tool has come", async ({ page, site }) => {
  await page.goto(site + link("regex", { src: "ab", view: "nope", thompson: "nope" }));
  await expect(page.locator(".banner p")).toHaveCount(2);
  await expect(states(page, "nfa")).toHaveCount(4);
});

test("without its messages the page says that it could not start", async ({ page, site, context }) => {
  await context.route(/en\.txt/, (route) => route.abort());
  await page.goto(site);
  await expect(page.locator("#not-loaded")).toBeVisible();
});
