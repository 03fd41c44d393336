import fs from 'node:fs';

/** The TypeScript blocks of a Markdown file, each with the number of lines that come before it. */
export function readExamples(file) {
  const text = fs.readFileSync(file, 'utf8');
  return [...text.matchAll(/^( *)```(?:ts|typescript)\r?\n(.*?)^\1```/gms)].map(match => ({
    code: match[2],
    linesBefore: text.slice(0, match.index).split('\n').length,
  }));
}
