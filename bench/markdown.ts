/** Prints a table as Markdown, ready for the docs. */
export function printTable(heads: string[], rows: string[][]): void {
  const widths = heads.map((head, i) => Math.max(3, head.length, ...rows.map((row) => row[i].length)));
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`;
  console.log([heads, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n') + '\n');
}
