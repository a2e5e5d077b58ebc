import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { extractText } from "unpdf";
import { expect, onTestFinished } from "vitest";

function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  const found = process.env.CAHOOTS_CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!found) throw new Error("These tests need Chromium. Put it on PATH, or name it in CAHOOTS_CHROMIUM.");
  return found;
}

export function launchChromium() {
  return chromium.launch({
    executablePath: findChromium(),
    chromiumSandbox: false,
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--no-first-run",
      "--disable-quic",
    ],
  });
}

export const PHONE = { viewport: { width: 320, height: 700 } };

/** Opens a file. Any error, dialog or request fails the test. */
export async function visit(browser, path, options = {}, hash = "") {
  const url = pathToFileURL(path).href;
  const page = await browser.newPage(options);
  const problems = [];
  page.on("console", (message) => problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("dialog", (dialog) => problems.push(dialog.message()));
  page.on("request", (request) => request.url().startsWith(url) || problems.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  await page.goto(url + hash);
  return page;
}

/** The text of each sheet of A4. */
export async function printed(page) {
  const { text } = await extractText(new Uint8Array(await page.pdf({ format: "A4" })));
  return text.map((sheet) => sheet.normalize("NFKC").replace(/\s+/g, " "));
}

/** In light and in dark. */
export async function expectAccessible(page) {
  await page.evaluate(axe.source);
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(() => globalThis.axe.run({ preload: false }));
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`).join("\n")).toBe("");
  }
}
