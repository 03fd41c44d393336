import { same, type SqlType } from '../../contract/sql-type';
import { toUtcText } from '../../shared/dates';

type Spelling = (value: string) => unknown;

const whole = (count: number): number | bigint => (Number.isInteger(count) ? BigInt(count) : count);
const UNIX_TIMES: Spelling[] = [value => whole(Date.parse(value)), value => whole(Date.parse(value) / 1000)];

/** The ways of applications, after our own. */
const SPELLINGS: Record<string, readonly Spelling[]> = {
  Date: [
    value => toUtcText(value).replace(/\.\d{3}$/, '$&000'),
    value => value.replace('T', ' ').replace('Z', ''),
    value => value.replace('T', ' ').replace('Z', ' +00:00'),
    same,
    value => value.replace('.000Z', 'Z'),
    value => toUtcText(value).replace(' ', 'T'),
    ...UNIX_TIMES,
  ],
  Dateonly: [value => `${value} 00:00:00`, value => value.replaceAll('-', ''), ...UNIX_TIMES],
  Time: [value => `2000-01-01 ${value}`],
};

const BOOLEAN_WORDS = ['t f', 'true false', 'True False', 'TRUE FALSE', 'Y N', 'y n', 'yes no'].map(pair =>
  pair.split(' '),
);

function booleanSpelling(sample: readonly unknown[]): SqlType['store']['encode'] | undefined {
  const words = BOOLEAN_WORDS.find(pair => sample.every(raw => pair.includes(raw as string)));
  return words && (value => words[value ? 0 : 1]);
}

function datedSpelling(
  { columnType, decode, store }: SqlType,
  sample: readonly unknown[],
): SqlType['store']['encode'] | undefined {
  const dated = sample.filter(raw => decode(raw) !== null);
  const spell = [store.encode, ...SPELLINGS[String(columnType)]].find(candidate =>
    dated.every(raw => String(candidate(decode(raw) as string)) === String(raw)),
  );
  if (!spell || spell === store.encode) return undefined;
  return value => {
    const spelled = spell(value as string);
    // The column's affinity makes a number of digits.
    const stored = /^\d+$/.test(String(spelled)) ? Number(spelled) : spelled;
    return decode(stored) === value ? spelled : store.encode(value);
  };
}

/**
 * The application that owns a file compares its dates and booleans as they are stored. So where all of a
 * sample, which has no nulls, is spelled in one way, new values are too, unless they would not read back.
 */
export function followSpelling(type: SqlType, sample: readonly unknown[]): SqlType {
  if (sample.length === 0) return type;
  const isDated = String(type.columnType) in SPELLINGS;
  const encode =
    type.columnType === 'Boolean' ? booleanSpelling(sample) : isDated && datedSpelling(type, sample);
  return encode ? { ...type, store: { encode, cast: same } } : type;
}
