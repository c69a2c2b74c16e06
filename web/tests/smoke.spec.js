// The site as it is published: optimised, shrunk and packed.
import { expect, link, press, sentence, source, states, test, write } from "./site.js";

test("each worker of the published site does its job", async ({ page, site }) => {
  await page.goto(site + link("regex", { src: "", view: "minimal" }));
  await write(source(page), "(a|b)*abb");
  await expect(states(page, "minimal")).toHaveCount(4);
  await page.goto(site + link("grammar", { src: String.raw`$S \to a S b \mid \varepsilon$`, view: "ll1" }));
  await expect(sentence(page)).toContainText("is LL(1)");
  await press(page, "Practice");
  await press(page, "Make this an exercise");
  await expect(page.locator(".exercise")).toHaveCount(1);
});
