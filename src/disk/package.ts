import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export function packagePath(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

export function packageText(path: string): string {
  return readFileSync(packagePath(path), "utf8");
}

export const VERSION: string = JSON.parse(packageText("package.json")).version;
