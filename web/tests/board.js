// What the board shows, as a reader would measure it, and the links of every view that it is measured on.
import { link } from "./site.js";

export const SCREENS = {
  projector: { viewport: { width: 1920, height: 1080 }, suffix: "&present=1", text: 20 },
  laptop: { viewport: { width: 1280, height: 720 }, suffix: "", text: 12 },
  phone: { viewport: { width: 390, height: 844 }, suffix: "", text: 11 },
};

export const EXPRESSIONS = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";

// These run in the page, since a round trip for each click would take most of the time.
export function prepare() {
  const $ = (selector) => document.querySelector(selector);
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const frame = () => new Promise(requestAnimationFrame);
  const until = async (holds) => { while (!holds()) await frame(); };
  const idle = () => until(() => $("main") && !$("[aria-busy=true]"));
  const addressAfter = async (act) => {
    const before = location.hash;
    act();
    await until(() => location.hash !== before);
    return location.hash;
  };

  window.views = async () => {
    const links = [];
    await idle();
    for (const index of all(".stage-bar > select option").keys()) {
      const list = $(".stage-bar > select");
      if (list.value === String(index)) links.push(location.hash);
      else links.push(await addressAfter(() => Object.assign(list, { value: index }).dispatchEvent(new Event("change", { bubbles: true }))));
    }
    return links;
  };

  // From the last, which is a new document, to the first, which may be the one on screen.
  window.examples = async (tool) => {
    const links = [];
    await addressAfter(() => all(".tools .tool")[tool].click());
    for (let index = -1; ; index--) {
      await until(() => !$(".menu-list"));
      all(".top .menu > button").find((button) => button.textContent === "Examples").click();
      await until(() => $(".menu-list > .entry"));
      const entries = all(".menu-list > .entry");
      links.unshift(await addressAfter(() => entries.at(index).click()));
      if (-index === entries.length) return links.slice(0, -1);
    }
  };

  window.visit = async (hash) => {
    await new Promise((resolve) => { addEventListener("hashchange", resolve, { once: true }); location.hash = hash; });
    await frame();
    await idle();
    await frame();
    await frame();
  };

  const smallest = (panel) => {
    const walker = document.createTreeWalker(panel.querySelector("table, svg.picture"), NodeFilter.SHOW_TEXT);
    const holders = new Set();
    while (walker.nextNode()) if (walker.currentNode.data.trim()) holders.add(walker.currentNode.parentElement);
    const scale = panel.querySelector("svg.picture")?.getScreenCTM().a ?? 1;
    const names = all(".token", panel).slice(0, 1).map((token) => getComputedStyle(token, "::after"));
    return Math.min(...[...holders].map((holder) => getComputedStyle(holder)).concat(names).map((style) => scale * parseFloat(style.fontSize)));
  };

  const describe = (panel) => {
    const box = (element) => element.getBoundingClientRect();
    const isIn = (part, room) => part.left > room.left - 1 && part.right < room.right + 1 && part.top > room.top - 1 && part.bottom < room.bottom + 1;
    const measured = { id: panel.dataset.panel, isMain: panel.dataset.role.startsWith("main"), text: smallest(panel), isOnBoard: isIn(box(panel), box($(".board"))) };
    const picture = panel.querySelector("svg.picture");
    if (picture) {
      const isWhole = all(":scope > g", picture).every((part) => isIn(box(part), box(picture)));
      const boxes = all(".box", picture).length;
      return { ...measured, isWhole, isSmall: boxes ? boxes <= 12 : all(".state, .node", picture).length <= 20 };
    }
    const [scroller, cue] = [".scroller", ".cue"].map((selector) => panel.querySelector(selector));
    const rows = all("tbody tr", panel).map(box);
    const top = panel.querySelector("thead th") ? box(panel.querySelector("thead th")).bottom : box(scroller).top;
    const bottom = box(cue).height ? box(cue).top : box(scroller).top + scroller.clientHeight;
    const isCut = (row) => [top, bottom].some((edge) => row.top < edge - 1.5 && row.bottom > edge + 1.5);
    const isShort = rows.some((row) => row.top < top - 1.5 || row.bottom > bottom + 1.5);
    const isNarrow = scroller.scrollWidth > scroller.clientWidth + 1;
    const hasCue = (!isShort || rows.length === 1 || Boolean(cue.dataset.words)) && (!isNarrow || Boolean(scroller.dataset.cut));
    return { ...measured, isWhole: !isShort && !isNarrow, isSmall: rows.length <= 16, isTable: true, hasHalfRow: rows.some(isCut), hasCue };
  };

  window.measure = () => ({
    panels: all(".panel:not(.folded)").map(describe),
    view: $(".board") && `${$(".workspace").dataset.kind} ${$(".board").dataset.view}`,
    share: ($(".board")?.clientHeight ?? innerHeight) / innerHeight,
    isTooWide: document.documentElement.scrollWidth > innerWidth,
  });
}

// Every example of the gallery, and the expression grammar in every view.
export async function everyLink(page, site) {
  await page.goto(site + link("grammar", { src: EXPRESSIONS, input: "id + id * id", other: "E -> E + E | E * E | ( E ) | id" }));
  const links = await page.evaluate(() => window.views());
  const examples = [];
  for (let tool = 0; tool < 9; tool++) examples.push(await page.evaluate((tool) => window.examples(tool), tool));
  return { links: [...new Set([...links, ...examples.flat()])], examples };
}

export function faults(name, { panels, share, isTooWide }) {
  const isPhone = name === "phone";
  const checks = panels.flatMap((panel) => [
    [panel.isMain && panel.text < SCREENS[name].text, `${panel.id}: text of ${panel.text.toFixed(1)} px`],
    [panel.isMain && panel.isSmall && !panel.isWhole && !isPhone && (panel.isTable || name === "projector"), `${panel.id} is not whole`],
    [panel.hasHalfRow, `${panel.id} has half a row`],
    [panel.hasCue === false, `${panel.id} is cut with no cue`],
    [!panel.isOnBoard, `${panel.id} is off the board`],
  ]);
  checks.push([isTooWide, "the page scrolls sideways"], [isPhone && share < 0.65, `panels get ${share.toFixed(2)} of the height`]);
  return checks.filter(([fails]) => fails).map(([, what]) => what);
}
