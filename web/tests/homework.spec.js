import { mkdir, writeFile } from "node:fs/promises";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import AxeBuilder from "@axe-core/playwright";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { EVEN, SHEET, answer, copied, drop, exercise, openSheet, saved } from "./sheets.js";
import { expect, link, press, settled, source, test, write } from "./site.js";

async function makeExercise(page, address, count) {
  await page.goto(address);
  await settled(page);
  await press(page, "Practice");
  await press(page, "Make this an exercise");
  await expect(page.locator(".exercise")).toHaveCount(count);
}

async function fillCells(page, answers) {
  for (const [at, text] of answers.entries()) {
    await expect(page.locator(".card").last()).toContainText(`${at} of`);
    await write(page.locator("#answer"), text);
    await page.keyboard.press("Enter");
  }
  await expect(page.locator(".card").last()).toContainText(`${answers.length} of`);
}

test("a sheet is written, answered by three students, handed in and marked", async ({ page, site, browser }) => {
  test.slow();
  await makeExercise(page, site + link("grammar", { src: "S -> a S | b", view: "sets" }), 1);
  await makeExercise(page, site + link("regex", { src: "(b*ab*a)*b*", view: "words" }), 2);
  await write(page.getByLabel("Title of the sheet"), "Week 3");
  await page.getByLabel("It is for").selectOption({ label: "handing in, marked by you" });
  await exercise(page, 2).getByRole("button", { name: "Move up" }).click();
  await expect(exercise(page, 1)).toContainText("In the language: ε, b, aa");
  await write(exercise(page, 1).getByLabel("Prompt"), "An even number of <b>a</b>");
  await exercise(page, 1).getByLabel("The student gives").selectOption({ label: "a DFA" });
  await write(exercise(page, 1).getByLabel("Most states"), "1");
  await expect(exercise(page, 1)).toContainText("the minimal DFA has 2");
  await write(exercise(page, 1).getByLabel("Most states"), "3");
  await write(exercise(page, 1).getByLabel("Points"), "4");
  await write(exercise(page, 1).getByLabel("Id", { exact: true }), "even");
  await write(exercise(page, 1).getByLabel("Examples to show, not in it"), "ab");
  await press(page, "Give out");
  await expect(page.locator("main")).toContainText("Whatever reaches a student’s browser can be read there.");
  await press(page, "Copy the students’ link");
  const address = await copied(page);
  const carried = inflateRawSync(Buffer.from(address.split("#sheet/")[1], "base64url")).toString();
  expect(carried).toContain("An even number");
  expect(carried).not.toContain("b*");

  const student = async (name, work) => {
    const context = await browser.newContext();
    const tab = await context.newPage();
    await tab.goto(address);
    await expect(exercise(tab, 1)).toContainText("An even number of <b>a</b>");
    await write(tab.getByLabel("Your name or student number"), name);
    await work(tab);
    const file = await saved(tab, "Save my answers");
    await context.close();
    return file;
  };
  const first = await student("s1", async (tab) => {
    await exercise(tab, 1).getByRole("button", { name: "Work on the board" }).click();
    await write(source(tab), EVEN);
    await press(tab, "Check its form");
    await expect(tab.locator(".card")).toContainText("That does not make it right");
    await tab.reload();
    await press(tab, "Back to the sheet");
    await expect(answer(tab, 1)).toHaveValue(EVEN);
    await exercise(tab, 2).getByRole("button", { name: "Work on the board" }).click();
    await fillCells(tab, ["a b", "$"]);
    await expect(tab.getByRole("button", { name: "Mark it all" })).toHaveCount(0);
    await press(tab, "Back to the sheet");
    await expect(tab.locator("main")).toContainText("You have answered 2 of 2");
  });
  const second = await student("=1+1", async (tab) => {
    await write(answer(tab, 1), "start: p\naccept: p\np -> p : a, b");
    await press(tab, "Check its form");
    await expect(exercise(tab, 1)).toContainText("ab is not in the language");
    await write(answer(tab, 1), "// by =1+1\nstart: p\naccept: p\np -> p : b");
  });
  const begun = await student("s3", async () => {});
  const third = await student("nobody", async (tab) => {
    await drop(tab, [begun]);
    await expect(tab.getByLabel("Your name or student number")).toHaveValue("s3");
    await write(answer(tab, 1), "start: x\naccept: x y\nx -> y : b\ny -> y : b");
  });
  third.buffer = Buffer.concat([Buffer.from("score = 5\n"), third.buffer]);

  await press(page, "Mark");
  await expect(page.locator("main")).toContainText("Nothing leaves this computer");
  await drop(page, [first, second, third]);
  await page.locator("tr", { hasText: "s3" }).getByRole("button").first().click();
  await expect(page.locator(".detail")).toContainText("aa is in the language, but your answer leaves it out");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  const csv = (await saved(page, "Save the marks as CSV")).buffer.toString();
  expect(csv.split("\r\n")).toEqual(["\uFEFFstudent,even,q1,total", expect.stringMatching(/^'=1\+1,(0\.\d+),0,\1$/), "s1,4,1,5", expect.stringMatching(/^s3,(0\.\d+),0,\1$/), ""]);
  const pages = unzipSync((await saved(page, "Save the feedback ZIP")).buffer);
  expect(Object.keys(pages)).toEqual(["1-1.html", "s1.html", "s3.html"]);
  expect(strFromU8(pages["s1.html"])).toContain("&lt;b&gt;a&lt;/b&gt;");

  await press(page, "Common mistakes");
  await expect(page.locator("main li")).toHaveText([/^2 students: aa is in the language/]);
  await expect(page.locator("main")).not.toContainText(/s3|=1\+1/);
  await press(page, "Project them");
  await expect(page.locator(".hall-bar")).toContainText("even · 2 students");
});

test("a class comes as Moodle's ZIP, as a folder, or as links", async ({ page, site, stranger }, { outputDir }) => {
  await openSheet(page, site);
  await press(page, "Give out");
  await press(page, "Copy the students’ link");
  await stranger.goto(await copied(page));
  await write(stranger.getByLabel("Your name or student number"), "s4");
  await write(answer(stranger, 1), "a*b(a*b)*");
  await press(stranger, "Copy a link with my answers");
  const answers = await copied(stranger);
  await press(page, "Mark");
  await write(page.getByLabel("Or paste their links"), `Here it is: ${answers}.`);
  const packed = zipSync({ "S 1_7_assignsubmission_file/Even.txt": strToU8(EVEN), "S 2_8_assignsubmission_file/ends.txt": strToU8("((") });
  await drop(page, [{ name: "class.zip", buffer: packed }]);
  await mkdir(`${outputDir}/class/s3`, { recursive: true });
  await writeFile(`${outputDir}/class/s3/ends.txt`, "(a*b)⁺");
  await page.getByLabel("Choose a folder…").setInputFiles(`${outputDir}/class`);
  await expect(page.locator("tbody tr")).toHaveText(["S 1_7–11", "S 2_80–0", "s33–3", "s43–3"]);
});

test("the sheet outlasts a reload, and prints with empty tables and as a key", async ({ page, site }) => {
  await makeExercise(page, site + link("grammar", { src: "S -> a S | b", view: "ll1" }), 1);
  await page.getByLabel("Or add one that differs").selectOption({ index: 1 });
  await expect(page.locator(".exercise")).toHaveCount(2);
  await page.reload();
  await expect(page.locator(".exercise")).toHaveCount(2);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await press(page, "Print");
  const table = page.locator(".paper figure", { hasText: "LL(1)" });
  await expect(table).toBeVisible();
  await expect(table).not.toContainText("→");
  await page.getByLabel("Print as").selectOption({ label: "Worked key" });
  await expect(table).toContainText("S → a S");
  expect((await saved(page, "Save as LaTeX")).buffer.toString()).toContain("\\begin{tikzpicture}");
});

test("any view makes an exercise that can be given out, and its paper fits the page", async ({ page, site }) => {
  const sums = "E -> E + T | E - T | T\nT -> T * F | T / F | F\nF -> ( E ) | id | num";
  const cases = [
    ["transducer", { src: "start: p\noutput: p 0\np -> p : a" }, "Moore"],
    ["grammar", { src: "S -> S S | a", view: "ambiguity" }, "two parse trees"],
    ["grammar", { src: sums, view: "derivation", derivation: "rightmost", input: "id" }, "rightmost"],
    ["pda", { src: "start: p\naccept: p\np -> p : a, ε / A", view: "run", input: "aa => accept" }, "steps"],
    ["grammar", { src: sums, view: "slr" }, "steps"],
  ];
  for (const [at, [kind, keys, ask]] of cases.entries()) {
    await makeExercise(page, site + link(kind, keys), at + 1);
    await expect(exercise(page, at + 1).getByLabel("The student gives").locator("option:checked")).toContainText(ask);
  }
  await press(page, "Print");
  await expect(page.locator(".paper")).toContainText("The input is aa.");
  await page.setViewportSize({ width: 700, height: 900 });
  await page.emulateMedia({ media: "print" });
  expect(await page.locator(".paper figure").evaluateAll((all) => all.filter((figure) => figure.scrollWidth > figure.clientWidth + 1).length)).toBe(0);
});

test("a student's work outlasts a corrected sheet and a slip in the name", async ({ page, site }) => {
  const address = (prompt) => {
    const text = `${SHEET.replace("An even number of a", prompt)}\n[[exercise]]\nid = "own"\nask = "steps"\ngenerate = "subsets-1"\n`;
    return `${site}#sheet/${deflateRawSync(text).toString("base64url")}`;
  };
  await page.goto(address("An even numbre"));
  await write(page.getByLabel("Your name or student number"), "s1");
  await write(answer(page, 1), "(a*b)⁺");
  await exercise(page, 3).getByRole("button", { name: "Work on the board" }).click();
  await write(page.locator("#answer"), "q0");
  await page.keyboard.press("Enter");
  await expect(page.locator(".card").last()).toContainText("1 of");
  await press(page, "Back to the sheet");
  await expect(page.getByRole("button", { name: "Change the name" })).toBeVisible();
  await page.goto(address("An even number"));
  await press(page, "Take my answers from the earlier version of this sheet");
  await expect(answer(page, 1)).toHaveValue("(a*b)⁺");
  await press(page, "Change the name");
  await page.getByRole("button", { name: "Press again to drop your work" }).click();
  await expect(page.getByLabel("Your name or student number")).toHaveValue("s1");
  await expect(answer(page, 1)).toHaveValue("(a*b)⁺");
});

test("a teacher sets the alphabet and several forms, and a student sees how an answer is read", async ({ page, site }) => {
  const machine = "start: p\naccept: h\nblank: _\np -> q : a / x, R\nq -> p : '#' / '#', L\np -> h : x / x, S";
  await makeExercise(page, site + link("turing", { src: machine, view: "diagram" }), 1);
  await expect(exercise(page, 1)).toContainText("Answers are tried over {#, a}.");
  await write(exercise(page, 1).getByLabel("Input alphabet"), "a, b, #");
  await expect(exercise(page, 1)).toContainText("The alphabet is {#, a, b}.");
  await makeExercise(page, site + link("grammar", { src: "S -> a S a | '#'", view: "words" }), 2);
  await exercise(page, 2).getByLabel("The grammar").selectOption({ label: "is unambiguous" });
  await exercise(page, 2).getByRole("combobox", { name: /^and/ }).selectOption({ label: "is left-factored" });
  await write(exercise(page, 2).getByLabel("Examples to show, in the language"), "a#a");
  await page.getByLabel("It is for").selectOption({ label: "handing in, marked by you" });
  await press(page, "Give out");
  await press(page, "Copy the students’ link");
  await page.goto(await copied(page));

  await expect(exercise(page, 2)).toContainText("It must be one that is unambiguous. It must be one that is left-factored.");
  await write(answer(page, 1), "Q1\nstart: s\naccept: y\ns -> t : a / R\nt -> y : # / R");
  await exercise(page, 1).getByRole("button", { name: "Check its form" }).click();
  await expect(exercise(page, 1).locator(".read-as [data-state]")).toHaveCount(3);
  await expect(exercise(page, 1).locator(".read-as")).toHaveText(/Q1 is taken to be no part of the answer\.$/);
  await write(answer(page, 2), "S -> aSa | #");
  await exercise(page, 2).getByRole("button", { name: "Check its form" }).click();
  await expect(exercise(page, 2).locator(".read-as pre")).toHaveText("S → a S a | '#'");
  await answer(page, 2).click();
  await page.keyboard.type(" | b");
  await expect(exercise(page, 2).locator(".read-as")).toHaveCount(0);
});
