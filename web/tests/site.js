// Serves dist/ from a sub-folder, as a course's web space would, and gives the tests their vocabulary.
import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { setTimeout } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { test as base, expect } from "@playwright/test";
import puppeteer from "puppeteer-core";

const FOLDER = "/courses/compilers/lextern/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm", ".svg": "image/svg+xml", ".png": "image/png" };

// Sends files gzipped, down one line that all of them share.
function slowLine({ bytesPerSecond, latency }) {
  const [packed, PIECE] = [new Map(), 4000];
  let isFreeAt = 0;
  return async (response, name, body) => {
    const bytes = packed.get(name) ?? packed.set(name, gzipSync(body)).get(name);
    await setTimeout(latency);
    response.writeHead(200, { "content-type": TYPES[extname(name)] ?? "text/plain", "content-encoding": "gzip", "cache-control": "max-age=600" });
    for (let at = 0; at < bytes.length; at += PIECE) {
      const piece = bytes.subarray(at, at + PIECE);
      // A timer that was a little late does not slow the line.
      isFreeAt = Math.max(isFreeAt, performance.now() - 5) + (1000 * piece.length) / bytesPerSecond;
      await setTimeout(Math.max(0, isFreeAt - performance.now()));
      response.write(piece);
    }
    response.end();
  };
}

// `rewrite` may change a file on its way, as a new version would. `network` makes it as slow as a phone's.
export async function serve(rewrite = (_, body) => body, network = null) {
  const send = network && slowLine(network);
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://localhost").pathname;
    const name = path.slice(FOLDER.length) || "index.html";
    const body = path.startsWith(FOLDER) && (await readFile(new URL(`../../dist/${name}`, import.meta.url)).catch(() => null));
    if (body && send) return send(response, name, rewrite(name, body));
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "text/plain" }).end(body ? rewrite(name, body) : "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return { url: `http://127.0.0.1:${server.address().port}${FOLDER}`, close: () => server.close().closeAllConnections() };
}

export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const { url, close } = await serve();
      await use(url);
      close();
    },
    { scope: "worker" },
  ],
  // Every test also checks that nothing was thrown or barred by the policy, and that nothing was fetched from outside the folder.
  page: async ({ page, site }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
    page.on("request", (request) => request.url().startsWith(site) || request.url().startsWith("blob:") || faults.push(request.url()));
    await use(page);
    expect(faults).toEqual([]);
  },
  // A second browser profile, with no storage in common.
  stranger: async ({ browser }, use) => {
    const context = await browser.newContext();
    await use(await context.newPage());
    await context.close();
  },
});

export { expect };

// A browser that Puppeteer drives, which unlike Playwright can drive the system's own Firefox.
export function launch(name) {
  const firefox = () => execFileSync("sh", ["-c", "command -v firefox-esr || command -v firefox"], { encoding: "utf8" }).trim();
  const chromium = { executablePath: process.env.CHROMIUM, headless: "shell", args: process.getuid?.() === 0 ? ["--no-sandbox"] : [] };
  return puppeteer.launch({ ...(name === "firefox" ? { browser: name, executablePath: firefox() } : chromium), defaultViewport: { width: 1280, height: 720 } });
}

export function link(kind, keys) {
  const pairs = Object.entries(keys).flatMap(([key, values]) => [values].flat().map((value) => `${key}=${encodeURIComponent(value)}`));
  return `#/${kind}?${pairs.join("&")}`;
}

export const panel = (page, id) => page.locator(`[data-panel="${id}"]`);
export const states = (page, id) => panel(page, id).locator("g[data-state]");
export const source = (page) => page.locator("#source");
export const inputs = (page) => page.locator("#inputs");
export const sentence = (page) => page.locator(".sentence");
export const counter = (page) => page.locator(".counter");
export const PHASES = { Regex: "Lexing", Automaton: "Lexing", Lexer: "Lexing", Grammar: "Parsing", Attributes: "Parsing", Code: "Code generation", Program: "Code generation", PDA: "Machines", Turing: "Machines" };
const button = (page, name) => page.getByRole("button", { name, exact: true }).first();

// A tool of another phase is behind that phase's button.
export async function press(page, name) {
  if (Object.hasOwn(PHASES, name)) {
    await button(page, name).or(button(page, PHASES[name])).first().waitFor();
    if (!(await button(page, name).isVisible())) await button(page, PHASES[name]).click();
  }
  await button(page, name).click();
}

export const settled = (page) => expect(page.locator("main")).toHaveAttribute("aria-busy", "false");

// Puts a text on the clipboard with the real keys, which needs no permission.
async function copy(page, text, frame) {
  await frame.evaluate((text) => document.addEventListener("copy", (event) => (event.clipboardData.setData("text/plain", text), event.preventDefault()), { once: true }), text);
  await chord(page, "c");
}

export async function chord(page, key) {
  const modifier = process.platform === "darwin" ? "Meta" : "Control";
  await page.keyboard.down(modifier);
  await page.keyboard.press(key);
  await page.keyboard.up(modifier);
}

export async function paste(page, text, frame = page) {
  await copy(page, text, frame);
  await chord(page, "v");
}

// Replaces what a box holds, as a person does: a short text is typed, and a long one pasted.
export async function write(box, text) {
  const page = box.page();
  await box.click();
  await chord(page, "a");
  await (text.length > 60 ? paste(page, text, await (await box.elementHandle()).ownerFrame()) : page.keyboard.type(text));
}

export async function names(locator) {
  return locator.evaluateAll((groups) => groups.map((group) => group.dataset.state));
}

// The text of each cell that is on show, row by row.
export async function rows(page, id) {
  await settled(page);
  const shown = panel(page, id).locator("tbody tr:not(.later)");
  return shown.evaluateAll((all) => all.map((row) => [...row.cells].map((cell) => (cell.matches(".later") ? "" : cell.innerText.trim()))));
}

export async function share(page) {
  await settled(page);
  await press(page, "Share");
  await expect(page.getByRole("status")).toContainText("Link copied");
  return page.evaluate(() => navigator.clipboard.readText());
}

export async function example(page, site, tool, title) {
  await page.goto(site);
  await press(page, tool);
  await openExample(page, title);
}

export async function openExample(page, title) {
  await press(page, "Examples");
  await page.locator(".entry", { hasText: title }).click();
  await settled(page);
}
