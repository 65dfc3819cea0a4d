import fc from "fast-check";
import { encodeFrame, FrameDecoder, FrameError } from "../../../protocol/framing";

const SETTINGS = { seed: 20, numRuns: 500 };

function decodeInChunks(bytes: Buffer, chunkSize: number): unknown[] {
  const decoder = new FrameDecoder(1 << 20);
  const messages: unknown[] = [];
  // As in the client, each chunk overwrites the last.
  const chunk = Buffer.alloc(chunkSize);
  for (let at = 0; at < bytes.length; at += chunkSize)
    messages.push(...decoder.push(chunk.subarray(0, bytes.copy(chunk, 0, at))));
  return messages;
}

test("messages arrive whole however the stream is cut", () => {
  const message = fc.record({ text: fc.string({ unit: "grapheme" }), numbers: fc.array(fc.integer()) });
  fc.assert(
    fc.property(fc.array(message), fc.integer({ min: 1, max: 100 }), (messages, chunkSize) => {
      expect(decodeInChunks(Buffer.concat(messages.map(encodeFrame)), chunkSize)).toEqual(messages);
    }),
    SETTINGS,
  );
});

test("any bytes give messages or a FrameError, and harm no other stream", () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 200 }), fc.boolean(), (body, hasHeader) => {
      const header = Buffer.from(hasHeader ? [0, 0, 0, body.length] : []);
      try {
        decodeInChunks(Buffer.concat([header, body]), 7);
      } catch (error) {
        expect(error).toBeInstanceOf(FrameError);
      }
      expect(decodeInChunks(encodeFrame({ numbers: [64, 100, 127] }), 3)).toEqual([{ numbers: [64, 100, 127] }]);
    }),
    { ...SETTINGS, numRuns: 5000 },
  );
});

test("a frame over the limit is refused before its body comes", () => {
  expect(() => new FrameDecoder(10).push(Buffer.from([0, 0, 0, 11]))).toThrow(FrameError);
});
