// On a first visit a piece of the engine answers. It must say what the engine says, or leave the job to it.
import { deflateRawSync } from "node:zlib";
import { LINKS, PASTED } from "./new-links.js";
import { expect, link, panel, press, sentence, settled, source, states, test, withoutPieces } from "./site.js";

// Returns the first answer as it crossed from the worker, and the workers' modules that were fetched for it.
async function visit(page, address) {
  const fetched = [];
  const note = (request) => fetched.push(...(request.url().match(/(?<=pieces-\w+\/)\d+(?=\.wasm)|engine(?=-\w+\.wasm)/) ?? []));
  await page.goto("about:blank");
  page.on("request", note);
  await page.goto(address);
  await settled(page);
  page.off("request", note);
  return { answer: await page.evaluate(() => window.answer), fetched };
}

function keepAnswers() {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message) {
    this.onmessage = ({ data }) => data instanceof Uint8Array && (window.answer = data.join());
    post.call(this, message);
  };
}

async function comparing(page, stranger) {
  await Promise.all([page.addInitScript(keepAnswers), stranger.addInitScript(keepAnswers), withoutPieces(stranger)]);
  return async (address) => {
    const [own, engine] = await Promise.all([visit(page, address), visit(stranger, address)]);
    expect(engine.fetched, address).toEqual(["engine"]);
    expect(own.answer.length, address).toBeGreaterThan(100);
    expect(own.answer === engine.answer, address).toBe(true);
    return own.fetched;
  };
}

for (const tool of ["regex", "automaton", "lexer", "grammar", "attributes", "pda", "turing", "transducer"]) {
  test(`each stage of ${tool} has a piece, which answers as the engine does`, async ({ page, site, stranger }) => {
    const compare = await comparing(page, stranger);
    await page.goto(site);
    const pieces = (await page.locator("meta[name=engine]").getAttribute("data-views")).split(",");
    const own = [...pieces.entries()].filter(([, views]) => views.startsWith(`${tool}/`));
    expect(own.length).toBeGreaterThan(1);
    for (const [piece, views] of own) {
      expect(await compare(`${site}#/${views.split(" ")[0].replace("/", "?view=")}`), views).toEqual([`${piece}`]);
    }
  });
}

test("a link to a new text needs one piece, plain or packed", async ({ page, site, stranger }) => {
  const compare = await comparing(page, stranger);
  for (const [index, [name, plain]] of LINKS.entries()) {
    const packed = `#1/${deflateRawSync(decodeURIComponent(plain.slice(2))).toString("base64url")}`;
    expect(await compare(site + (index % 2 ? plain : packed)), name).toEqual([expect.stringMatching(/^\d+$/)]);
  }
});

test("what a piece lacks is done by the engine, with no word of it", async ({ page, site, stranger }) => {
  const compare = await comparing(page, stranger);
  expect(await compare(site + PASTED)).toEqual([expect.stringMatching(/^\d+$/), "engine"]);
  await expect(sentence(page)).toContainText("LL(1)");
});

for (const [missing, files] of [["a piece", /pieces.*wasm/], ["the whole folder of pieces", /pieces-/]]) {
  test(`${missing} that cannot be fetched is done without`, async ({ page, site, context }) => {
    await context.route(files, (route) => route.abort());
    await page.goto(site + link("regex", { src: "ab" }));
    await expect(states(page, "nfa")).toHaveCount(4);
  });
}

test("an engine that cannot be fetched says so, and the pieces go on", async ({ page, site, context }) => {
  await context.route(/engine-.*wasm/, (route) => route.abort());
  await page.goto(site + PASTED);
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
  await press(page, "Regex");
  await expect(panel(page, "nfa")).toBeVisible();
  await context.unrouteAll();
  await press(page, "Grammar");
  await expect(sentence(page)).toContainText("LL(1)");
  await expect(source(page)).toHaveValue(/varepsilon/);
});

test("typing while the engine is on its way does not start its download again", async ({ page, site }) => {
  let [answer, downloads] = [null, 0];
  const asked = new Promise((resolve) => (answer = resolve));
  await page.route(/engine-.*wasm/, async (route) => (downloads++, await asked, route.continue()));
  await page.goto(site + PASTED);
  await expect.poll(() => downloads).toBe(1);
  const pasted = await source(page).inputValue();
  await source(page).fill("S -> a S | b");
  await expect(sentence(page)).toContainText("LL(1)");
  await source(page).fill(pasted);
  await expect(page.locator("main")).toHaveAttribute("aria-busy", "true");
  answer();
  await settled(page);
  await expect(page.getByRole("alert")).toHaveCount(0);
  expect(downloads).toBe(1);
});
