const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|\{\s*\}|\[\s*\]|[{}[\],:]|\s+/g;
/** Indenting further would make a small document huge. */
const MAX_DEPTH = 40;

/**
 * Changes only the white space, since parsing would round long numbers, reorder keys and drop repeated ones.
 * Undefined if the text is not JSON.
 */
export function indentJson(text: string): string | undefined {
  try {
    JSON.parse(text);
  } catch {
    return undefined;
  }
  let depth = 0;
  const newLine = (): string => `\n${'  '.repeat(Math.min(depth, MAX_DEPTH))}`;
  return text.replace(TOKEN, token => {
    if (token === '{' || token === '[') depth++;
    if (token === '}' || token === ']') depth--;
    if (/^[{[,]$/.test(token)) return token + newLine();
    if (/^[}\]]$/.test(token)) return newLine() + token;
    if (token === ':') return ': ';
    return token[0] === '"' ? token : token.replace(/\s/g, '');
  });
}
