import { isDeepStrictEqual } from 'node:util';
import { type ColumnField, groupBy, isRecord, type Row, storedFormsOf, wordsIn } from '@coppice/core';
import { changedFields, recordIdOf } from '../../stack/changes';
import type { Stack } from '../../stack/stack';
import { isForeignKey } from './capture-run';
import type { ProposedChange, RunEffect } from './effect';
import { createTimeTest } from './moved-times';

type Pair = readonly [shown: ProposedChange, actual: ProposedChange];

/** Splits text at what could be a time or a generated key: an ISO 8601 date, a UUID, a cuid or a number. */
const VARYING_TEXT =
  /(\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?)?|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|[a-z\d]{20,}|\d+)/i;

/** Where two runs differ. It is empty if they change other records. */
interface Difference {
  readonly collection?: string;
  readonly field?: string;
}

const withoutLeadingZeros = (text: string): string => text.replace(/^0+(?=\d+$)/, '');
const movedKey = (a: unknown, b: unknown): string =>
  JSON.stringify([a, b].map(String).map(withoutLeadingZeros));
const isNamedLikeKey = (name: string): boolean => /^(ids?|pk|uuid|key)$/.test(wordsIn(name).at(-1) ?? '');

/** Compares two runs of a request, generated keys and timestamps aside. */
class RunComparison {
  private readonly isMovedTime: (a: unknown, b: unknown) => boolean;
  /** Each generated value of the first run, together with the one that took its place. */
  private readonly movedKeys = new Set<string>();

  constructor(
    private readonly stack: Stack,
    private readonly shown: RunEffect,
    private readonly actual: RunEffect,
    timezone: string,
  ) {
    this.isMovedTime = createTimeTest(shown, actual, timezone);
  }

  findDifference(): Difference | undefined {
    const counts = ({ unlisted = [] }: RunEffect): string[] =>
      unlisted.map(({ collection, action, count }) => JSON.stringify([collection, action, count])).sort();
    const pairs = this.pairChanges();
    if (!pairs || !isDeepStrictEqual(counts(this.shown), counts(this.actual))) return {};
    for (const [a, b] of pairs)
      for (const field of a.generated ?? []) this.movedKeys.add(movedKey(a.after?.[field], b.after?.[field]));
    for (const pair of pairs) {
      const difference = this.compare(pair);
      if (difference) return difference;
    }
    return undefined;
  }

  /** Pairs records that exist by their keys, and new ones by their order. Undefined if one has no counterpart. */
  private pairChanges(): Pair[] | undefined {
    const { catalog } = this.stack;
    const idOf = ({ collection, before }: ProposedChange): string =>
      (before && catalog.has(collection) && recordIdOf(catalog, collection, before)) ||
      JSON.stringify([collection, before]);
    const [shown, actual] = [this.shown, this.actual].map(({ changes }) => groupBy(changes, idOf));
    if (shown.size !== actual.size) return undefined;
    const pairs: Pair[] = [];
    for (const [id, changes] of shown) {
      const others = actual.get(id);
      if (others?.length !== changes.length) return undefined;
      changes.forEach((change, index) => pairs.push([change, others[index]]));
    }
    return pairs;
  }

  private compare([a, b]: Pair): Difference | undefined {
    const { collection } = a;
    if (!a.after !== !b.after || !isDeepStrictEqual(a.secrets, b.secrets)) return {};
    const columns = this.stack.internalCatalog.get(collection)?.schema.fields;
    const isGenerated = (field: string): boolean =>
      (columns?.[field] as ColumnField | undefined)?.generatedOn === 'write' ||
      Boolean(a.generated?.includes(field));
    // Of an update, only what it changes counts: other writers may have touched the rest.
    const fieldsOf = ({ before, after }: ProposedChange): string[] =>
      before && after ? changedFields(before, after) : Object.keys((before ?? after) as Row);

    const isSame = (field: string): boolean => {
      const isEqual = (x: Row | null, y: Row | null): boolean =>
        !x ||
        !y ||
        (isDeepStrictEqual(x[field], y[field]) && storedFormsOf(x)[field] === storedFormsOf(y)[field]);
      if (isGenerated(field)) return true;
      if (isEqual(a.after, b.after)) return isEqual(a.before, b.before);
      const [shown, actual] = [a.after?.[field], b.after?.[field]];
      if (this.isMovedTime(shown, actual)) return true;
      const mayBeKey = isNamedLikeKey(field) || isForeignKey(this.stack, collection, field);
      return isEqual(a.before, b.before) && this.isSameValue(shown, actual, mayBeKey);
    };
    const field = [...new Set([...fieldsOf(a), ...fieldsOf(b)])].find(name => !isSame(name));
    return field === undefined ? undefined : { collection, field };
  }

  /** A bare number is taken for a key only where `mayBeKey`, since a quantity may move on as a key has. */
  private isSameValue(a: unknown, b: unknown, mayBeKey: boolean): boolean {
    if (isDeepStrictEqual(a, b) || this.isMovedTime(a, b)) return true;
    if (Array.isArray(a) && Array.isArray(b))
      return a.length === b.length && a.every((item, index) => this.isSameValue(item, b[index], mayBeKey));
    if (isRecord(a) && isRecord(b)) {
      return (
        isDeepStrictEqual(Object.keys(a).sort(), Object.keys(b).sort()) &&
        Object.keys(a).every(key => this.isSameValue(a[key], b[key], isNamedLikeKey(key)))
      );
    }
    if ((mayBeKey || typeof a === 'string') && this.movedKeys.has(movedKey(a, b))) return true;
    if (typeof a !== 'string' || typeof b !== 'string') return false;
    const [parts, others] = [a, b].map(text => text.split(VARYING_TEXT));
    return (
      parts.length === others.length &&
      parts.every(
        (part, index) =>
          part === others[index] ||
          this.movedKeys.has(movedKey(part, others[index])) ||
          this.isMovedTime(part, others[index]),
      )
    );
  }
}

/** Undefined if a run has made the changes that were shown. Both must have been through `effectFromJson`. */
export function findDifference(
  stack: Stack,
  shown: RunEffect,
  actual: RunEffect,
  timezone: string,
): Difference | undefined {
  return new RunComparison(stack, shown, actual, timezone).findDifference();
}
