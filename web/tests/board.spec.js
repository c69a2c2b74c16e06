// Every view fits a projector, a laptop and a phone.
import AxeBuilder from "@axe-core/playwright";
import { EXPRESSIONS, SCREENS, everyLink, faults, prepare } from "./board.js";
import { counter, expect, link, panel, press, settled, share, source, test as base } from "./site.js";

const test = base.extend({
  gallery: [
    async ({ browser, site }, use) => {
      const page = await browser.newPage();
      await page.addInitScript(prepare);
      const gallery = await everyLink(page, site);
      await page.close();
      await use(gallery);
    },
    { scope: "worker", timeout: 180_000 },
  ],
});

const SUBSETS = link("regex", { src: "(a|b)*a(ab|ba)", view: "dfa" });
const PARSE = link("grammar", { src: EXPRESSIONS, view: "parse", parser: "slr", input: "id * id + id" });

async function open(page, site) {
  await page.addInitScript(prepare);
  await page.goto(`${site}#/regex`);
  return async (address) => {
    await page.evaluate((address) => window.visit(address), address);
    return page.evaluate(() => window.measure());
  };
}

for (const [name, { viewport, suffix }] of Object.entries(SCREENS)) {
  test(`every example, and the expression grammar in every view, can be read on a ${name}`, async ({ page, site, gallery }) => {
    test.setTimeout(300_000);
    await page.setViewportSize(viewport);
    const visit = await open(page, site);
    const found = [];
    expect(gallery.examples.flat().length).toBeGreaterThan(100);
    for (const address of [...gallery.links, SUBSETS]) {
      const seen = await visit(address + suffix);
      // Some views refuse the expression grammar, but none refuses its own example.
      if (gallery.examples.flat().includes(address) && !seen.panels.length) found.push(`${address}: no result`);
      found.push(...faults(name, seen).map((fault) => `${seen.view}: ${fault}, in ${address}`));
    }
    expect(found).toEqual([]);
  });
}

for (const [part, tools] of Object.entries({ "of regular languages": [0, 1, 2], "of grammars and machines": [3, 4, 7, 8], "of code": [5, 6] })) {
  test(`axe finds nothing in any view ${part}`, async ({ page, site, gallery }) => {
    test.setTimeout(300_000);
    const visit = await open(page, site);
    const found = [];
    for (const examples of tools.map((tool) => gallery.examples[tool])) {
      await visit(examples[0]);
      const viewOf = (address) => address.match(/view=([^&]*)/)[1];
      // A view is looked at in an example of its viewOf, if it has one.
      const views = new Map([...(await page.evaluate(() => window.views())), ...examples.toReversed()].map((address) => [viewOf(address), address]));
      for (const address of views.values()) {
        await visit(address);
        const { violations } = await new AxeBuilder({ page }).setLegacyMode().include("main").options({ resultTypes: ["violations"], rules: { "target-size": { enabled: true } } }).analyze();
        found.push(...violations.map(({ id, nodes }) => `${viewOf(address)} ${id}: ${nodes[0].html.slice(0, 120)} ${nodes[0].failureSummary}`));
      }
    }
    expect(found).toEqual([]);
  });
}

test("a parse shows the cell and the production that each step cites", async ({ page, site }) => {
  await page.setViewportSize(SCREENS.projector.viewport);
  await page.goto(`${site}${PARSE}&step=2&present=1`);
  await expect(panel(page, "table").locator("td.lit")).toHaveText("r6");
  await expect(panel(page, "productions").locator("tr.cause")).toHaveText("6F → id");
  await page.goto(site + link("grammar", { src: "S -> a S | b", view: "parse", input: "ab", step: 3, present: 1 }));
  await expect(panel(page, "ll1").locator("td.lit")).toHaveText("S → b");
  await expect(panel(page, "productions").locator("tr.cause")).toBeInViewport({ ratio: 1 });
});

test("a long table follows the step by whole rows, and says how many are out of sight", async ({ page, site }) => {
  const visit = await open(page, site);
  for (const step of [1, 20, 35]) {
    const seen = await visit(link("grammar", { src: EXPRESSIONS, view: "parse", input: "( id + id ) * ( id + id * ( id ) ) + id", step }));
    expect(faults("laptop", seen)).toEqual([]);
    await expect(panel(page, "trace").locator("tr.lit")).toBeInViewport({ ratio: 0.99 });
    await expect(panel(page, "trace").locator("thead th").first()).toBeInViewport({ ratio: 0.99 });
    await expect(panel(page, "trace").locator(".cue")).toHaveAttribute("data-words", /\d+ more rows/);
  }
});

test("a link keeps dragged dividers, a folded editor, and a panel that fills the board", async ({ page, site, stranger }) => {
  const boxes = async (tab) => {
    await expect(tab.locator(".board")).toHaveAttribute("aria-busy", "false");
    return tab.locator(".panel").evaluateAll((all) => all.map((element) => Math.round(element.getBoundingClientRect().width)));
  };
  await page.goto(`${site}${SUBSETS}&step=3`);
  await press(page, "Show or hide the editor");
  await expect(source(page)).toBeHidden();
  await expect(page.locator(".board")).toHaveJSProperty("clientWidth", 1248);
  const divider = page.locator(".board .divider[aria-orientation=vertical]").first();
  await divider.hover();
  const [before, { x, y }] = [await boxes(page), await divider.boundingBox()];
  await page.mouse.down();
  await page.mouse.move(x - 80, y + 20, { steps: 3 });
  await page.mouse.up();
  await expect.poll(() => boxes(page)).not.toEqual(before);
  await expect(counter(page)).toHaveText(/^3\//);
  await stranger.setViewportSize(page.viewportSize());
  await stranger.goto(await share(page));
  await expect.poll(() => boxes(stranger)).toEqual(await boxes(page));
  await expect(source(stranger)).toBeHidden();

  await divider.dblclick();
  await expect.poll(() => boxes(page)).toEqual(before);
  await panel(page, "dfa").getByRole("button", { name: "Enlarge this panel" }).click();
  await page.reload();
  await expect(panel(page, "dfa")).toHaveJSProperty("clientWidth", 1248);
  await expect(panel(page, "subsets")).toBeHidden();
});

test.describe("on a phone", () => {
  test.use({ viewport: SCREENS.phone.viewport, hasTouch: true });

  test("one panel shows at a time, and the switch follows the step", async ({ page, site }) => {
    await page.goto(site + link("grammar", { src: "S -> a S | b", view: "slr", step: 2 }));
    await settled(page);
    const shown = page.locator(".panel:visible");
    await expect(shown).toHaveAttribute("data-panel", "automaton");
    expect((await page.locator(".top").boundingBox()).height).toBeLessThan(50);
    await page.getByRole("slider").fill("14");
    await expect(shown).toHaveAttribute("data-panel", "table");
    await page.getByRole("group", { name: "Panels" }).getByRole("button", { name: "Grammar" }).tap();
    await expect(shown).toHaveAttribute("data-panel", "productions");
  });
});
