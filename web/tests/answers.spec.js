// A student has one set of answers for a sheet, and a teacher's class stays marked.
import { deflateRawSync } from "node:zlib";
import AxeBuilder from "@axe-core/playwright";
import { EVEN, SHEET, answer, drop, exercise, openSheet, saved } from "./sheets.js";
import { chord, expect, press, serve, settled, source, test, write } from "./site.js";

const COURSE_LINK = `#sheet/${deflateRawSync(SHEET).toString("base64url")}`;
const handIn = (student, ends) => `lextern-hand-in = 1\nstudent = "${student}"\n[answers]\nends = "${ends}"\n${SHEET.replace(/^lextern/, "[sheet]\nlextern").replaceAll("[[exercise", "[[sheet.exercise")}`;
const file = (student, ends) => ({ name: `${student}.toml`, mimeType: "text/plain", buffer: Buffer.from(handIn(student, ends)) });

async function workElsewhere(stranger, site, text) {
  await stranger.goto(site + COURSE_LINK);
  await write(stranger.getByLabel("Your name or student number"), "s1");
  await write(answer(stranger, 1), text);
  return saved(stranger, "Save my answers");
}

test("saved answers that were opened and worked on are those that the course link shows", async ({ page, site, stranger }) => {
  await page.goto(site + COURSE_LINK);
  await page.getByLabel("Open saved answers…").setInputFiles(await workElsewhere(stranger, site, "a*b"));
  await expect(answer(page, 1)).toHaveValue("a*b");
  await write(answer(page, 1), "(a|b)*b");
  await page.reload();
  await expect(answer(page, 1)).toHaveValue("(a|b)*b");
  await page.goto(site);
  await page.goto(site + COURSE_LINK);
  expect((await saved(page, "Save my answers")).buffer.toString()).toContain("(a|b)*b");
});

test("two sets of answers are shown with their times, and the one not chosen can be brought back", async ({ page, site, stranger }) => {
  const older = await workElsewhere(stranger, site, "a*b");
  await page.goto(site + COURSE_LINK);
  await write(answer(page, 1), "(a|b)*b");
  await page.getByLabel("Open saved answers…").setInputFiles(older);
  const sets = [/latest.*Last changed: .*\d:\d\d.*\(a\|b\)\*b/, /Earlier.*Last changed: .*\d:\d\d.*s1.*a\*b/];
  await expect(page.locator(".exercise")).toHaveText(sets);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await page.reload();
  await exercise(page, 2).getByRole("button", { name: "Go on with these" }).click();
  await expect(answer(page, 1)).toHaveValue("a*b");
  await press(page, "Bring back the answers that were put aside");
  await expect(page.locator(".exercise")).toHaveText(sets);
  await press(page, "Go on with these");
  await expect(answer(page, 1)).toHaveValue("(a|b)*b");
});

test("two sets that an earlier release stored are both offered, and starting again has a way back", async ({ page, site }) => {
  await page.goto(site);
  await page.evaluate(([one, other]) => Object.assign(localStorage, { "lextern/desk/work/1a": one, "lextern/desk/work/2b": other }), [handIn("s1", "ab"), handIn("s1", "bb")]);
  await page.goto(site + COURSE_LINK);
  await expect(page.locator(".exercise")).toHaveText([/not recorded.*ab/, /not recorded.*bb/]);
  await press(page, "Go on with these");
  await press(page, "Start again");
  await page.getByRole("button", { name: "Press again to put" }).click();
  await expect(answer(page, 1)).toHaveValue("");
  await press(page, "Bring back the answers that were put aside");
  await expect(page.locator(".exercise pre")).toHaveText(["ab", "bb"]);
});

