import { readFile } from "node:fs/promises";
import { example, expect, inputs, link, panel, press, rows, sentence, settled, share, source, states, test, write } from "./site.js";

const PDA = `<?xml version="1.0" encoding="UTF-8"?><structure><type>pda</type><automaton>
<state id="0" name="p"><x>60</x><y>100</y><initial/></state>
<state id="1" name="q"><x>260</x><y>100</y><final/></state>
<transition><from>0</from><to>0</to><read>a</read><pop/><push>A</push></transition>
</automaton></structure>`;

async function drop(page, name, text) {
  await settled(page);
  const dataTransfer = await page.evaluateHandle(([fileName, content]) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], fileName));
    return transfer;
  }, [name, text]);
  await page.locator("main").dispatchEvent("drop", { dataTransfer });
}

async function save(page, entry) {
  await settled(page);
  await press(page, "File");
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, entry)]);
  return readFile(await download.path());
}

test("a JFLAP file is dropped, edited on the canvas, run and shared", async ({ page, site, stranger }) => {
  await page.goto(site);
  await drop(page, "exercise.jff", PDA);
  await expect(source(page)).toHaveValue(/p -> p : a, ε \/ A/);
  await press(page, "Diagram");
  await press(page, "Edge");
  const [from, to] = await Promise.all(["p", "q"].map((name) => panel(page, "diagram").locator(`[data-state="${name}"]`).boundingBox()));
  await page.mouse.move(from.x + from.width / 2, from.y + from.height / 2);
  await page.mouse.down();
  await page.mouse.move(to.x + to.width / 2, to.y + to.height / 2, { steps: 4 });
  await page.mouse.up();
  await write(page.locator(".prompt input"), "b, A / ε");
  await page.keyboard.press("Enter");
  await expect(source(page)).toHaveValue(/p -> q : b, A \/ ε/);

  await press(page, "Run");
  await write(inputs(page), "aab\nb");
  await expect(sentence(page)).toContainText("aab is accepted");
  await stranger.goto(await share(page));
  await expect(states(stranger, "diagram")).toHaveCount(2);
  expect((await rows(stranger, "results")).map((row) => row[2])).toEqual(["✓ accept", "✗ reject"]);
});

test("a Moore machine is drawn on the canvas, run, and saved for JFLAP", async ({ page, site, stranger }) => {
  await page.goto(site + link("transducer", { src: "start: p\noutput: p 0; q 1\np -> q : a", view: "diagram" }));
  await settled(page);
  await panel(page, "diagram").locator('[data-state^="q"]').dblclick();
  await write(page.locator(".prompt input"), "r/7");
  await page.keyboard.press("Enter");
  await expect(source(page)).toHaveValue(/output: p 0; r 7\np -> r : a/);
  await settled(page);
  // An edge that a key begins can be ended by a tap, as the line under the canvas says.
  await panel(page, "diagram").locator('[data-state^="r"]').click();
  await page.keyboard.press("e");
  await panel(page, "diagram").locator('[data-state^="p"]').click();
  await write(page.locator(".prompt input"), "b");
  await page.keyboard.press("Enter");
  await expect(source(page)).toHaveValue(/r -> p : b/);

  await stranger.goto(site);
  await drop(stranger, "moore.jff", String(await save(page, "Save for JFLAP")));
  await expect(source(stranger)).toHaveValue(/output:/);
  await press(stranger, "Run");
  await write(inputs(stranger), "aba");
  await expect(sentence(stranger)).toContainText("0707");
});

test("a file that is refused leaves the work as it was", async ({ page, site }) => {
  await page.goto(site + link("regex", { src: "ab*" }));
  await drop(page, "plant.jff", PDA.replace("pda", "lsystem"));
  await expect(page.getByText("L-system")).toBeVisible();
  await expect(source(page)).toHaveValue("ab*");
});

for (const entry of ["Save as text", "Save for JFLAP"]) {
  test(`${entry} gives a file that the picker opens again`, async ({ page, site, stranger }) => {
    await example(page, site, "Turing", "Unary multiplication");
    const buffer = await save(page, entry);
    await stranger.goto(site);
    await settled(stranger);
    await stranger.locator("#file-picker").setInputFiles({ name: "saved", mimeType: "text/plain", buffer });
    await expect(source(stranger)).toHaveValue(/copy -> back/);
    await press(stranger, "Run");
    await write(inputs(stranger), "11*11");
    await expect.poll(async () => (await rows(stranger, "results"))[0].at(-1)).toBe("*11, 1111");
  });
}

test("the busy beaver runs to its halt once the budget is raised", async ({ page, site }) => {
  await example(page, site, "Turing", "busy beaver");
  await expect(panel(page, "results")).toContainText("undecided");
  await press(page, "Go on, up to 100,000,000 steps");
  await expect(sentence(page)).toContainText("after 47,176,870 steps", { timeout: 60_000 });
  await expect(panel(page, "trace")).toBeInViewport({ ratio: 0.95 });
  await page.keyboard.press("ArrowLeft");
  await expect(sentence(page)).toContainText("Step 47,176,870");
});

test("a long run shows its progress, and can be stopped", async ({ page, site }) => {
  const src = "start: r\nblank: _\nr -> r : 1 / R\nr -> l : _ / 1, L\nl -> l : 1 / L\nl -> r : _ / 1, R";
  await page.goto(site + link("turing", { src, view: "run", input: "1" }));
  await press(page, "Go on, up to 100,000,000 steps");
  await page.getByRole("button", { name: /Go on, up to \d,/ }).click();
  await expect(page.locator(".progress")).toContainText("million steps");
  await press(page, "Stop");
  await expect(sentence(page)).toContainText("after 1,000,000");
});
