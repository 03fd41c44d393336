import { type Call, type Change, CoppiceError, personOf, type Row } from '@coppice/core';
import type { Proposal, ProposedWrite } from '../../api/approvals';
import type { RecordChange } from '../../api/role-api';
import type { Grants } from '../../decorators/access/resolve-grants';
import type { RoleSchema } from '../../decorators/access/role-schema';
import { ScopeResolver } from '../../decorators/access/scope-resolver';
import { countChanges, keyOfChange } from '../../stack/changes';
import { publishChange } from '../changes/publish-change';
import { reportChanges } from '../changes/report-changes';
import { mayKnow } from '../history/visible-entries';
import { type Addressed, createCapCheck } from '../oversight/check-cap';
import { needsApproval } from '../oversight/create-oversight';
import type { Effect, ProposedChange, WriteSummary } from './effect';
import { identitiesOrRole, type ProposalHead, proposerHash } from './format';
import { proposedInScope } from './in-scope';
import { scopeText } from './preview-request';

/** `grants` includes those to collections that the role may not read, which `schema` leaves out. */
export interface RoleRights {
  readonly schema: RoleSchema;
  readonly grants?: Grants;
}

/** Whether these rights allow the write, with approval or without. */
export function mayRequest(
  grants: Grants | undefined,
  { collection, kind, action, fields, isIndirect }: WriteSummary,
): boolean {
  if (!grants || isIndirect) return true;
  const grant = grants.get(collection);
  if (!grant || !(kind === 'action' ? grant.actions.includes(action as string) : grant.allow.has(kind)))
    return false;
  return !fields.some(field => grant.hidden.has(field) || grant.readOnly.has(field));
}

/** Whether a role reads what is written, and could make each write without approval. Records are not looked at. */
export function hasRightsTo({ schema, grants }: RoleRights, { writes }: ProposalHead): boolean {
  return (
    !grants ||
    writes.every(
      write =>
        mayRequest(grants, write) &&
        !needsApproval(grants, write) &&
        (write.isIndirect || schema.views.has(write.collection)),
    )
  );
}

export const isProposer = ({ caller }: Call, { proposer }: ProposalHead): boolean =>
  proposerHash(personOf(caller)) === proposerHash(proposer);

export function addressedBy({ collection, writes }: ProposalHead): Addressed {
  return {
    named: collection,
    written: new Set(writes.flatMap(write => (write.isIndirect ? [] : write.collection))),
  };
}

/** One proposal, as one caller may see it and act on it. */
export class ProposalView {
  readonly isOwn: boolean;
  /** The caller proposed it, or shares an id or an email with who did. */
  readonly isSamePerson: boolean;
  private readonly role: RoleSchema;
  /** Each of the effect's records, as a change that leaves it as it is. */
  private readonly records: readonly ProposedChange[];
  private inScope?: Promise<Set<Change>>;

  constructor(
    private readonly viewer: RoleRights,
    private readonly call: Call,
    readonly head: ProposalHead,
    readonly effect: Effect,
  ) {
    this.role = viewer.schema;
    this.records = effect.records.map(({ record, ...rest }) => ({ ...rest, before: record, after: record }));
    this.isOwn = isProposer(call, head);
    const proposer = identitiesOrRole(head.proposer);
    this.isSamePerson = identitiesOrRole(personOf(call.caller)).some(identity => proposer.includes(identity));
  }

  /** Whether the caller could make this very request without approval: within the role's rights, caps and scopes. */
  async couldMake(): Promise<boolean> {
    if (!this.viewer.grants) return true;
    return hasRightsTo(this.viewer, this.head) && this.isWithinCaps() && (await this.isWithinScopes());
  }

  /** Lists at most `maxListed` of its changes, of its records, and of each write's values. */
  async show(maxListed = Infinity, head = this.head): Promise<Proposal> {
    const { role, effect, records, isOwn, isSamePerson } = this;
    const { writes, via, ...summary } = head;
    const allowed = await this.allowed();
    // To the proposer, a secret that does not change would confirm a guess.
    const showChange = (change: ProposedChange): RecordChange | undefined =>
      allowed.has(change)
        ? publishChange(role, change, isSamePerson ? [] : this.publicNames(change.collection, change.secrets))
        : undefined;
    const visible = records.filter(record => allowed.has(record));
    return {
      ...summary,
      via: via && mayKnow(role, via) ? via : undefined,
      isOwn,
      canDecide: summary.status === 'pending' && !isSamePerson && (await this.couldMake()),
      writes: writes.flatMap(
        (write, index) => this.showWrite(write, effect.values[index].slice(0, maxListed)) ?? [],
      ),
      ...reportChanges(role, effect, showChange, maxListed),
      ...((summary.isPartial ?? writes[0].kind === 'action') && {
        records: visible.slice(0, maxListed).map(({ collection, before }) => {
          const record = role.translatorFor(collection).recordOut(before as Row);
          return {
            collection,
            key: keyOfChange(role.views, { collection, before: record, after: null }),
            record,
          };
        }),
        recordCount: visible.length,
      }),
    };
  }

  /** What a partial proposal will change is not known, so its records count. */
  private isWithinCaps(): boolean {
    const { role, head, effect, records } = this;
    const checkCap = createCapCheck(role.stack, this.viewer.grants);
    const changes = effect.changes.filter(({ collection }) => role.stack.catalog.has(collection));
    try {
      checkCap?.(addressedBy(head), [{ ...effect, changes }]);
      if (head.isPartial) checkCap?.(addressedBy(head), [{ changes: [], unlisted: countChanges(records) }]);
      return true;
    } catch (error) {
      if (error instanceof CoppiceError) return false;
      throw error;
    }
  }

  private async isWithinScopes(): Promise<boolean> {
    const { role, call, head, effect, records } = this;
    const { written } = addressedBy(head);
    const own = [...effect.changes, ...records].filter(
      change => !change.isIncidental && written.has(change.collection),
    );
    const allowed = await this.allowed();
    if (!own.every(change => allowed.has(change))) return false;

    const [{ collection, kind, count }] = head.writes;
    const scopes = new ScopeResolver(role, call);
    if (!scopes.isScoped(collection)) return true;
    if (effect.scope !== undefined) return effect.scope === (await scopeText(role, call, collection));
    if (kind !== 'create' || own.some(change => change.collection === collection)) return true;
    // The preview did not come to the new records, so the values that were sent stand for them.
    const creates = effect.values[0].map(after => ({ collection, before: null, after }));
    return (await proposedInScope(scopes, creates)).size === count;
  }

  private showWrite(
    { collection, kind, action, count, secrets, isIndirect }: WriteSummary,
    values: readonly Row[],
  ): ProposedWrite | undefined {
    if (isIndirect || !this.role.views.has(collection)) return undefined;
    const names = this.role.translatorFor(collection);
    const secretNames = kind === 'action' ? secrets : this.publicNames(collection, secrets);
    return {
      collection,
      kind,
      action,
      values: kind === 'action' ? values : values.map(value => names.recordOut(value)),
      valueCount: count,
      secrets: secretNames.length > 0 ? secretNames : undefined,
    };
  }

  private publicNames(collection: string, fields: readonly string[] = []): string[] {
    return fields.flatMap(field => this.role.views.get(collection)?.byInner.get(field)?.outer ?? []);
  }

  /** The changes and the records that the caller may see. It is worked out once, so a decision does not alter it. */
  private allowed(): Promise<Set<Change>> {
    const { role, call, effect, records } = this;
    return (this.inScope ??= proposedInScope(new ScopeResolver(role, call), [...effect.changes, ...records]));
  }
}
