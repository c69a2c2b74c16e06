// A practice sheet in a course system.
import { randomBytes } from "node:crypto";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { EVEN, answer, exercise, openSheet, saved } from "./sheets.js";
import { expect, press, source, test, write } from "./site.js";

// A real runtime, which commits as Moodle does: it waits for its request, and counts a value as sent before it sends it.
function install([cmi, start]) {
  const API = (window.API = new window.Scorm12API({ logLevel: 5 }));
  const [set, values, sent] = [API.LMSSetValue, {}, {}];
  API.loadFromJSON({ cmi });
  window.errors = [];
  API.LMSSetValue = (name, value) => {
    values[name] = value;
    return set.call(API, name, value) === "true" ? "true" : String(window.errors.push(name));
  };
  API.LMSCommit = API.LMSFinish = () => {
    const changed = Object.fromEntries(Object.entries(values).filter(([name, value]) => sent[name] !== value));
    Object.assign(sent, changed);
    const request = new XMLHttpRequest();
    request.open("POST", "/commit", false);
    try {
      request.send(JSON.stringify(changed));
    } catch {
      return "false";
    }
    return "true";
  };
  document.querySelector("iframe").src = `/files/19/content/3/${start}`;
}

// As a course system may serve it: from a deep path, and with no type for the modules.
async function courseWith(page, site, browser) {
  await openSheet(page, site);
  await press(page, "Give out");
  const files = unzipSync((await saved(page, "Save a SCORM package")).buffer);
  const manifest = strFromU8(files["imsmanifest.xml"]);
  expect([...manifest.matchAll(/<file href="(.*?)"/g)].map((found) => found[1]).sort()).toEqual(Object.keys(files).slice(1).sort());
  const runtime = await readFile(new URL("../node_modules/scorm-again/dist/scorm12.js", import.meta.url));
  const course = { book: {}, commits: 0, isCut: false };
  const server = createServer(async (request, response) => {
    if (request.url === "/commit") {
      if (course.isCut) return request.socket.destroy();
      Object.assign(course.book, JSON.parse(Buffer.concat(await request.toArray()).toString()));
      course.commits += 1;
      return response.end();
    }
    const name = request.url.replace("/files/19/content/3", "").slice(1);
    const body = { "": "<script src=runtime.js></script><iframe width=1100 height=680></iframe>", "runtime.js": runtime }[name] ?? files[name];
    const type = { "": "text/html", ".html": "text/html", ".js": "text/javascript", ".css": "text/css" }[extname(name)];
    response.writeHead(body ? 200 : 404, { "content-type": type ?? "application/octet-stream" }).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  course.score = () => course.book["cmi.core.score.raw"];
  course.attend = async (work) => {
    const context = await browser.newContext();
    const tab = await context.newPage();
    await tab.goto(`http://127.0.0.1:${server.address().port}/`);
    const cmi = { suspend_data: course.book["cmi.suspend_data"] ?? "", core: { student_id: "s 1" } };
    await tab.evaluate(install, [cmi, manifest.match(/scormtype="sco" href="(.*?)"/)[1]]);
    await work(tab.frameLocator("iframe"), tab);
    expect(await tab.evaluate(() => window.errors)).toEqual([]);
    await context.close();
  };
  return Object.assign(course, { close: () => server.close().closeAllConnections() });
}

test("a package commits when an answer is marked, and reports what it resumes from", async ({ page, site, browser }) => {
  const course = await courseWith(page, site, browser);
  await course.attend(async (frame) => {
    await expect.poll(course.score).toBe("0");
    await write(answer(frame, 1), "(a*b)⁺");
    expect(course.commits).toBe(1);
    await press(frame, "Mark my answer");
    await expect.poll(course.score).toBe("75");
  });
  expect(course.book).toMatchObject({ "cmi.core.lesson_status": "incomplete", "cmi.core.exit": "suspend" });
  delete course.book["cmi.core.score.raw"];
  await course.attend(async (frame) => {
    await expect(answer(frame, 1)).toHaveValue("(a*b)⁺");
    await expect.poll(course.score).toBe("75");
    await exercise(frame, 2).getByRole("button", { name: "Work on the board" }).click();
    await write(source(frame), EVEN);
    await press(frame, "Back to the sheet");
    await expect.poll(course.score).toBe("100");
  });
  expect(course.book["cmi.core.lesson_status"]).toBe("completed");
  course.close();
});

test("a commit that the network cuts is shown and sent again, and an answer with no room is offered as a file", async ({ page, site, browser }) => {
  const course = await courseWith(page, site, browser);
  await course.attend(async (frame, tab) => {
    await expect.poll(course.score).toBe("0");
    course.isCut = true;
    await write(answer(frame, 1), "(a*b)⁺");
    await write(answer(frame, 2), EVEN);
    for (const number of [1, 2]) await exercise(frame, number).getByRole("button", { name: "Mark my answer" }).click();
    await expect(frame.locator("main")).toContainText("4 of 4");
    await press(frame, "Send them now");
    await expect(frame.getByRole("alert")).toContainText("The course system has not got your latest marks");
    expect(course.score()).toBe("0");
    course.isCut = false;
    await expect(frame.getByRole("alert")).toHaveCount(0);
    expect(course.book).toMatchObject({ "cmi.core.score.raw": "100", "cmi.core.lesson_status": "completed", "cmi.core.exit": "suspend" });

    const long = `${EVEN}\n// ${randomBytes(4000).toString("hex")}`;
    await write(answer(frame, 2), long);
    await expect(frame.getByRole("alert")).toContainText("no room for your answer to even");
    const [download] = await Promise.all([tab.waitForEvent("download"), press(frame, "Save my answers as a file")]);
    expect(await readFile(await download.path(), "utf8")).toContain(long);
  });
  await course.attend(async (frame) => {
    await expect(answer(frame, 1)).toHaveValue("(a*b)⁺");
    await expect(answer(frame, 2)).toHaveValue(EVEN);
  });
  course.close();
});
