import { expect, test } from "@playwright/test";
import { press, serve, source, states } from "./site.js";

test.use({ serviceWorkers: "allow" });

const isKept = (page) => expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe("activated");

test("after one visit the page and its worker run with the server gone", async ({ page }) => {
  const { url, close } = await serve();
  await page.goto(url);
  await isKept(page);
  const session = await page.context().newCDPSession(page);
  expect((await session.send("Page.getAppManifest")).errors).toEqual([]);
  close();
  await page.reload();
  await source(page).fill("ab");
  await expect(states(page, "nfa")).toHaveCount(4);
});

test("a new version takes over when asked, and keeps the work; a half-uploaded one never does", async ({ page }) => {
  let [version, isWhole] = ["", true];
  const { url, close } = await serve((name, body) => {
    if (name === "offline.js") return String(body).replace('VERSION = "', `VERSION = "${version}`);
    return name === "worker.js" && !isWhole ? "// another version's" : body;
  });
  const check = () =>
    page.evaluate(async () => {
      const { installing } = await (await navigator.serviceWorker.ready).update();
      await new Promise((resolve) => installing.addEventListener("statechange", resolve));
      return installing.state;
    });
  await page.goto(url);
  await isKept(page);
  await source(page).fill("abc");

  [version, isWhole] = ["second", false];
  expect(await check()).toBe("redundant");
  await expect(page.locator("#update")).toHaveCount(0);

  isWhole = true;
  expect(await check()).toBe("installed");
  await Promise.all([page.waitForEvent("load"), press(page, "A new version is ready. Switch to it")]);
  await expect(source(page)).toHaveValue("abc");
  expect(await page.evaluate(() => caches.keys())).toEqual([expect.stringContaining("second")]);
  close();
});

test("with no WebAssembly the page says so", async ({ page }) => {
  const { url, close } = await serve();
  await page.addInitScript(() => delete window.WebAssembly);
  await page.goto(url);
  await expect(page.locator("#needs-wasm")).toBeVisible();
  close();
});
