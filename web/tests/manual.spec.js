import { readFile, readdir } from "node:fs/promises";
import { expect, settled, test } from "./site.js";

const MANUAL = new URL("../../dist/manual/", import.meta.url);
const pages = async () => (await readdir(MANUAL)).filter((name) => name.endsWith(".html") && name !== "404.html");

// The addresses in a page's own text, as seen from the manual's folder.
async function addresses(name) {
  const text = (await readFile(new URL(name, MANUAL), "utf8")).match(/<main>.*<\/main>/s)?.[0] ?? "";
  return [...text.matchAll(/ (?:href|src)="([^"]*)"/g)].map(([, address]) => address.replaceAll("&amp;", "&").replace(/^#/, `${name}#`));
}

test("each link between the manual's pages leads to a file and a heading", async () => {
  const all = (await Promise.all((await pages()).map(addresses))).flat().filter((address) => !/^(https:|\.\.\/)/.test(address));
  expect(all.length).toBeGreaterThan(100);
  for (const [file, heading] of all.map((address) => address.split("#"))) {
    const text = await readFile(new URL(file, MANUAL), "utf8");
    expect(!heading || text.includes(`id="${heading}"`), `${file}#${heading}`).toBe(true);
  }
});

for (const guide of ["student", "lecturer", "assistant", "back-end"]) {
  test(`each example in the ${guide} guide opens, with no error or notice`, async ({ page, site }) => {
    const live = (await addresses(`guide-${guide}.html`)).filter((address) => address.startsWith("../"));
    expect(live.length).toBeGreaterThan(1);
    for (const address of live) {
      await page.goto("about:blank");
      await page.goto(new URL(address, `${site}manual/`).href);
      await settled(page);
      await expect(page.locator("[data-panel], .exercise, .posed").first()).toBeVisible();
      await expect(page.locator(".diagnostics > *, [role=alert]")).toHaveCount(0);
    }
  });
}
