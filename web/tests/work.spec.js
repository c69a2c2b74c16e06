// Links, history and drafts: no work is lost.
import { counter, expect, link, panel, press, settled, share, source, states, test, write } from "./site.js";

test("a plain link opens its view, options and step", async ({ page, site }) => {
  await page.goto(`${site}#/grammar?src=E-%3Eid+E%7Cnum&view=ll1&input=id%2B1&step=1`);
  await expect(source(page)).toHaveValue("E->id+E|num");
  await expect(counter(page)).toHaveText("1/3");
  await expect(panel(page, "ll1")).toBeVisible();
});

test("Back, Forward and reload keep the work", async ({ page, site }) => {
  await page.goto(site);
  await write(source(page), "abc");
  await press(page, "DFA");
  await press(page, "Grammar");
  await expect(page.locator(".workspace")).toHaveAttribute("data-kind", "grammar");
  await page.goBack();
  await expect(states(page, "dfa")).toHaveCount(4);
  await page.goBack();
  await expect(panel(page, "dfa")).toHaveCount(0);
  await page.goForward();
  await page.reload();
  await expect(source(page)).toHaveValue("abc");
  await expect(states(page, "dfa")).toHaveCount(4);
});

test("opening and editing someone's link keeps one's own draft", async ({ page, site }) => {
  await page.goto(site);
  await write(source(page), "mine*");
  await page.goto(site + link("regex", { src: "theirs" }));
  await expect(source(page)).toHaveValue("theirs");
  await page.goto(site);
  await expect(source(page)).toHaveValue("mine*");

  await page.goto(site + link("regex", { src: "theirs" }));
  await write(source(page), "theirs, changed");
  await press(page, "Back to my draft");
  await expect(source(page)).toHaveValue("mine*");
  await press(page, "Examples");
  await expect(page.locator(".draft code")).toHaveText(["theirs, changed", "mine*"]);
});

test("undo stays within one tool", async ({ page, site }) => {
  await page.goto(site);
  for (const [tool, text] of [["Regex", "ab*"], ["Grammar", "S -> x"]]) {
    await press(page, tool);
    await source(page).selectText();
    await page.keyboard.insertText(text);
  }
  await press(page, "Regex");
  await source(page).click();
  for (let times = 0; times < 3; times++) await page.keyboard.press("ControlOrMeta+z");
  await expect(source(page)).toHaveValue("(0+1)(01)*");
});

test("two tabs on one draft both keep their text", async ({ page, site, context }) => {
  await page.goto(site);
  await write(source(page), "both");
  const other = await context.newPage();
  await other.goto(site);
  await write(source(other), "second");
  await expect.poll(() => page.evaluate(() => Object.values(localStorage).join())).toContain("second");
  await write(source(page), "first");
  await press(page, "Examples");
  await expect(page.locator(".draft code")).toHaveText(["first", "second"]);
});

test("a cut-off link says so, and shows the draft", async ({ page, site }) => {
  await page.goto(site);
  await write(source(page), "(a|b)*abb");
  await page.goto((await share(page)).slice(0, -6));
  await expect(page.getByRole("alert")).toContainText("cut off");
  await expect(source(page)).toHaveValue("(a|b)*abb");
});

test("a reading that a link pinned gives way once the text is edited", async ({ page, site }) => {
  await page.goto(site + link("regex", { src: "a+b" }));
  await page.goto(await share(page));
  await write(source(page), "a+");
  await expect(states(page, "nfa")).toHaveCount(4);
});

test("with no storage and no clipboard the page works, and says what it could not do", async ({ page, site }) => {
  await page.addInitScript(() => {
    Object.defineProperty(window, "localStorage", { get: () => { throw new Error("denied"); } });
    Object.defineProperty(navigator, "clipboard", { value: undefined });
  });
  await page.goto(site);
  await write(source(page), "ab");
  await expect(page.getByRole("alert")).toContainText("could not save");
  await settled(page);
  await press(page, "Share");
  await expect(page.getByRole("status").locator("input")).toHaveValue(/#1\//);
});
