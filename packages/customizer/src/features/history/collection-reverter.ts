import { isDeepStrictEqual } from 'node:util';
import {
  allOf,
  type Call,
  type Change,
  type Collection,
  type ColumnField,
  CoppiceError,
  getCollection,
  inSavepoint,
  type KeyedPatch,
  keyOf,
  keyText,
  matchType,
  not,
  type Row,
  setStoredForms,
  StillReferencedError,
  storedFormsOf,
} from '@coppice/core';
import type { DecoratedCollection } from '../../api/decorated-collection';
import { withLockVersion } from '../../decorators/generated/with-lock-version';
import { configOf } from '../../schema/collection-config';
import { changedFields, recordIdOf } from '../../stack/changes';
import { matchForeignKeys } from '../../stack/foreign-keys';
import { parentKeyPaths } from '../../stack/loose-keys';
import { referencesTo } from '../../stack/references';
import type { Stack } from '../../stack/stack';
import { StoredRecords } from '../../stack/stored-records';
import { oneByOne } from '../../stack/update-each';
import { cannotRevert } from '../changes/cannot-revert';
import type { UndoStep } from './order-undo';
import { removeTriggeredChildren } from './remove-triggered-children';

function pick(record: Row, fields: readonly string[]): Row {
  const forms = Object.entries(storedFormsOf(record)).filter(([field]) => fields.includes(field));
  return setStoredForms(Object.fromEntries(fields.map(field => [field, record[field]])), forms);
}

/** Undoes changes in one collection. It writes stored values directly, so no handler or hook runs. */
export class CollectionReverter {
  private readonly stored: Collection;
  private readonly records: StoredRecords;
  /** The same collection, with its writes logged. */
  private readonly target: DecoratedCollection;
  /** It goes on counting up, or a form that the application has open could match it again. */
  private readonly lockVersion?: string;

  constructor(
    private readonly stack: Stack,
    private readonly call: Call,
    private readonly name: string,
  ) {
    const { stored, settings } = configOf(stack.configs, name);
    this.stored = stored;
    this.records = new StoredRecords(this.stored);
    this.lockVersion = [...settings].find(([, { generator }]) => generator === 'lockVersion')?.[0];
    const logged = getCollection(stack.levels.source, name);
    this.target = this.lockVersion === undefined ? logged : withLockVersion(logged, this.lockVersion);
  }

  /**
   * Locks the records, and refuses unless each is still as the change left it. `putBack` has the states that undoing later
   * changes has just restored. A timestamp or a revision that the database renewed then does not count as a change.
   */
  async assertUnchanged(
    net: readonly Change[],
    putBack: ReadonlyMap<string | undefined, Row>,
  ): Promise<void> {
    const keyed = net.filter(change => this.hasKey(change));
    const current = await this.records.reload(
      this.call,
      keyed.map(({ before, after }) => (after ?? before) as Row),
      true,
    );
    const isUnchanged = ({ before, after }: Change): boolean => {
      const record = current((after ?? before) as Row);
      if (!after || !record) return !after && !record;
      const differing = this.differingFields(after, record);
      const restored = putBack.get(recordIdOf(this.stack.catalog, this.name, after));
      if (!restored) return differing.length === 0;
      return !this.differingFields(after, restored).some(field => differing.includes(field));
    };
    if (!keyed.every(isUnchanged))
      throw cannotRevert('one of its records has changed since. Revert the later change first');
  }

