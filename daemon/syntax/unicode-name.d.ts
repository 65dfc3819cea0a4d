// The package ships no types.
declare module "unicode-name" {
  export function unicodeBaseName(point: number): string | undefined;
  export function unicodeAliases(point: number): Record<string, string[]> | undefined;
}
