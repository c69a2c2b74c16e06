// Nothing that goes wrong takes the page or the text with it.
import { deflateRawSync } from "node:zlib";
import { expect, link, press, rows, sentence, settled, source, states, test, withoutPieces } from "./site.js";

const worker = (page) => page.workers().at(-1);

test("a crashed worker is replaced", async ({ page, site }) => {
  await withoutPieces(page);
  await page.goto(site + link("regex", { src: "a" }));
  await settled(page);
  await worker(page).evaluate(() => (self.postMessage = () => reportError("crash")));
  await source(page).fill("ab");
  await expect(page.getByRole("alert")).toContainText("stopped unexpectedly");
  await press(page, "Try again");
  await expect(states(page, "nfa")).toHaveCount(4);
});

test("a stuck worker gives way to typing, and to Stop", async ({ page, site }) => {
  const jam = () => worker(page).evaluate(() => (self.postMessage = () => { for (;;); }));
  // A piece may hand its job to a new worker, which would not be jammed.
  await withoutPieces(page);
  await page.goto(site + link("regex", { src: "a" }));
  await settled(page);
  await jam();
  await source(page).fill("ab");
  await expect(page.locator(".progress p")).toBeVisible();
  await source(page).fill("abc");
  await expect(states(page, "nfa")).toHaveCount(6);

  await jam();
  await source(page).fill("abcd");
  await press(page, "Stop");
  await expect(page.getByRole("alert")).toContainText("Stopped");
  await press(page, "Try again");
  await expect(states(page, "nfa")).toHaveCount(8);
});

test("the reader can raise a limit, and a link cannot", async ({ page, site }) => {
  await page.goto(site + link("regex", { src: "(a|b)*a(a|b){16}", view: "dfa", "max-states": 999999 }));
  await expect(page.locator(".banner")).toContainText("cannot raise a limit");
  await expect(page.locator(".no-result")).toContainText("limit of 100,000 states");
  await press(page, "Try again with four times the limit");
  await expect(sentence(page)).toContainText("131073 states");
  expect(page.url()).not.toContain("max-states");
});

test("a link that inflates without end, and 200,000 brackets, are refused", async ({ page, site }) => {
  const packed = (text) => `${site}#1/${deflateRawSync(text).toString("base64url")}`;
  await page.goto(packed(Buffer.alloc(100e6, "a")));
  await expect(page.locator(".banner")).toContainText("limit of 8 MB");
  await page.goto(packed(`regex?src=${"(".repeat(200_000)}a${")".repeat(200_000)}`));
  await expect(page.locator(".diagnostic")).toContainText("limit of 200");
});

test("full storage keeps the older draft, and the address keeps the newer text", async ({ page, site }) => {
  await page.goto(site);
  await source(page).fill("old");
  await page.evaluate(() => {
    for (let size = 1 << 22, index = 0; size >= 1; index++) {
      try { localStorage.setItem(`filler ${index}`, "x".repeat(size)); } catch { size >>= 1; }
    }
  });
  const longer = "a".repeat(100);
  await source(page).fill(longer);
  await expect(page.getByRole("alert")).toContainText("could not save");
  await page.reload();
  await expect(source(page)).toHaveValue(longer);
  await page.goto(site);
  await expect(source(page)).toHaveValue("old");
});

test("a damaged draft is left as it is, and the others still open", async ({ page, site }) => {
  await page.goto(site);
  await source(page).fill("mine");
  const damaged = { "lextern/draft/a": "1\n9999999999999\n#/regex?src=%E2", "lextern/draft/b": "\0{", "lextern/draft/c": "9\n1\nnewer", "lextern/lesson": "??" };
  await page.evaluate((all) => Object.assign(localStorage, all), damaged);
  await page.goto("about:blank");
  await page.goto(site);
  await expect(source(page)).toHaveValue("mine");
  await source(page).fill("mine too");
  expect(await page.evaluate(() => ({ ...localStorage }))).toMatchObject(damaged);
});

test("a name that looks like markup stays text", async ({ page, site }) => {
  const name = "<img src=x onerror=alert(1)>";
  for (const [kind, view, src] of [["grammar", "parse", `S -> '${name}'`], ["grammar", "lalr", `S -> '${name}'`], ["lexer", "tokens", `token '${name}' = .+`], ["automaton", "nfa", `start: '${name}'\naccept: '${name}'`]]) {
    await page.goto("about:blank");
    await page.goto(site + link(kind, { src, view, input: name }));
    await expect(page.locator(".board")).toContainText("<img src=x");
    await expect(page.locator("img")).toHaveCount(0);
  }
});

test("a file in a code page is read as it is meant, and the other readings are offered", async ({ page, site }) => {
  const open = (hex) => page.locator("#file-picker").setInputFiles({ name: "g.txt", mimeType: "text/plain", buffer: Buffer.from(hex, "hex") });
  await page.goto(site);
  await open("53a1faa6c5");
  await expect(source(page)).toHaveValue("S→ε");
  await expect(page.locator(".banner")).toContainText("read as GBK");
  await press(page, "Read it as windows-1252");
  await expect(source(page)).toHaveValue("S¡ú¦Å");

  await open("53202d3e2073f4ec");
  await expect(page.locator(".banner")).toContainText("read as windows-1258");
  await expect.poll(async () => (await rows(page, "sets")).flat().join()).toContain("{s\u1ED1}");

  await open(Buffer.from("\uFEFFS → b\r\n", "utf16le").toString("hex"));
  await expect(source(page)).toHaveValue("S → b\n");
  await expect(page.locator(".banner")).toHaveCount(0);
});
