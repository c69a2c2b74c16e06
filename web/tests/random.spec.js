// Random clicks and keys, played against a model. After each, the boxes, the result and the storage agree with it.
// ACTIONS and SEED in the environment make a longer or another run.
import { inflateRawSync } from "node:zlib";
import { expect, test } from "@playwright/test";
import { FIELDS, Model, isSame, read } from "./model.js";
import { chord, launch, link, paste, serve } from "./site.js";

const TOOLS = ["regex", "automaton", "lexer", "grammar", "attributes", "tac", "program", "pda", "turing", "transducer"];
const TYPED = ["a", "b", "ab", "|b", "(a|b)", " ", "*", "\n", "\nS -> a", " -> ", "é"];
const PASTED = ["(aa|b)*", "start: p\naccept: q\np -> q : a", "S -> a S | ε", "token id = [a-z]+", "start: p\np -> p : a / 0", "𝒶 ∅"];
// Browsers forget the oldest entries of a tab's history.
const MOST_BACK = 20;

function random(seed) {
  return (count) => ((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0), Math.floor((seed / 2 ** 32) * count));
}

// All that the page shows and keeps, once it has settled.
async function look(page) {
  await page.waitForFunction(() => document.querySelector("main[aria-busy=false]") && !document.querySelector(".board[aria-busy=true]"), { polling: 10 });
  const seen = await page.evaluate(() => {
    const all = (selector) => [...document.querySelectorAll(selector)];
    const lines = (box) => [...box.parentNode.querySelectorAll(".backdrop > div")].map((line) => line.textContent).join("\n");
    return {
      tool: document.querySelector(".workspace").dataset.kind,
      boxes: all(".editor textarea").map((box) => [box.id, box.value, lines(box)]),
      result: all(".diagnostic, .read-as > p, .board:not(.stale) :is(tbody tr:first-child, [data-state]), main:not(:has(.stale)) .sentence").map((part) => part.textContent)
        // For the second page each text arrives by a link, so the importer has seen it, and its advice may differ.
        .filter((text) => !/^This (looks like markup|text looks as if it belongs)/.test(text)),
      address: JSON.parse(sessionStorage[`lextern/address/${history.state}`] ?? "[]")[1] ?? location.hash,
      drafts: Object.keys(localStorage).filter((key) => key.includes("/draft/")).map((key) => localStorage[key].split("\n")[2]),
    };
  });
  const address = seen.address.startsWith("#1/") ? `#/${inflateRawSync(Buffer.from(seen.address.slice(3), "base64url"))}` : seen.address;
  return { ...seen, address: read(address) };
}

function actions(page, model, below) {
  const pick = (list) => list[below(list.length)];
  const clickAny = async (selector) => {
    const all = await page.$$(selector);
    if (all.length > 0) await pick(all).click();
    return all.length > 0;
  };
  // Clicks somewhere in a box, and returns a function that makes the model's text of what is typed there.
  const enter = async () => {
    const field = pick([...(await page.$$eval(".editor textarea", (all) => all.map((box) => box.id))), "source"]);
    await page.click(`[data-editor=${field}] .editor-box`);
    await pick([() => {}, () => {}, () => chord(page, "End"), () => chord(page, "End"), () => chord(page, "a")])();
    const [start, end] = await page.$eval(`#${field}`, (box) => (box.focus(), [box.selectionStart, box.selectionEnd]));
    const text = model.present.texts[field];
    return { field, before: text.slice(0, start), after: text.slice(end), isSelection: start < end };
  };
  const travel = async (by) => {
    if (!model.entries[model.at + by] || model.entries.length - model.at > MOST_BACK) return;
    await page.evaluate((by) => new Promise((resolve) => (addEventListener("popstate", resolve, { once: true }), history.go(by))), by);
    model.go(by);
  };
  const shown = async () => (await look(page)).address.texts;
  const type = async () => {
    const [{ field, before, after, isSelection }, letters] = [await enter(), [...pick(TYPED)]];
    if (isSelection) model.present.run = undefined;
    for (const count of letters.keys()) {
      await page.keyboard.type(letters[count]);
      model.edit(field, before + letters.slice(0, count + 1).join("") + after, `writing ${field}`);
      if (isSelection && count === 0) model.present.past.at(-1).mayPass = false;
    }
  };
  const undo = async () => (await chord(page, "z"), model.undo(await shown()));
  const redo = async () => (await chord(page, "y"), model.redo());
  return Object.entries({
    type,
    "type more": type,
    async erase() {
      const { field, before, after, isSelection } = await enter();
      await page.keyboard.press("Backspace");
      model.edit(field, (isSelection ? before : [...before].slice(0, -1).join("")) + after, `deleting ${field}`);
    },
    async paste() {
      const [{ field, before, after }, text] = [await enter(), pick(PASTED)];
      await paste(page, text);
      model.edit(field, before + text + after);
    },
    async draw() {
      if (!(await page.$(".board:not(.stale) .panel:not([hidden]) .canvas .frame"))) return;
      await page.focus(".canvas .frame");
      await page.keyboard.press("n");
      model.edit("source", (await shown()).source);
    },
    async tool() {
      const index = below(TOOLS.length);
      await page.evaluate((at) => document.querySelectorAll(".tools .tool")[at].click(), index);
      if (TOOLS[index] !== model.tool) model.open(TOOLS[index], model.tools[TOOLS[index]]?.texts ?? (await shown()));
    },
    async stage() {
      if (await clickAny(".stages button:not([aria-current])")) model.open(model.tool, model.present.texts);
    },
    async method() {
      if (await clickAny(".methods [aria-pressed=false]")) model.open(model.tool, model.present.texts);
    },
    async example() {
      await page.click('::-p-xpath(//button[.="Examples"])');
      await page.waitForSelector(".menu-list .entry");
      await clickAny(".menu-list > .entry");
      model.open(model.tool, await shown());
    },
    undo,
    "undo more": undo,
    redo,
    back: () => travel(-1),
    forward: () => travel(1),
    reload: () => below(3) === 0 && page.reload(),
  });
}

