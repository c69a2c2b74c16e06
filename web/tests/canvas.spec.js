import { expect, inputs, link, names, panel, press, sentence, settled, share, source, states, test, write } from "./site.js";

const state = (page, name) => panel(page, "nfa").locator(`[data-state="${name}"]`);
const positions = (page) => states(page, "nfa").evaluateAll((all) => all.map((one) => [one.dataset.state, ...["cx", "cy"].map((axis) => Number(one.firstChild.getAttribute(axis)))]));

async function middle(locator) {
  const box = await locator.boundingBox();
  return [box.x + box.width / 2, box.y + box.height / 2];
}

async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
  await settled(page);
}

async function connect(page, from, to, symbol) {
  const [start, end] = [await middle(state(page, from)), await middle(state(page, to))];
  await drag(page, start, [end[0] + 8, end[1]]);
  await page.locator(".prompt").getByRole("button", { name: symbol, exact: true }).click();
  await press(page, "OK");
  await expect(source(page)).toHaveValue(new RegExp(`${from} -> ${to} : ${symbol}`));
  await settled(page);
}

test("a DFA is drawn by pointer alone, run, and shared with its positions", async ({ page, site, stranger }) => {
  await page.goto(site + link("automaton", { src: "", input: "aba" }));
  await press(page, "State");
  for (const [index, place] of [[520, 380], [760, 300]].entries()) {
    await page.mouse.click(...place);
    await expect(states(page, "nfa")).toHaveCount(index + 1);
    await settled(page);
  }
  await press(page, "Accepting");
  await press(page, "Edge");
  await connect(page, "q0", "q1", "a");
  await connect(page, "q1", "q0", "b");
  await connect(page, "q1", "q1", "a");
  await press(page, "Move");
  await drag(page, await middle(state(page, "q1")), [800, 460]);
  expect(await middle(state(page, "q1"))).toEqual([expect.closeTo(800, -1), expect.closeTo(460, -1)]);
  const drawn = await positions(page);

  await press(page, "Run");
  await expect(sentence(page)).toContainText("aba is accepted");
  await stranger.goto(await share(page));
  await expect(sentence(stranger)).toContainText("aba is accepted");
  expect(await positions(stranger)).toEqual(drawn);
});

const TWO = "// keep me\nstart: A\naccept: B\nA -> B : a // and me\n";

test("renaming, bending, deleting, tidying and undo rewrite the text and keep its comments", async ({ page, site }) => {
  await page.goto(site + link("automaton", { src: TWO }));
  await settled(page);
  await page.mouse.dblclick(...(await middle(state(page, "B"))));
  await page.keyboard.type("A\n");
  await expect(page.locator(".prompt")).toContainText("There is a state A already");
  await write(page.locator(".prompt input"), "số");
  await page.keyboard.press("Enter");
  await expect(source(page)).toHaveValue(/^\/\/ keep me\nstart: A\naccept: số\nA -> số : a \/\/ and me\nat: /);

  await settled(page);
  const label = await middle(panel(page, "nfa").locator(".edge text"));
  await drag(page, label, [label[0], label[1] - 60]);
  await expect(source(page)).toHaveValue(/bend: A số \d\d/);
  await press(page, "Tidy up");
  await expect(source(page)).toHaveValue(TWO.replaceAll("B", "số"));

  await settled(page);
  await page.mouse.click(...(await middle(state(page, "số"))));
  await press(page, "Delete");
  await expect(states(page, "nfa")).toHaveCount(1);
  await press(page, "Undo");
  await expect(states(page, "nfa")).toHaveCount(2);
  await press(page, "Redo");
  await expect(states(page, "nfa")).toHaveCount(1);
});

