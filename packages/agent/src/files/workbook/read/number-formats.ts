import { load } from '../../libraries';
import { readXml } from './parse-xml';

/** What a cell's format makes of its number. A `code` is a pattern for digits, such as `00000` or `000-0000`. */
export type NumberFormat =
  | { readonly kind: 'date' | 'time' | 'duration' }
  | { readonly kind: 'code'; readonly pattern: string }
  | undefined;

/** The formats that a workbook uses without defining them. Those from 27 to 36, and from 50 on, are Asian. */
const BUILT_IN_RANGES = [
  [14, 17, 'date'],
  [18, 21, 'time'],
  [22, 22, 'date'],
  [27, 31, 'date'],
  [32, 35, 'time'],
  [36, 36, 'date'],
  [45, 45, 'time'],
  [46, 46, 'duration'],
  [47, 47, 'time'],
  [50, 58, 'date'],
  [71, 74, 'date'],
  [75, 76, 'time'],
  [77, 77, 'date'],
  [78, 78, 'time'],
  [79, 79, 'duration'],
  [80, 80, 'time'],
  [81, 81, 'date'],
] as const;

/** Excel's own limit. */
const MAX_PATTERN_LENGTH = 255;
/** Quoted and escaped text, spacing, and colours, conditions and locales in brackets. */
const LITERALS = /"[^"]*"|[\\_*].|\[[^\]]*\]/g;

function builtInFormat(id: number): NumberFormat {
  const kind = BUILT_IN_RANGES.find(([first, last]) => id >= first && id <= last)?.[2];
  return kind && { kind };
}

function classify(pattern: string): NumberFormat {
  if (pattern.length > MAX_PATTERN_LENGTH) return undefined;
  const bare = pattern.replace(LITERALS, ' ');
  try {
    if (!load.numfmt().isDateFormat(pattern)) {
      const isCode = !/[.,%/?e]/i.test(bare) && (/00|[0#][^0#;]+[0#]/.test(bare) || /^[\\"]0/.test(pattern));
      return isCode ? { kind: 'code', pattern } : undefined;
    }
  } catch {
    // The pattern is invalid, and the number is read as it is.
    return undefined;
  }
  if (/\[(?:h+|m+|s+)\]/i.test(pattern)) return { kind: 'duration' };
  return { kind: /[hs]/i.test(bare) && !/[dy]/i.test(bare) ? 'time' : 'date' };
}

/** Resolves to a function that gives the number format of a cell style. */
export async function readNumberFormats(
  part: AsyncIterable<Buffer> | undefined,
): Promise<(style: number) => NumberFormat> {
  const patterns = new Map<number, string>();
  const idsByStyle: number[] = [];
  if (part) {
    await readXml(part, {
      open(name, { numFmtId, formatCode = '' }, path) {
        if (name === 'numFmt' && path.at(-1) === 'numFmts') patterns.set(Number(numFmtId), formatCode);
        if (name === 'xf' && path.at(-1) === 'cellXfs') idsByStyle.push(Number(numFmtId ?? 0));
      },
    });
  }
  const formats = new Map<number, NumberFormat>();
  return style => {
    const id = idsByStyle[style] ?? 0;
    if (!formats.has(id))
      formats.set(id, patterns.has(id) ? classify(patterns.get(id) as string) : builtInFormat(id));
    return formats.get(id);
  };
}