  /** Deletes records that the change created, unless others now refer to them. */
  async remove(steps: readonly UndoStep[]): Promise<void> {
    if (!steps.every(({ change }) => this.hasKey(change))) {
      throw cannotRevert(
        'it added rows to a table without a primary key, where they cannot be told from others',
      );
    }
    const created = steps.map(({ change }) => change.after as Row);
    const own = this.records.byKeys(created);
    for (const reference of referencesTo(this.stack, this.name)) {
      const { collection, fields, targets } = reference;
      const { stored } = configOf(this.stack.configs, collection);
      if (
        stored.isView ||
        !fields.every(field => field in stored.schema.fields) ||
        !targets.every(field => field in this.stored.schema.fields)
      )
        continue;
      const referring = matchForeignKeys(
        this.stack.internalCatalog,
        collection,
        parentKeyPaths(this.stack.internalCatalog, reference),
        created.map(record => keyOf(record, targets)),
      );
      const conditionTree = allOf([
        referring,
        matchType(reference.discriminator),
        collection === this.name ? not(own.conditionTree) : undefined,
      ]);
      const found = await stored.list(this.call, { conditionTree, page: { limit: 1 } }, fields);
      if (found.length > 0) throw cannotRevert('other records now refer to one that it created');
    }
    const remove = (call: Call): Promise<number> => this.target.delete(call, own);
    const isTree =
      created.length > 1 &&
      referencesTo(this.stack, this.name).some(({ collection }) => collection === this.name);
    if (!isTree) return void (await remove(this.call));
    try {
      await inSavepoint(this.call, remove);
    } catch (error) {
      if (!(error instanceof StillReferencedError)) throw error;
      // MySQL checks foreign keys row by row, so each record must go before the one that it was created after.
      for (const record of created) await this.target.delete(this.call, this.records.byKeys([record]));
    }
  }

  /** Creates the records that the change deleted. `restored` gathers the ids of all that the revert has put back. */
  async restore(steps: readonly UndoStep[], restored: Set<string | undefined>): Promise<void> {
    const { primaryKey } = this.records;
    const given = steps.map(({ change, postponed }) => {
      const before = change.before as Row;
      const fields = Object.keys(before).filter(
        field => primaryKey.length === 0 || primaryKey.includes(field) || this.isWritable(field, 'create'),
      );
      return {
        ...pick(
          before,
          fields.filter(field => !postponed.includes(field)),
        ),
        ...Object.fromEntries(postponed.map(field => [field, null])),
      };
    });
    const created = await this.target.create(this.call, given);
    for (const record of created) restored.add(recordIdOf(this.stack.catalog, this.name, record));
    if (this.stored.triggeredBy?.includes('create') && primaryKey.length > 0)
      await removeTriggeredChildren(this.stack, this.call, this.name, created, restored);
  }

  /** Undoes updates. A record without a key is left to the cascade that changed it, which may change it back. */
  reset(steps: readonly UndoStep[]): Promise<void> {
    return this.patch(
      steps
        .filter(({ change }) => this.hasKey(change))
        .map(({ change, postponed }) => {
          const [before, after] = [change.before as Row, change.after as Row];
          return this.patchBack(
            before,
            after,
            changedFields(before, after).filter(field => !postponed.includes(field)),
          );
        }),
    );
  }

  /**
   * Puts back what is still missing after every step: postponed foreign keys, and values that the steps' own cascades and
   * triggers have changed again, such as a counter of children.
   */
  async settle(net: readonly Change[]): Promise<void> {
    const differences = await this.differences(net);
    await this.patch(
      differences.map(({ change, current, fields }) => {
        // A restored record gets back the dates that an insert trigger has replaced, such as that of its creation.
        const stale = change.after ? fields.filter(field => !this.isTimestamp(field)) : fields;
        return this.patchBack(change.before as Row, current, stale);
      }),
    );
  }

