// A sheet, and the vocabulary of the tests that write, answer and mark it.
import { readFile } from "node:fs/promises";
import { expect, press, settled } from "./site.js";

export const EVEN = "start: e\naccept: e\ne -> o : a\no -> e : a\ne -> e : b\no -> o : b";
export const SHEET = `lextern = 1
title = "Week 3"

[[exercise]]
id = "ends"
prompt = "Words that end in b"
ask = "regex"
kind = "regex"
source = "(a|b)*b"
points = 3

[[exercise]]
id = "even"
prompt = "An even number of a"
ask = "dfa"
kind = "regex"
source = "(b*ab*a)*b*"
`;

export const exercise = (page, number) => page.locator(".exercise").nth(number - 1);
export const answer = (page, number) => exercise(page, number).locator("textarea");
export const copied = async (page) => {
  await expect(page.getByRole("status")).toContainText("Link copied");
  return page.evaluate(() => navigator.clipboard.readText());
};

export async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return { name: download.suggestedFilename(), mimeType: "application/octet-stream", buffer: await readFile(await download.path()) };
}

export async function drop(page, files) {
  const data = await page.evaluateHandle((all) => {
    const transfer = new DataTransfer();
    all.forEach(([name, bytes]) => transfer.items.add(new File([new Uint8Array(bytes)], name)));
    return transfer;
  }, files.map(({ name, buffer }) => [name, [...buffer]]));
  await page.dispatchEvent("main", "drop", { dataTransfer: data });
}

export async function openSheet(page, site, text = SHEET) {
  await page.goto(site);
  await settled(page);
  await drop(page, [{ name: "week.toml", buffer: Buffer.from(text) }]);
  await expect(page.getByLabel("Title of the sheet")).toHaveValue("Week 3");
}
