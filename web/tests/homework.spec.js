import { mkdir, readFile, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import AxeBuilder from "@axe-core/playwright";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, link, press, settled, source, test } from "./site.js";

const EVEN = "start: e\naccept: e\ne -> o : a\no -> e : a\ne -> e : b\no -> o : b";
const SHEET = `lextern = 1
title = "Week 3"

[[exercise]]
id = "ends"
prompt = "Words that end in b"
ask = "regex"
kind = "regex"
source = "(a|b)*b"
points = 3

[[exercise]]
id = "even"
prompt = "An even number of a"
ask = "dfa"
kind = "regex"
source = "(b*ab*a)*b*"
`;

const exercise = (page, number) => page.locator(".exercise").nth(number - 1);
const answer = (page, number) => exercise(page, number).locator("textarea");
const copied = async (page) => {
  await expect(page.getByRole("status")).toContainText("Link copied");
  return page.evaluate(() => navigator.clipboard.readText());
};

async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return { name: download.suggestedFilename(), mimeType: "application/octet-stream", buffer: await readFile(await download.path()) };
}

async function drop(page, files) {
  const data = await page.evaluateHandle((all) => {
    const transfer = new DataTransfer();
    all.forEach(([name, bytes]) => transfer.items.add(new File([new Uint8Array(bytes)], name)));
    return transfer;
  }, files.map(({ name, buffer }) => [name, [...buffer]]));
  await page.dispatchEvent("main", "drop", { dataTransfer: data });
}

async function openSheet(page, site, text = SHEET) {
  await page.goto(site);
  await settled(page);
  await drop(page, [{ name: "week.toml", buffer: Buffer.from(text) }]);
  await expect(page.getByLabel("Title of the sheet")).toHaveValue("Week 3");
}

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
    await page.locator("#answer").fill(text);
    await page.keyboard.press("Enter");
  }
  await expect(page.locator(".card").last()).toContainText(`${answers.length} of`);
}

