// From bytes to text, and from offsets to lines.

import { decodeSource, MAX_SOURCE_BYTES } from "../../../daemon/syntax/decode";
import { LineMap } from "../../../daemon/syntax/lines";

const decode = (bytes: string) => decodeSource(Buffer.from(bytes, "latin1"));

test.each([
  ["", ""],
  ["a\r\nb\rc\n", "a\nb\nc\n"],
  ["\xef\xbb\xbf\xc3\xa9", "é"],
  ["# -*- coding: Latin_1 -*-\n\xe9\x80", "# -*- coding: Latin_1 -*-\né\x80"],
  ["#!/bin/python\r# coding=cp1252\r\x80", "#!/bin/python\n# coding=cp1252\n€"],
  ["# coding: koi8_r\n\xc1", "# coding: koi8_r\nа"],
  ["a\n# coding: latin-1\n\xc3\xa9", "a\n# coding: latin-1\né"],
])("%j decodes", (bytes, text) => {
  expect(decode(bytes)).toEqual({ text, problem: undefined });
});

test.each([
  ["\xff\xfea\0", "UTF-16"],
  ["a\0b\0", "UTF-16"],
  ["a = 1\0", "NUL"],
  ["\xe9", "UTF-8"],
  ["\n\n# coding: latin-1\n\xe9", "UTF-8"],
  ["# coding: ascii\n\xe9", '"ascii"'],
  ["# coding: cp1252\n\x81", '"cp1252"'],
  ["# coding: nonesuch\n", '"nonesuch"'],
])("%j is refused", (bytes, cause) => {
  expect(decode(bytes)).toMatchObject({ text: "", problem: expect.stringContaining(cause) });
});

test("an oversized file is refused", () => {
  expect(decodeSource(new Uint8Array(MAX_SOURCE_BYTES + 1)).problem).toContain("32 MB");
});

test("a line map converts both ways", () => {
  const lines = new LineMap("a\né😀b\n");
  expect([0, 1, 2, 6, 7].map((offset) => lines.lineOf(offset))).toEqual([1, 1, 2, 2, 3]);
  expect([lines.columnOf(5), lines.byteColumnOf(5)]).toEqual([3, 6]);
  expect([lines.offsetOf(2, 3), lines.offsetOf(1, 99), lines.offsetOf(99, 0)]).toEqual([5, 1, 7]);
  expect([lines.lineText(2), lines.lineText(4), lines.lineCount]).toEqual(["é😀b", "", 3]);
});
