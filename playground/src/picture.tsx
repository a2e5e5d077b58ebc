/** The games' pictures are the reports' own, which are no part of the public API. */

import type { JSX } from "preact";
import type { Html } from "../../dist/report/html.js";

export { gamePicture, roundPicture } from "../../dist/deviation/pictures/pictures.js";

export function Picture({ of }: { readonly of: Html }): JSX.Element {
  return <div class="drawn" dangerouslySetInnerHTML={{ __html: of.text }} />;
}
