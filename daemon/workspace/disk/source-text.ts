// Text that stands in for a file, such as an editor's buffer.

import { type DecodedSource, decodeBuffer } from "../../syntax/decode";
import { isNotebookPath } from "../../syntax/notebook/cells";
import { decodeNotebook } from "../../syntax/notebook/decode-notebook";

export function sourceOfText(path: string, text: string): DecodedSource {
  return isNotebookPath(path) ? decodeNotebook(Buffer.from(text)) : decodeBuffer(text);
}
