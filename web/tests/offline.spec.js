import { expect, test } from "@playwright/test";
import { panel, press, serve, source, states, write } from "./site.js";

test.use({ serviceWorkers: "allow" });

const isKept = (page) => expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe("activated");

test("after one visit the page and its worker run with the server gone", async ({ page }) => {
  const { url, close } = await serve();
  await page.goto(url);
  await isKept(page);
  const session = await page.context().newCDPSession(page);
  // A test's browser is incognito, which is the only thing that may stand in the way.
  const { installabilityErrors } = await session.send("Page.getInstallabilityErrors");
  expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);
  expect((await session.send("Page.getAppManifest")).errors).toEqual([]);
  close();
  await page.reload();
  await write(source(page), "ab");
  await expect(states(page, "nfa")).toHaveCount(4);
  await press(page, "Grammar");
  await expect(panel(page, "sets")).toBeVisible();
});

test("nothing is fetched for offline use until the first result is there", async ({ page }) => {
  let answer;
  const [{ url, close }, asked] = [await serve(), new Promise((resolve) => (answer = resolve))];
  await page.clock.install();
  await page.route(/parts.*wasm/, async (route) => (await asked, route.continue()));
  await page.goto(`${url}#/grammar?src=S->a`);
  await expect(page.locator("main")).toHaveAttribute("aria-busy", "true");
  await page.clock.runFor(10_000);
  expect(await page.evaluate(async () => (await navigator.serviceWorker.getRegistrations()).length)).toBe(0);
  answer();
  await isKept(page);
  close();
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
  await write(source(page), "abc");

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

test("the page leads to the manual, which can be searched with the server gone", async ({ page }) => {
  const { url, close } = await serve();
  await page.goto(url);
  await isKept(page);
  close();
  const [manual] = await Promise.all([page.context().waitForEvent("page"), page.getByRole("link", { name: "Manual and guides" }).click()]);
  await manual.waitForLoadState();
  await manual.getByRole("button", { name: /Searchbar/ }).click();
  await manual.getByRole("searchbox").pressSequentially("Gradescope");
  await manual.getByRole("link", { name: /Homework » Gradescope/ }).click();
  await expect(manual.locator("main")).toContainText("run_autograder");
});
