import { groupBy, looksSecret, type RequestedWrite, type Row } from '@coppice/core';
import type { Stack } from '../../stack/stack';
import type { WriteSummary } from './effect';
import { abridge, isSecret } from './redact';

const MAX_VALUES = 1000;
/** Above what anyone reads, and below the size of an uploaded file. */
const MAX_VALUE_LENGTH = 50_000;

/** The values of several announcements, without those that a later one repeats because a batch was tried again. */
function distinctValues(writes: readonly RequestedWrite[]): Row[] {
  const seen = new Set<string>();
  return writes.flatMap(({ values }) => {
    const texts = values.map(value => JSON.stringify(value));
    const fresh = values.filter((_, index) => !seen.has(texts[index]));
    for (const text of texts) seen.add(text);
    return fresh;
  });
}

/** Merges what a request has announced, and takes the secrets out of its values. `isMade` decides on a tentative write. */
export function summarizeWrites(
  stack: Stack,
  announced: readonly RequestedWrite[],
  isMade: (write: RequestedWrite) => boolean,
): { writes: WriteSummary[]; values: Row[][] } {
  const groups = groupBy(
    announced.filter(write => !write.isTentative || isMade(write)),
    ({ collection, kind, action }) => JSON.stringify([collection, kind, action]),
  );
  const summaries = [...groups.values()].map(group => {
    const [{ collection, kind, action }] = group;
    const all = distinctValues(group);
    const hides = (name: string): boolean =>
      kind === 'action' ? looksSecret(collection, name, 'String') : isSecret(stack, collection, name);
    const secrets = [...new Set(all.flatMap(value => Object.keys(value)))].filter(hides);
    const values = all.slice(0, MAX_VALUES).map(value => {
      const shown = Object.entries(value).filter(([name]) => !secrets.includes(name));
      return Object.fromEntries(shown.map(([name, part]) => [name, abridge(part, MAX_VALUE_LENGTH)]));
    });
    const write: WriteSummary = {
      collection,
      kind,
      action,
      fields: [...new Set(group.flatMap(({ fields }) => fields))],
      isIndirect: group.every(({ isIndirect }) => isIndirect) || undefined,
      count: group.reduce((most, { count = 0 }) => Math.max(most, count), all.length),
      secrets,
    };
    return { write, values };
  });
  return { writes: summaries.map(({ write }) => write), values: summaries.map(({ values }) => values) };
}
