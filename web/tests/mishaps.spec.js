// Nothing that goes wrong takes the page or the text with it.
import { deflateRawSync } from "node:zlib";
import { expect, link, press, rows, sentence, settled, source, states, test, write } from "./site.js";

const worker = (page) => page.workers().at(-1);

test("a crashed worker is replaced", async ({ page, site }) => {
  await page.goto(site + link("regex", { src: "a" }));
  await settled(page);
  await worker(page).evaluate(() => (self.postMessage = () => reportError("crash")));
  await source(page).press("End");
  await page.keyboard.type("b");
  await expect(page.getByRole("alert")).toContainText("stopped unexpectedly");
  await press(page, "Try again");
  await expect(states(page, "nfa")).toHaveCount(4);
});

test("a stuck worker gives way to typing, and to Stop", async ({ page, site }) => {
  const jam = () => worker(page).evaluate(() => (self.postMessage = () => { for (;;); }));
  await page.goto(site + link("regex", { src: "a" }));
  await settled(page);
  await jam();
  await source(page).press("End");
  await page.keyboard.type("b");
  await expect(page.locator(".progress p")).toBeVisible();
  await page.keyboard.type("c");
  await expect(states(page, "nfa")).toHaveCount(6);

  await jam();
  await page.keyboard.type("d");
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
  await write(source(page), "old");
  await page.evaluate(() => {
    for (let size = 1 << 22, index = 0; size >= 1; index++) {
      try { localStorage.setItem(`filler ${index}`, "x".repeat(size)); } catch { size >>= 1; }
    }
  });
  const longer = "a".repeat(100);
  await write(source(page), longer);
  await expect(page.getByRole("alert")).toContainText("could not save");
  await page.reload();
  await expect(source(page)).toHaveValue(longer);
  await page.goto(site);
  await expect(source(page)).toHaveValue("old");
});

test("a damaged draft is left as it is, and the others still open", async ({ page, site }) => {
  await page.goto(site);
  await write(source(page), "mine");
  const damaged = { "lextern/draft/a": "1\n9999999999999\n#/regex?src=%E2", "lextern/draft/b": "\0{", "lextern/draft/c": "9\n1\nnewer", "lextern/lesson": "??" };
  await page.evaluate((all) => Object.assign(localStorage, all), damaged);
  await page.goto("about:blank");
  await page.goto(site);
  await expect(source(page)).toHaveValue("mine");
  await write(source(page), "mine too");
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
  await open("b1edb4efcabd202d3e20cfee202b20b1edb4efcabd207c20cfee");
  await expect(source(page)).toHaveValue("表达式 -> 项 + 表达式 | 项");
  await expect(page.locator(".banner")).toContainText("read as GBK");

  // Two signs are too little to guess from.
  await open("53a1faa6c5");
  await press(page, "Read it as GBK");
  await expect(source(page)).toHaveValue("S→ε");

  await open("53202d3e2073f4ec");
  await expect(page.locator(".banner")).toContainText("read as windows-1258");
  await expect.poll(async () => (await rows(page, "sets")).flat().join()).toContain("{s\u1ED1}");

  await open(Buffer.from("\uFEFFS → b\r\n", "utf16le").toString("hex"));
  await expect(source(page)).toHaveValue("S → b\n");
  await expect(page.locator(".banner")).toHaveCount(0);
});
