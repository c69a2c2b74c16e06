// A class's marks reach the gradebook, reviewed and whole.
import AxeBuilder from "@axe-core/playwright";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { EVEN, SHEET, answer, copied, drop, exercise, openSheet, saved } from "./sheets.js";
import { expect, press, test, write } from "./site.js";

const zip = (files) => zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, typeof text === "string" ? strToU8(text) : text])));
const folder = (name, id) => `download/${name}_${id}_assignsubmission_file`;
const worksheet = (marks) => `\uFEFFIdentifier,Full name,Status,Grade,Maximum grade,Last modified (grade)\n${["An", "Ba", "Chi", "Dung", "Em"].map((name, at) => `Participant ${at + 1},${name},x,${marks[at] ?? ""},4.00,-\n`).join("")}`;
const review = (page) => page.getByRole("region", { name: "Needs a look" });
const rows = (page) => page.locator("tbody tr");

test("a class goes from Moodle's ZIP, through a changed mark and a reload, into its worksheet", async ({ page, site, stranger }) => {
  await openSheet(page, site);
  await press(page, "Mark");
  const files = {
    [`${folder("An", 1)}/hw.zip`]: zip({ "hw/ends.txt": "(a|b)*b", "hw/even.txt": EVEN, "large.bin": Uint8Array.from({ length: 1_200_000 }, () => 256 * Math.random()) }),
    [`${folder("Ba", 2)}/ends.txt`]: "(a|b*b",
    [`${folder("Ba", 2)}/desktop.ini`]: "x",
    [`${folder("Chi", 3)}/ends.txt`]: "(a|b*b\r\n",
    [`${folder("Dung", 4)}/ends.txt`]: "a",
    [`${folder("Dung", 4)}/ends (2).txt`]: "(a*b)⁺",
  };
  await page.getByLabel("Choose files…").setInputFiles([
    { name: "class.zip", mimeType: "application/zip", buffer: Buffer.from(zip(files)) },
    { name: "grades.csv", mimeType: "text/csv", buffer: Buffer.from(worksheet([])) },
  ]);
  await expect(rows(page)).toHaveText(["An_1314", "Ba_20–0", "Chi_30–0", "Dung_40–0"]);
  await expect(review(page)).toContainText(/1 file was not used.*large\.bin/);
  await review(page).getByRole("button", { name: "ends unreadable Ba_2, Chi_3" }).click();
  await write(page.getByLabel("Mark, of 3"), "4");
  await expect(page.locator(".detail")).toContainText("A mark must be from 0 to 3.");
  await write(page.getByLabel("Mark, of 3"), "2,5");
  await write(page.getByLabel("Comment"), "Close the <b>bracket");
  await review(page).getByLabel("ends (2).txt").check();
  await expect(rows(page)).toHaveText(["An_1314", "Ba_22.5–2.5", "Chi_32.5–2.5", "Dung_43–3"]);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  await page.reload();
  await rows(page).nth(2).getByRole("button").first().click();
  await write(page.getByLabel("Mark, of 3"), "1");
  await page.getByLabel("For all 2 who gave this answer").uncheck();
  await write(page.getByLabel("Mark, of 3"), "35");
  await expect(page.locator(".exports")).toContainText("These marks have not been saved to a file. Your own marks");
  expect((await saved(page, "Save the filled gradebook")).buffer.toString()).toBe(worksheet([4, 2.5, 1, 3]));
  const pages = unzipSync((await saved(page, "Save the feedback ZIP")).buffer);
  expect(strFromU8(pages["Ba_2_assignsubmission_file/feedback.html"])).toContain("Close the &lt;b&gt;bracket");
  await page.getByLabel("Decimals").selectOption({ label: "1,5" });
  expect((await saved(page, "Save the marks as CSV")).buffer.toString()).toContain("Ba_2;2,5;0;2,5");
  const decisions = await saved(page, "Save my decisions");
  await expect(page.locator(".unsaved")).toHaveCount(0);

  // On another computer, and by a corrected sheet.
  await openSheet(stranger, site, SHEET.replace("points = 3", "points = 6"));
  await press(stranger, "Mark");
  await stranger.getByLabel("Choose files…").setInputFiles({ name: "class.zip", mimeType: "application/zip", buffer: Buffer.from(zip(files)) });
  await stranger.getByLabel("Choose files…").setInputFiles(decisions);
  await expect(rows(stranger)).toHaveText(["An_1617", "Ba_25–5", "Chi_32–2", "Dung_46–6"]);
});

test("a damaged ZIP and a class with no answer are errors, which can be taken away", async ({ page, site }) => {
  await openSheet(page, site);
  await press(page, "Mark");
  await drop(page, [{ name: "class.zip", buffer: zip({ "a/ends.txt": "b" }).slice(0, 60) }]);
  await expect(page.getByRole("alert")).toContainText("class.zip is damaged");
  await press(page, "Remove these files");
  await drop(page, [{ name: "other.zip", buffer: zip({ "a/x.txt": "b" }) }]);
  await expect(page.getByRole("alert")).toHaveText([/No answer to this sheet was found in other.zip/]);
});

test("an exam with choices and text is written, answered and marked, and says when it is in no file", async ({ page, site, stranger }) => {
  await page.addInitScript(() => (navigator.storage.persist = async () => (window.isAsked = true)));
  await openSheet(page, site);
  await expect(page.locator(".unsaved")).toHaveCount(0);
  await page.getByLabel("It is for").selectOption({ label: "handing in, marked by you" });
  await press(page, "Add multiple choice");
  await write(exercise(page, 3).getByLabel("Prompt"), "What has a PDA that an NFA lacks?");
  await press(page, "One more choice");
  for (const [letter, text] of [["A", "wrong"], ["B", "a queue"], ["C", "a <i>stack"]]) await write(page.getByLabel(`Choice ${letter}`, { exact: true }), text);
  await expect(exercise(page, 3)).toContainText("Say which choice is right.");
  await page.getByLabel("right", { exact: true }).nth(2).check();
  await press(page, "Remove choice A");
  await press(page, "Add a question in words");
  await write(exercise(page, 4).getByLabel("Prompt"), "Why is aⁿbⁿ not regular?");
  await write(page.getByLabel("A good answer"), "It must count.");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  expect((await saved(page, "Save it")).buffer.toString()).toContain('right = "B"');
  await expect(page.locator(".unsaved")).toHaveCount(0);
  expect(await page.evaluate(() => window.isAsked)).toBe(true);

  await press(page, "Give out");
  await press(page, "Copy the students’ link");
  await stranger.goto(await copied(page));
  await write(stranger.getByLabel("Your name or student number"), "s1");
  await stranger.getByLabel("A. a queue").check();
  await stranger.getByLabel("B. a <i>stack").check();
  await write(answer(stranger, 4), "It cannot count.");
  await press(page, "Mark");
  await drop(page, [await saved(stranger, "Save my answers")]);
  await expect(rows(page)).toHaveText(["s1––1?1"]);
  await review(page).getByRole("button", { name: "to be marked by you" }).click();
  await expect(page.locator(".detail")).toContainText(/It cannot count.*A good answer: It must count/);
  await write(page.getByLabel("Mark, of 1"), "0.5");
  await expect(rows(page)).toHaveText(["s1––10.51.5"]);
  await expect(review(page)).toContainText("Nothing needs a look");
});
