/** `Léa O'Neill` gives `lea-oneill`. */
export function slug(text: string): string {
  const letters = text
    .normalize('NFD')
    .replace(/[\p{M}']/gu, '')
    .toLowerCase();
  return letters.match(/[\p{L}\p{N}]+/gu)?.join('-') ?? 'untitled';
}
