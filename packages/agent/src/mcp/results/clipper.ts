import { type Catalog, isRecord, looksSecret, type Row } from '@coppice/core';

/** The most that a tool's result may take, which is about 10,000 tokens. */
export const MAX_RESULT_BYTES = 40_000;

/** Ends a value that was cut. */
export const CUT_MARK = '…[cut]';

const MAX_RELATED = 20;

/** A key is needed whole to name its record, so it is cut only if it is longer than this. */
const MAX_KEY_LENGTH = 1000;

export const fits = (result: unknown): boolean =>
  Buffer.byteLength(JSON.stringify(result)) <= MAX_RESULT_BYTES;

/** The largest count up to `max` whose result fits, or 0. */
export function countThatFits(max: number, resultOf: (count: number) => unknown): number {
  if (fits(resultOf(max))) return max;
  let [low, high] = [0, max - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (fits(resultOf(middle))) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Shortens long values and long lists of related records, masks what looks like a secret, and remembers whether it has. */
export class Clipper {
  hasCutValues = false;
  hasCutLists = false;
  hasMasked = false;

  /** `named` has the paths that the model has asked for by name, whose values are not masked. */
  constructor(
    readonly maxLength: number,
    private readonly named: readonly string[] = [],
  ) {}

  /** A long document or list becomes the beginning of its JSON text. */
  value(value: unknown, maxLength = this.maxLength): unknown {
    const text = typeof value === 'object' ? JSON.stringify(value) : value;
    if (typeof text !== 'string' || text.length <= maxLength) return value;
    this.hasCutValues = true;
    // A character beyond U+FFFF takes two units, and must not be cut in half.
    return text.slice(0, maxLength).replace(/[\ud800-\udbff]$/, '') + CUT_MARK;
  }

  values(row: object): Row {
    return Object.fromEntries(Object.entries(row).map(([name, value]) => [name, this.value(value)]));
  }

  record(catalog: Catalog, collection: string, record: Row, prefix = ''): Row {
    const fields = catalog.get(collection)?.schema.fields;
    const clipField = (name: string, value: unknown): unknown => {
      const field = fields?.[name];
      const isSecret =
        field?.type === 'Column' && !field.isPrimaryKey && looksSecret(collection, name, field.columnType);
      if (isSecret && value && !this.named.includes(prefix + name)) {
        this.hasMasked = true;
        return CUT_MARK;
      }
      if (!field || field.type === 'Column')
        return this.value(value, Math.max(this.maxLength, field?.isPrimaryKey ? MAX_KEY_LENGTH : 0));
      const clipRelated = (related: Row): Row =>
        this.record(catalog, field.foreignCollection, related, `${prefix}${name}:`);
      if (!Array.isArray(value)) return isRecord(value) ? clipRelated(value) : value;
      if (value.length <= MAX_RELATED) return value.map(clipRelated);
      this.hasCutLists = true;
      return [
        ...value.slice(0, MAX_RELATED).map(clipRelated),
        `${value.length - MAX_RELATED} more${CUT_MARK}`,
      ];
    };
    return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, clipField(name, value)]));
  }

  /** What was cut. `remedy` says how to get the rest of a value. */
  notes(remedy = ''): (string | false)[] {
    return [
      this.hasCutValues &&
        `Values that end in ${CUT_MARK} were cut after ${this.maxLength} characters. ${remedy}`.trim(),
      this.hasMasked &&
        `A value that is only ${CUT_MARK} looks like a secret. If the user needs it, name it in fields.`,
      this.hasCutLists &&
        `Lists of related records were cut after ${MAX_RELATED}. For all of them, call list_records on their own collection, with a filter.`,
    ];
  }
}

/** Joins the sentences that apply into a result's `note`. */
export const noteOf = (...sentences: (string | false | undefined)[]): string | undefined =>
  sentences.filter(Boolean).join(' ') || undefined;
