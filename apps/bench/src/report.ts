export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const figure = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 3 });
export const count = (value: number): string => value.toLocaleString('en');
export const ms = (value: number): string => `${figure(value)} ms`;
export const times = (value: number): string => `${figure(value)}×`;

/** As Markdown, ready for the documentation. */
export function printTable(
  title: string,
  header: readonly string[],
  rows: readonly (readonly string[])[],
): void {
  const lines = [header, header.map(() => '---'), ...rows].map(cells => `| ${cells.join(' | ')} |`);
  console.log(`\n## ${title}\n\n${lines.join('\n')}`);
}
