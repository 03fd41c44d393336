/** Quotes a field path for the `fields`, `sort` and `filter` parameters. */
export function quotePath(path: string): string {
  return path
    .split(':')
    .map(name => (/^\w+$/.test(name) ? name : JSON.stringify(name)))
    .join(':');
}