test("a sheet is written, answered by three students, handed in and marked", async ({ page, site, browser }) => {
  test.slow();
  await makeExercise(page, site + link("grammar", { src: "S -> a S | b", view: "sets" }), 1);
  await makeExercise(page, site + link("regex", { src: "(b*ab*a)*b*", view: "words" }), 2);
  await page.getByLabel("Title of the sheet").fill("Week 3");
  await page.getByLabel("It is for").selectOption("hand-in");
  await exercise(page, 2).getByRole("button", { name: "Move up" }).click();
  await expect(exercise(page, 1)).toContainText("In the language: ε, b, aa");
  await exercise(page, 1).getByLabel("Prompt").fill("An even number of <b>a</b>");
  await exercise(page, 1).getByLabel("The student gives").selectOption("dfa");
  await exercise(page, 1).getByLabel("Most states").fill("1");
  await expect(exercise(page, 1)).toContainText("the minimal DFA has 2");
  await exercise(page, 1).getByLabel("Most states").fill("3");
  await exercise(page, 1).getByLabel("Points").fill("4");
  await exercise(page, 1).getByLabel("Id", { exact: true }).fill("even");
  await exercise(page, 1).getByLabel("Examples to show, not in it").fill("ab");
  await press(page, "Give out");
  await expect(page.locator("main")).toContainText("Whatever reaches a student’s browser can be read there.");
  await press(page, "Copy the students’ link");
  const address = await copied(page);
  const carried = inflateRawSync(Buffer.from(address.split("#sheet/")[1], "base64url")).toString();
  expect(carried).toContain("An even number");
  expect(carried).not.toContain("b*");

  const student = async (name, work) => {
    const context = await browser.newContext();
    const own = await context.newPage();
    await own.goto(address);
    await expect(exercise(own, 1)).toContainText("An even number of <b>a</b>");
    await own.getByLabel("Your name or student number").fill(name);
    await work(own);
    const file = await saved(own, "Save my answers");
    await context.close();
    return file;
  };
  const first = await student("s1", async (own) => {
    await exercise(own, 1).getByRole("button", { name: "Work on the board" }).click();
    await source(own).fill(EVEN);
    await press(own, "Check its form");
    await expect(own.locator(".card")).toContainText("That does not make it right");
    await own.reload();
    await press(own, "Back to the sheet");
    await expect(answer(own, 1)).toHaveValue(EVEN);
    await exercise(own, 2).getByRole("button", { name: "Work on the board" }).click();
    await fillCells(own, ["a b", "$"]);
    await expect(own.getByRole("button", { name: "Mark it all" })).toHaveCount(0);
    await press(own, "Back to the sheet");
    await expect(own.locator("main")).toContainText("You have answered 2 of 2");
  });
  const second = await student("=1+1", async (own) => {
    await answer(own, 1).fill("start: p\naccept: p\np -> p : a, b");
    await press(own, "Check its form");
    await expect(exercise(own, 1)).toContainText("ab is not in the language");
    await answer(own, 1).fill("// by =1+1\nstart: p\naccept: p\np -> p : b");
  });
  const begun = await student("s3", async () => {});
  const third = await student("nobody", async (own) => {
    await drop(own, [begun]);
    await expect(own.getByLabel("Your name or student number")).toHaveValue("s3");
    await answer(own, 1).fill("start: x\naccept: x y\nx -> y : b\ny -> y : b");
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
  const pages = unzipSync((await saved(page, "Save a page for each student")).buffer);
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
  await stranger.getByLabel("Your name or student number").fill("s4");
  await answer(stranger, 1).fill("a*b(a*b)*");
  await press(stranger, "Copy a link with my answers");
  const answers = await copied(stranger);
  await press(page, "Mark");
  await page.getByLabel("Or paste their links").fill(`Here it is: ${answers}.`);
  const packed = zipSync({ "S 1_7_assignsubmission_file/Even.txt": strToU8(EVEN), "S 2_8_assignsubmission_file/ends.txt": strToU8("((") });
  await drop(page, [{ name: "class.zip", buffer: packed }]);
  await mkdir(`${outputDir}/class/s3`, { recursive: true });
  await writeFile(`${outputDir}/class/s3/ends.txt`, "(a*b)⁺");
  await page.getByLabel("Choose a folder…").setInputFiles(`${outputDir}/class`);
  await expect(page.locator("tbody tr")).toHaveText(["S 1_7–11", "S 2_80–0", "s33–3", "s43–3"]);
});

test("the sheet outlasts a reload, and prints with empty tables and as a key", async ({ page, site }) => {
  await makeExercise(page, site + link("grammar", { src: "S -> a S | b", view: "ll1" }), 1);
  await page.getByLabel("Or add one that differs").selectOption("subsets-1");
  await expect(page.locator(".exercise")).toHaveCount(2);
  await page.reload();
  await expect(page.locator(".exercise")).toHaveCount(2);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await press(page, "Print");
  const table = page.locator(".paper figure", { hasText: "LL(1)" });
  await expect(table).toBeVisible();
  await expect(table).not.toContainText("→");
  await page.getByLabel("Print as").selectOption("key");
  await expect(table).toContainText("S → a S");
  expect((await saved(page, "Save as LaTeX")).buffer.toString()).toContain("\\begin{tikzpicture}");
});

test("a SCORM package reports its score to a real runtime, and resumes from it", async ({ page, site, browser }) => {
  await openSheet(page, site);
  await press(page, "Give out");
  const files = unzipSync((await saved(page, "Save a SCORM package")).buffer);
  const manifest = strFromU8(files["imsmanifest.xml"]);
  expect([...manifest.matchAll(/<file href="(.*?)"/g)].map((found) => found[1]).sort()).toEqual(Object.keys(files).slice(1).sort());
  const runtime = await readFile(new URL("../node_modules/scorm-again/dist/scorm12.js", import.meta.url));
  // As a course system may: from a deep path, and with no type for the modules.
  const server = createServer((request, response) => {
    const name = request.url.split("/").pop();
    const body = { "": "<script src=runtime.js></script><iframe width=1100 height=680></iframe>", "runtime.js": runtime }[name] ?? files[name];
    const type = { "": "text/html", ".html": "text/html", ".js": "text/javascript", ".css": "text/css" }[extname(name)];
    response.writeHead(body ? 200 : 404, { "content-type": type ?? "application/octet-stream" }).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const attend = async (before, work) => {
    const context = await browser.newContext();
    const course = await context.newPage();
    await course.goto(`http://127.0.0.1:${server.address().port}/`);
    await course.evaluate(([cmi, start]) => {
      window.errors = [];
      window.API = new window.Scorm12API({ logLevel: 5 });
      window.API.loadFromJSON({ cmi });
      const set = window.API.LMSSetValue;
      window.API.LMSSetValue = (name, value) => (set.call(window.API, name, value) === "true" ? "true" : String(window.errors.push(name)));
      document.querySelector("iframe").src = `/files/19/content/3/${start}`;
    }, [before, manifest.match(/scormtype="sco" href="(.*?)"/)[1]]);
    const told = () => course.evaluate(() => JSON.parse(JSON.stringify(window.API.cmi)));
    await work(course.frameLocator("iframe"), async () => (await told()).core.score.raw);
    expect(await course.evaluate(() => window.errors)).toEqual([]);
    const after = await told();
    await context.close();
    return after;
  };
  try {
    const first = await attend({ core: { student_id: "s 1" } }, async (frame, score) => {
      await answer(frame, 1).fill("(a*b)⁺");
      await expect.poll(score).toBe("75");
    });
    expect(first.core).toMatchObject({ lesson_status: "incomplete", exit: "suspend" });
    const second = await attend({ suspend_data: first.suspend_data, core: { student_id: "s 1", entry: "resume" } }, async (frame, score) => {
      await expect(answer(frame, 1)).toHaveValue("(a*b)⁺");
      await exercise(frame, 2).getByRole("button", { name: "Work on the board" }).click();
      await source(frame).fill(EVEN);
      await expect.poll(score).toBe("100");
    });
    expect(second.core.lesson_status).toBe("completed");
  } finally {
    server.close().closeAllConnections();
  }
});

test("any view makes an exercise that can be given out, and its paper fits the page", async ({ page, site }) => {
  const sums = "E -> E + T | E - T | T\nT -> T * F | T / F | F\nF -> ( E ) | id | num";
  const cases = [
    ["transducer", { src: "start: p\noutput: p 0\np -> p : a" }, "moore"],
    ["grammar", { src: "S -> S S | a", view: "ambiguity" }, "ambiguous"],
    ["grammar", { src: sums, view: "derivation", derivation: "rightmost", input: "id" }, "rightmost"],
    ["pda", { src: "start: p\naccept: p\np -> p : a, ε / A", view: "run", input: "aa => accept" }, "steps"],
    ["grammar", { src: sums, view: "slr" }, "steps"],
  ];
  for (const [at, [kind, keys, ask]] of cases.entries()) {
    await makeExercise(page, site + link(kind, keys), at + 1);
    await expect(exercise(page, at + 1).getByLabel("The student gives")).toHaveValue(ask);
  }
  await press(page, "Print");
  await expect(page.locator(".paper")).toContainText("The input is aa.");
  await page.setViewportSize({ width: 700, height: 900 });
  await page.emulateMedia({ media: "print" });
  expect(await page.locator(".paper figure").evaluateAll((all) => all.filter((own) => own.scrollWidth > own.clientWidth + 1).length)).toBe(0);
});

test("a student's work outlasts a corrected sheet and a slip in the name", async ({ page, site }) => {
  const address = (prompt) => {
    const text = `${SHEET.replace("An even number of a", prompt)}\n[[exercise]]\nid = "own"\nask = "steps"\ngenerate = "subsets-1"\n`;
    return `${site}#sheet/${deflateRawSync(text).toString("base64url")}`;
  };
  await page.goto(address("An even numbre"));
  await page.getByLabel("Your name or student number").fill("s1");
  await answer(page, 1).fill("(a*b)⁺");
  await exercise(page, 3).getByRole("button", { name: "Work on the board" }).click();
  await page.locator("#answer").fill("q0");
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
