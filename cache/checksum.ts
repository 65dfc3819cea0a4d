// 32-bit FNV-1a. It is there to catch accidents, and node:crypto takes longer to load than a small file to sum.

export function checksumOf(bytes: Uint8Array): number {
  let sum = 0x811c9dc5;
  for (let index = 0; index < bytes.length; index++) sum = Math.imul(sum ^ bytes[index], 0x01000193);
  return sum >>> 0;
}
