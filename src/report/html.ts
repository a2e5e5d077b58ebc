import { escapeMarkup } from "./markup.js";

/** Markup that is safe as it stands. Plain text placed in an `html` template is escaped. */
export class Html {
  constructor(readonly text: string) {}
}

type Content = Html | string | number | false | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Html) return content.text;
  if (typeof content === "object") return content.map(render).join("");
  return content === false || content === undefined ? "" : escapeMarkup(String(content));
}

export function html(parts: TemplateStringsArray, ...contents: Content[]): Html {
  return new Html(parts.map((part, index) => part + render(contents[index])).join(""));
}