  /** Refuses unless every record is as it was before the change. */
  async assertRestored(net: readonly Change[]): Promise<void> {
    for (const { change, current, fields } of await this.differences(net)) {
      // A trigger may count revisions or renew a token on every write. That moves a value on, and does not hold it back.
      const isRevision = (field: string): boolean =>
        this.hasTriggers &&
        ['Number', 'Uuid'].includes(this.column(field).columnType as string) &&
        !isDeepStrictEqual(current[field], change.after?.[field]);
      // What a restore had to leave out is lost, unless the database generates it, as it does a period's start.
      const wasLeftOut = (field: string): boolean =>
        !change.after &&
        !this.isWritable(field, 'create') &&
        (this.column(field).deniedWrites !== undefined || !this.isTimestamp(field));
      const lost = fields.filter(
        field => wasLeftOut(field) || !(this.isTimestamp(field) || isRevision(field)),
      );
      if (lost.some(field => this.isWritable(field)))
        throw cannotRevert(
          'the database did not store one of the old values as it was, perhaps because of a trigger',
        );
      if (lost.length > 0)
        throw cannotRevert('a record has a read-only column whose value cannot be put back');
    }

    const keyless = net.flatMap(change => (change.before && !this.hasKey(change) ? [change.before] : []));
    if (!keyless.every(await this.records.findByValues(this.call, keyless))) {
      throw cannotRevert(
        'it changed rows of a table without a primary key, where they cannot be told from others',
      );
    }
  }

  /** A new record is logged without stored forms, as is any in format 1. So only a form that was recorded must match. */
  private differingFields(recorded: Row, current: Row): string[] {
    return changedFields(recorded, current).filter(
      field =>
        field !== this.lockVersion &&
        (field in storedFormsOf(recorded) || !isDeepStrictEqual(recorded[field], current[field])),
    );
  }

  /** The records that differ from their state before the change. */
  private async differences(
    net: readonly Change[],
  ): Promise<{ change: Change; current: Row; fields: string[] }[]> {
    const keyed = net.filter(change => change.before && this.hasKey(change));
    // A cascade gives a loose foreign key its parent's spelling, and that may be part of the record's own key.
    const { primaryKey } = this.records;
    const keys = keyed.map(({ before }) => keyOf(before as Row, primaryKey));
    const spelled = ((await this.stored.resolveKeys?.(this.call, primaryKey, keys)) ?? keys).map(key =>
      Object.fromEntries(primaryKey.map((field, index) => [field, key[index]])),
    );
    const currentOf = await this.records.reload(this.call, spelled);

    return keyed.flatMap((change, index) => {
      const current = currentOf(spelled[index]);
      if (!current) throw cannotRevert('the database did not put one of its records back under its old key');
      const fields = this.differingFields(change.before as Row, current);
      return fields.length > 0 ? { change, current, fields } : [];
    });
  }

  /** In one batch if possible, and one by one if a key or a unique value moves between the records. */
  private async patch(all: readonly KeyedPatch[]): Promise<void> {
    const patches = all.filter(({ patch }) => Object.keys(patch).length > 0);
    const isBatch =
      patches.length > 1 &&
      new Set(patches.map(({ key }) => keyText(key))).size === patches.length &&
      !patches.some(({ patch }) => this.records.primaryKey.some(field => Object.hasOwn(patch, field)));
    try {
      if (isBatch) return await inSavepoint(this.call, call => this.target.updateEach(call, patches));
    } catch (error) {
      if (!(error instanceof CoppiceError) || error.status >= 500) throw error;
    }
    await oneByOne(this.target)(this.call, patches);
  }

  private patchBack(before: Row, current: Row, fields: readonly string[]): KeyedPatch {
    return {
      key: keyOf(current, this.records.primaryKey),
      patch: pick(
        before,
        fields.filter(field => field !== this.lockVersion && this.isWritable(field)),
      ),
    };
  }

  /** A date that the database may renew on any write. */
  private isTimestamp(field: string): boolean {
    return this.column(field).columnType === 'Date' && (this.hasTriggers || !this.isWritable(field));
  }

  private hasKey({ before, after }: Change): boolean {
    return recordIdOf(this.stack.catalog, this.name, (before ?? after) as Row) !== undefined;
  }

  private get hasTriggers(): boolean {
    return Boolean(this.stored.triggeredBy?.length);
  }

  private column(field: string): ColumnField {
    return this.stored.schema.fields[field] as ColumnField;
  }

  private isWritable(field: string, write: 'create' | 'update' = 'update'): boolean {
    const { isReadOnly, deniedWrites } = this.column(field);
    return !isReadOnly && !deniedWrites?.includes(write);
  }
}