for (const [name, usual] of [["chromium", 80], ["firefox", 30]]) {
  const [count, seed] = [Number(process.env.ACTIONS ?? usual), Number(process.env.SEED ?? 1)];
  test(`${count} random actions lose nothing in ${name}`, async () => {
    test.setTimeout(120_000 + 3000 * count);
    const [site, browsers, model, below, played] = [await serve(), [await launch(name), await launch("chromium")], new Model(), random(seed), []];
    try {
      // The second page is given only the model's texts, so it shows what the result must be. Its browser is another,
      // since Firefox draws no frames in a window that is covered.
      const [page, oracle] = await Promise.all(browsers.map((browser) => browser.newPage()));
      page.on("pageerror", (error) => played.push(`THROWN ${error}`));
      await Promise.all([page.goto(site.url + link("regex", { src: "ab" })), oracle.goto(site.url)]);
      model.open("regex", (await look(page)).address.texts);
      const all = actions(page, model, below);
      while (played.length < count) {
        const [action, play] = all[below(all.length)];
        played.push(action);
        await play();
        const [seen, { texts }, why] = [await look(page), model.present, `action ${played.length} of seed ${seed}: ${played.slice(-8)}`];
        expect(played.at(-1), why).toBe(action);
        expect([seen.tool, seen.address.tool, seen.address.texts], why).toEqual([model.tool, model.tool, texts]);
        expect(seen.boxes, why).toEqual(seen.boxes.map(([field]) => [field, texts[field], texts[field]]));
        const drafts = seen.drafts.map(read);
        const lost = Object.entries(model.tools).filter(([tool, { hasDraft, texts }]) => hasDraft && !drafts.some((draft) => draft.tool === tool && isSame(draft.texts, texts)));
        expect(lost, why).toEqual([]);
        const options = [...seen.address.keys].filter(([key]) => ![...FIELDS, "src"].includes(key));
        const address = link(model.tool, { src: texts.source, other: texts.other, lexer: texts.lexer, ...Object.fromEntries(options), input: seen.address.keys.getAll("input") });
        await oracle.evaluate((address) => (history.replaceState(null, "", address), dispatchEvent(new PopStateEvent("popstate"))), address);
        // Only the importer takes a faulty text for a page of notes, and a typed one does not go to it.
        const { result } = await look(oracle);
        if (result[0]?.startsWith("This is a page of notes")) expect(seen.result[0], why).toMatch(/^(This is a page of notes|Line \d)/);
        else expect(seen.result, why).toEqual(result);
      }
    } finally {
      await Promise.all(browsers.map((browser) => browser.close()));
      site.close();
    }
  });
}
