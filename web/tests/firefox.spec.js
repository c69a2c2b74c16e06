// The main job in the system's own Firefox, which speaks WebDriver BiDi.
import { execFileSync } from "node:child_process";
import { expect, test } from "@playwright/test";
import puppeteer from "puppeteer-core";
import { serve } from "./site.js";

test("the main job works in Firefox", async () => {
  test.slow();
  const executablePath = execFileSync("sh", ["-c", "command -v firefox-esr || command -v firefox"], { encoding: "utf8" }).trim();
  const [site, browser] = await Promise.all([serve(), puppeteer.launch({ browser: "firefox", executablePath, defaultViewport: { width: 1280, height: 720 } })]);
  try {
    const page = await browser.newPage();
    const texts = (selector) => page.$$eval(selector, (all) => all.map((one) => one.textContent));
    const sees = (selector, text) => expect.poll(async () => (await texts(selector)).join("\n")).toContain(text);
    const counts = (selector, count) => expect.poll(async () => (await texts(selector)).length).toBe(count);
    const press = (name) => page.locator(`::-p-xpath(//button[.="${name}" or @aria-label="${name}"])`).click();
    const type = async (selector, text) => {
      await page.locator(selector).click();
      await page.$eval(selector, (box) => box.select());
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

    await press("Grammar");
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