test("Back to an exercise's board shows the newer answer, and a click on a stage leaves it", async ({ page, site }) => {
  await page.goto(site + COURSE_LINK);
  await exercise(page, 1).getByRole("button", { name: "Work on the board" }).click();
  await write(source(page), "ab");
  await press(page, "Back to the sheet");
  await write(answer(page, 1), "(a|b)*b");
  await page.goBack();
  await expect(source(page)).toHaveValue("(a|b)*b");
  await press(page, "DFA");
  await chord(page, "z");
  await expect(source(page)).toHaveValue("ab");
  await chord(page, "y");
  await press(page, "Back to the sheet");
  await expect(answer(page, 1)).toHaveValue("(a|b)*b");
});

test("an answer follows its other tab, on the sheet and on the board", async ({ page, site, context }) => {
  await page.goto(site + COURSE_LINK);
  await exercise(page, 2).getByRole("button", { name: "Work on the board" }).click();
  await expect(source(page)).toHaveValue("");
  const other = await context.newPage();
  await other.goto(site + COURSE_LINK);
  await write(answer(other, 2), EVEN);
  await expect(source(page)).toHaveValue(EVEN);
  await write(source(page), "start: x");
  await expect(answer(other, 2)).toHaveValue("start: x");
});

test("what no worker has answered for outlasts a reload", async ({ page, site }) => {
  const jam = async () => {
    await settled(page);
    for (const worker of page.workers()) await worker.evaluate(() => (self.postMessage = () => {}));
  };
  await page.goto(site + COURSE_LINK);
  await expect(answer(page, 1)).toBeVisible();
  await jam();
  await write(answer(page, 1), "a*b");
  await page.reload();
  await expect(answer(page, 1)).toHaveValue("a*b");
  await exercise(page, 1).getByRole("button", { name: "Work on the board" }).click();
  await expect(source(page)).toHaveValue("a*b");
  await jam();
  await write(source(page), "b*b");
  await page.reload();
  await press(page, "Back to the sheet");
  await expect(answer(page, 1)).toHaveValue("b*b");
});

async function markTwo(page, site) {
  await openSheet(page, site);
  await press(page, "Mark");
  await drop(page, [file("s1", "(a|b)*b"), file("s2", "((")]);
  await expect(page.locator("tbody tr")).toHaveText(["s13–3", "s20–0"]);
}

test("a marked class outlasts a reload, stays with its sheet, and goes when the table is cleared", async ({ page, site }) => {
  await markTwo(page, site);
  await page.reload();
  await expect(page.locator("tbody tr")).toHaveText(["s13–3", "s20–0"]);
  await drop(page, [{ name: "next.toml", buffer: Buffer.from(SHEET.replace("Week 3", "Week 4")) }]);
  await expect(page.locator("tbody tr")).toHaveCount(0);
  await press(page, "Write");
  await press(page, "Week 3");
  await press(page, "Mark");
  await expect(page.locator("tbody tr")).toHaveCount(2);
  await press(page, "Clear the table");
  await page.getByRole("button", { name: "Press again to remove" }).click();
  const heaps = () => new Promise((resolve) => (indexedDB.open("lextern").onsuccess = ({ target }) => (target.result.transaction("files").objectStore("files").count().onsuccess = (count) => resolve(count.target.result))));
  await expect.poll(() => page.evaluate(heaps)).toBe(0);
});

test("a new version that is taken in one tab leaves the marked class in another", async ({ browser }) => {
  let version = "";
  const { url, close } = await serve((name, body) => (name === "offline.js" ? String(body).replace('VERSION = "', `VERSION = "${version}`) : body));
  const context = await browser.newContext({ serviceWorkers: "allow" });
  const [marking, other] = [await context.newPage(), await context.newPage()];
  await other.goto(url);
  await expect.poll(() => other.evaluate(() => navigator.serviceWorker.controller?.state)).toBe("activated");
  await markTwo(marking, url);
  version = "second";
  await other.evaluate(async () => (await navigator.serviceWorker.ready).update());
  await Promise.all([marking.waitForEvent("load"), press(other, "A new version is ready. Switch to it")]);
  await expect(marking.locator("tbody tr")).toHaveText(["s13–3", "s20–0"]);
  await context.close();
  close();
});
