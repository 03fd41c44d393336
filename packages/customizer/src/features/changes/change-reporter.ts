import { type Call, type Change, groupBy, type Row, type WriteEffects } from '@coppice/core';
import type { ChangeReport, RecordChange } from '../../api/role-api';
import { wasInScope } from '../../decorators/access/records-in-scope';
import type { RoleSchema } from '../../decorators/access/role-schema';
import { ScopeResolver } from '../../decorators/access/scope-resolver';
import { netChangesOf } from '../../stack/changes';
import { publishChange } from './publish-change';
import { reportChanges, summarizeJournal } from './report-changes';

type Side = 'before' | 'after';

/** Turns a transaction's journal into what one caller may know of it. */
export class ChangeReporter {
  private readonly net: readonly Change[];
  private readonly outOfScope = new Set<Change>();

  constructor(
    private readonly role: RoleSchema,
    private readonly journal: readonly WriteEffects[],
  ) {
    this.net = netChangesOf(role.stack.catalog, journal);
  }

  /** Hides the changes whose `side` is out of the caller's scope. The database must hold that side now. */
  checkCurrent(call: Call, side: Side): Promise<void> {
    return this.check(call, side, (scopes, collection, changes) =>
      scopes.outside(
        collection,
        changes.map(change => change[side] as Row),
      ),
    );
  }

  /**
   * The same for the states before a write that is not rolled back, by their stored columns. If the scope needs more, then
   * an updated record is judged by its present state alone, and a deleted one is shown only if the caller selected it.
   */
  checkPast(call: Call): Promise<void> {
    return this.check(call, 'before', async (scopes, collection, changes) => {
      const isInScope = await scopes.snapshotTest(collection);
      return changes.flatMap(({ before, after }) =>
        (isInScope ? isInScope(before as Row) : (after ?? wasInScope(scopes, collection, before as Row)))
          ? []
          : [before as Row],
      );
    });
  }

  report(maxListed?: number): ChangeReport {
    const { role, net, journal, outOfScope } = this;
    const show = (change: Change): RecordChange | undefined =>
      outOfScope.has(change) ? undefined : publishChange(role, change);
    return reportChanges(role, summarizeJournal(net, journal), show, maxListed);
  }

  private async check(
    call: Call,
    side: Side,
    findOutside: (scopes: ScopeResolver, collection: string, changes: readonly Change[]) => Promise<Row[]>,
  ): Promise<void> {
    const scopes = new ScopeResolver(this.role, call);
    const candidates = this.net.filter(
      change => change[side] && scopes.isScoped(change.collection) && !this.outOfScope.has(change),
    );
    for (const [collection, changes] of groupBy(candidates, change => change.collection)) {
      const outside = new Set(await findOutside(scopes, collection, changes));
      for (const change of changes) if (outside.has(change[side] as Row)) this.outOfScope.add(change);
    }
  }
}