test("several states are selected and moved together, and typing redraws the canvas", async ({ page, site }) => {
  await page.goto(site + link("automaton", { src: `${TWO}B -> C : b\nat: A 0 0; B 100 0; C 200 0` }));
  await press(page, "Select");
  const [b, c] = [await middle(state(page, "B")), await middle(state(page, "C"))];
  await drag(page, [b[0] - 35, b[1] + 60], [c[0] + 40, c[1] - 60]);
  await press(page, "Move");
  await drag(page, b, [b[0], b[1] + 91]);
  expect(await positions(page)).toEqual([["A", 0, 0], ["B", 100, 70], ["C", 200, 70]]);
  await write(source(page), `${await source(page).inputValue()}\nC -> D : c`);
  await expect.poll(() => positions(page)).toEqual([["A", 0, 0], ["B", 100, 70], ["C", 200, 70], ["D", 300, 70]]);
});

test("undo takes back typing and drawing one at a time, from the canvas or the text", async ({ page, site }) => {
  await page.goto(site + link("automaton", { src: TWO }));
  await settled(page);
  await page.mouse.click(...(await middle(state(page, "A"))));
  await page.keyboard.press("Delete");
  await expect(page.getByRole("status")).toContainText("B is the start now");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(source(page)).toHaveValue(TWO);

  await press(page, "Edge");
  await drag(page, await middle(state(page, "A")), await middle(state(page, "B")));
  await page.keyboard.type("b\n");
  await expect(source(page)).toHaveValue(/A -> B : a, b/);
  const drawn = await source(page).inputValue();
  await write(source(page), `${drawn}// typed`);
  await press(page, "Undo");
  await expect(source(page)).toHaveValue(drawn);
  await source(page).press("ControlOrMeta+z");
  await expect(source(page)).toHaveValue(TWO);
});

test("the canvas works by keyboard", async ({ page, site }) => {
  await page.goto(site + link("automaton", { src: "" }));
  await panel(page, "nfa").locator(".frame").focus();
  for (const key of ["n", "n", "a", "ArrowDown", "Tab", "e", "Tab", "e"]) await page.keyboard.press(key);
  await page.keyboard.type("x\n");
  await expect(source(page)).toHaveValue(/start: q0\naccept: q1\nq0 -> q1 : x\nat: q0 0 0; q1 100 10/);
});

test.describe("by touch", () => {
  test.use({ hasTouch: true });

  test("taps draw an edge, a finger moves a state, and two fingers zoom", async ({ page, site }) => {
    await page.goto(site + link("automaton", { src: TWO }));
    await press(page, "Edge");
    for (const name of ["B", "A"]) await page.touchscreen.tap(...(await middle(state(page, name))));
    await page.locator(".prompt").getByRole("button", { name: "b", exact: true }).tap();
    await press(page, "OK");
    await expect(source(page)).toHaveValue(/B -> A : b/);

    await press(page, "Move");
    const screen = await page.context().newCDPSession(page);
    const swipe = async (...moments) => {
      const points = (fingers) => fingers.map(([x, y], id) => ({ x, y, id }));
      for (const [index, fingers] of moments.entries()) await screen.send("Input.dispatchTouchEvent", { type: index ? "touchMove" : "touchStart", touchPoints: points(fingers) });
      await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    };
    const [x, y] = await middle(state(page, "B"));
    await swipe([[x, y]], [[x, y + 30]], [[x, y + 65]]);
    await expect(source(page)).toHaveValue(/B \d+ 50/);
    const width = async () => (await state(page, "A").boundingBox()).width;
    const before = await width();
    await swipe([[600, 220], [700, 220]], [[580, 220], [720, 220]], [[550, 220], [750, 220]]);
    await expect.poll(width).toBeCloseTo(2 * before, -1);
  });
});

test("a computed automaton opens in the Automaton tool with one click", async ({ page, site }) => {
  await page.goto(site + link("regex", { src: "(a|b)*abb", view: "minimal", input: "abb" }));
  await panel(page, "minimal").getByRole("button", { name: "Open in Automaton" }).click();
  await expect(page.locator(".canvas")).toBeVisible();
  expect(await names(states(page, "nfa"))).toEqual(["A", "B", "D", "E"]);
  await expect(inputs(page)).toHaveValue("abb");
});
