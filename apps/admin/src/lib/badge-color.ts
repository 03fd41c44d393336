import type { BadgeColor } from '@coppice/agent/contract';
import { choicesOf, findChoice, type LabelledType } from './format';

const MEANINGS: [BadgeColor, RegExp][] = [
  [
    'green',
    /^(accepted|active|approved|completed?|delivered|done|enabled|paid|published|resolved|succe(ss|eded)|true)$/,
  ],
  ['red', /^(banned|blocked|critical|declined|denied|error|fail(ed|ure)|overdue|rejected|spam|suspended)$/],
  ['yellow', /^(on.?hold|pending|queued|unpaid|waiting|warning)$/],
  ['gray', /^(archived|cancell?ed|closed|deleted|disabled|draft|expired|false|inactive|none|unknown)$/],
];

/** Neither green nor red, which would call a value good or bad. */
const NEUTRAL: readonly BadgeColor[] = ['blue', 'purple', 'orange', 'yellow', 'gray'];

const hashOf = (text: string): number =>
  [...text].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 65_521, 0);

/** The declared colour, or that of a well-known status, or else one that is always the same for this value. */
export function badgeColorOf(type: LabelledType, value: unknown): BadgeColor {
  const key = String(value);
  const declared = type.format?.type === 'badge' && type.format.colors;
  if (declared && Object.hasOwn(declared, key)) return declared[key];
  const choices = choicesOf(type) ?? [];
  const choice = findChoice(choices, value);
  const meaning = MEANINGS.find(([, words]) => words.test((choice?.label ?? key).toLowerCase()));
  return meaning?.[0] ?? NEUTRAL[(choice ? choices.indexOf(choice) : hashOf(key)) % NEUTRAL.length];
}
