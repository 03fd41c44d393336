import { groupBy } from '@coppice/core';
import pluralize from 'pluralize';
import type { Finding, Kind } from '../finding';

const MAX_LISTED = 6;

/** What to call the findings of each kind, when they are counted. */
const NOUNS: Record<Kind, string> = {
  relations: 'relation',
  polymorphic: 'polymorphic relation',
  manyToMany: 'many-to-many relation',
  timestamps: 'timestamped table',
  lockVersions: 'lock version',
  generatedValues: 'generated value',
  softDelete: 'soft-delete table',
  secrets: 'secret',
  enums: 'enum',
  bookkeeping: 'bookkeeping table',
  display: 'display setting',
};

const applied = (findings: readonly Finding[]): Finding[] => findings.filter(({ doubt }) => !doubt);

/** Such as `12 relations, 3 secrets`. */
export function listKinds(findings: readonly Finding[]): string {
  // The way back along a relation is not another one.
  const byKind = groupBy(
    applied(findings).filter(({ call }) => call[0] !== 'addOneToOneRelation'),
    ({ kind }) => kind,
  );
  return Object.entries(NOUNS)
    .flatMap(([kind, noun]) =>
      byKind.has(kind as Kind) ? pluralize(noun, byKind.get(kind as Kind)?.length, true) : [],
    )
    .join(', ');
}

function line(label: string, names: readonly string[]): string[] {
  const more = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : '';
  return names.length > 0 ? [`  ${label}: ${names.slice(0, MAX_LISTED).join(', ')}${more}.`] : [];
}

/** A few lines on what was inferred. They name what callers would otherwise miss: fields, records and tables. */
export function summarize(findings: readonly Finding[]): string {
  const calls = (method: string): Finding[] => applied(findings).filter(({ call }) => call[0] === method);
  const doubtful = findings.length - applied(findings).length;
  return [
    `Inferred from conventions: ${listKinds(findings) || 'nothing'}.`,
    ...line(
      'Secret',
      calls('setFieldSecret').map(({ collection, call }) => `${collection}.${String(call[1])}`),
    ),
    ...line(
      'Soft delete',
      calls('setSoftDelete').map(({ collection }) => collection),
    ),
    ...line(
      'Left out',
      calls('removeCollection').map(({ collection }) => collection),
    ),
    ...(doubtful > 0
      ? [
          `  Not applied: ${pluralize('doubtful guess', doubtful, true)}, which coppice init writes as comments.`,
        ]
      : []),
  ].join('\n');
}
