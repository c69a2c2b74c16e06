// The main job in the system's own Firefox, which speaks WebDriver BiDi.
import { expect, test } from "@playwright/test";
import { chord, launch, serve } from "./site.js";

test("the main job works in Firefox", async () => {
  test.slow();
  const [site, browser] = await Promise.all([serve(), launch("firefox")]);
  try {
    const page = await browser.newPage();
    const texts = (selector) => page.$$eval(selector, (all) => all.map((one) => one.textContent));
    const sees = (selector, text) => expect.poll(async () => (await texts(selector)).join("\n")).toContain(text);
    const counts = (selector, count) => expect.poll(async () => (await texts(selector)).length).toBe(count);
    const press = (name) => page.locator(`::-p-xpath(//button[.="${name}" or @aria-label="${name}"])`).click();
    const type = async (selector, text) => {
      await page.locator(selector).click();
      await chord(page, "a");
      await page.keyboard.type(text);
    };

    await page.goto(site.url);
    await type("#source", "(a|b)*abb");
    await press("Minimal");
    await counts('[data-panel="minimal"] g[data-state]', 4);
    await press("DFA");
    await counts('[data-panel="minimal"]', 0);
    await press("First step");
    for (let step = 0; step < 3; step++) await page.keyboard.press("ArrowRight");
    await sees(".counter", "4/");
    const [sentence] = await texts(".sentence");
    // Headless Firefox lets nothing read its clipboard, so the link is taken on its way there.
    await page.evaluate(() => (navigator.clipboard.writeText = async (text) => (window.copied = text)));
    await press("Share");
    await sees(".toast", "Link copied");
    const stranger = await (await browser.createBrowserContext()).newPage();
    await stranger.goto(await page.evaluate(() => window.copied));
    await expect.poll(() => stranger.$$eval(".sentence", (all) => all[0]?.textContent)).toBe(sentence);
    await stranger.close();

    await press("Lexer");
    await sees('[data-panel="symbols"]', "rate");
    await type("#inputs", "speed = 42;");
    await sees('[data-panel="symbols"]', "speed");

    await press("Parsing");
    await sees('[data-panel="sets"]', "{+, *, ), $}");
    await press("LL(1)");
    await sees(".sentence", "is LL(1)");
    await press("Parse");
    await sees(".sentence", "is accepted");
  } finally {
    await browser.close();
    site.close();
  }
});
