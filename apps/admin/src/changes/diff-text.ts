export interface Difference {
  start: string;
  removed: string;
  added: string;
  end: string;
}

const wordsAndGaps = (text: string): string[] => text.match(/[\p{L}\p{M}\p{N}]+|./gsu) ?? [];

/** What two texts share at either end, in whole words, and what lies between. */
export function diffText(before: string, after: string): Difference {
  const [old, next] = [wordsAndGaps(before), wordsAndGaps(after)];
  const most = Math.min(old.length, next.length);
  let head = 0;
  let tail = 0;
  while (head < most && old[head] === next[head]) head++;
  while (head + tail < most && old.at(-1 - tail) === next.at(-1 - tail)) tail++;
  return {
    start: old.slice(0, head).join(''),
    removed: old.slice(head, old.length - tail).join(''),
    added: next.slice(head, next.length - tail).join(''),
    end: old.slice(old.length - tail).join(''),
  };
}
