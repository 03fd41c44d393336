import { hash } from 'node:crypto';
import {
  type Catalog,
  CoppiceError,
  type Decision,
  identitiesOf,
  type Person,
  type ProposalStatus,
  type ProposalSummary,
  type Row,
} from '@coppice/core';
import { recordFromJson, recordToJson } from '../changes/record-json';
import type { Effect, WriteSummary } from './effect';

/**
 * Stored rows must stay readable, so a change to what this file, `seal.ts` or the agent's `stored-request.ts` writes needs
 * a new format number. Every format keeps the meaning of `id`, `format`, `status`, `created_at` and `expires_at`.
 */
export const FORMAT = 1;

/** A proposal without its two large columns. */
export interface ProposalHead extends ProposalSummary {
  readonly writes: readonly WriteSummary[];
}

export const HEAD_COLUMNS = Object.freeze([
  'id',
  'format',
  'status',
  'created_at',
  'expires_at',
  'summary',
  'decision',
]);

/** What a person is recognized by. Callers with no id and no email are told apart by name and role. */
export function identitiesOrRole(person: Person): string[] {
  const identities = identitiesOf(person);
  return identities.length > 0 ? identities : [JSON.stringify([person.name, person.role])];
}

export const proposerHash = (person: Person): string => hash('sha256', identitiesOrRole(person)[0]);

export function encodeHead({ id, status, createdAt, expiresAt, ...summary }: ProposalHead): Row {
  return {
    id,
    format: FORMAT,
    status,
    created_at: createdAt,
    expires_at: expiresAt,
    proposer_hash: proposerHash(summary.proposer),
    summary: JSON.stringify(summary),
  };
}

export function decodeHead(row: Row): ProposalHead {
  if (row.format !== FORMAT) {
    throw new CoppiceError(
      'refused',
      `This proposal is in format ${String(row.format)}, and this version of Coppice reads format ${FORMAT}. Upgrade it.`,
    );
  }
  const [status, expiresAt] = [row.status as ProposalStatus, row.expires_at as string];
  return {
    id: row.id as string,
    status: status === 'pending' && expiresAt <= new Date().toISOString() ? 'expired' : status,
    createdAt: row.created_at as string,
    expiresAt,
    ...(JSON.parse(row.summary as string) as Pick<ProposalHead, 'proposer' | 'writes'>),
    decision: row.decision === null ? undefined : (JSON.parse(row.decision as string) as Decision),
  };
}

function mapRecords(
  effect: Effect,
  writes: readonly WriteSummary[],
  map: (record: Row, collection: string) => Row,
): Effect {
  return {
    ...effect,
    changes: effect.changes.map(change => {
      const { collection, before, after } = change;
      return { ...change, before: before && map(before, collection), after: after && map(after, collection) };
    }),
    records: effect.records.map(item => ({ ...item, record: map(item.record, item.collection) })),
    values: effect.values.map((values, index) => {
      const { kind, collection } = writes[index];
      return kind === 'action' ? values : values.map(value => map(value, collection));
    }),
  };
}

export function effectToJson(effect: Effect, writes: readonly WriteSummary[]): string {
  return JSON.stringify(mapRecords(effect, writes, recordToJson));
}

export function effectFromJson(catalog: Catalog, text: string, writes: readonly WriteSummary[]): Effect {
  return mapRecords(JSON.parse(text) as Effect, writes, (json, collection) =>
    recordFromJson(catalog, collection, json),
  );
}
