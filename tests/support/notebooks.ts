// Writes notebooks for tests.

/** A string is a code cell. */
type CellSpec = string | Record<string, unknown>;

export const markdown = (source: string) => ({ cell_type: "markdown", metadata: {}, source });

export const code = (source: string, extras = {}) => ({
  cell_type: "code",
  execution_count: null,
  metadata: {},
  outputs: [],
  source: source.match(/.*\n|.+/g) ?? [],
  ...extras,
});

/** Laid out as Jupyter saves it. */
export function notebook(cells: readonly CellSpec[], metadata = {}): string {
  const written = cells.map((cell) => (typeof cell === "string" ? code(cell) : cell));
  return `${JSON.stringify({ cells: written, metadata, nbformat: 4, nbformat_minor: 4 }, null, 1)}\n`;
}
