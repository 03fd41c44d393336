import { groupBy, type RelationField, relationsOf } from '@coppice/core';
import { type CollectionConfig, type CollectionConfigs, referencesAlong } from '@coppice/customizer';
import type { Sampler } from '../database/create-sampler';
import type { Column, IsForeignKey, Table } from '../database/table';
import type { Finding, Kind } from '../finding';
import { FieldNames } from './field-names';
import { findJunctions } from './find-junctions';
import { findPolymorphic } from './find-polymorphic';
import { findReferences, type Reference } from './find-references';
import { findSubtypes } from './find-subtypes';
import { splitKeyName } from './guess-targets';
import { TableIndex } from './table-index';
import { polymorphicFinding, referenceFindings } from './to-findings';

function relationsIn({ stored, addedFields }: CollectionConfig): RelationField[] {
  const added = [...addedFields.values()].flatMap(field => (field.kind === 'relation' ? field.relation : []));
  return [...relationsOf(stored.schema).map(([, relation]) => relation), ...added];
}

/** The foreign keys that the database or the application has declared, by their columns. Only a plain one has a target. */
function declaredKeys(
  tables: readonly Table[],
  configs: CollectionConfigs,
): Map<Column, Pick<Reference, 'table' | 'target'> | undefined> {
  const byName = new Map(tables.map(table => [table.name, table]));
  const columnIn = (table: Table | undefined, name: string): Column | undefined =>
    table?.columns.find(column => column.name === name);
  const declared = new Map<Column, Pick<Reference, 'table' | 'target'> | undefined>();
  const references = [...configs.values()].flatMap(config =>
    relationsIn(config).flatMap(relation => referencesAlong(config.name, relation)),
  );
  for (const { collection, fields, target, targets, discriminator } of references) {
    const [table, other] = [byName.get(collection), byName.get(target)];
    const key = fields.length === 1 && !discriminator ? columnIn(other, targets[0]) : undefined;
    for (const column of fields.flatMap(name => columnIn(table, name) ?? []))
      declared.set(
        column,
        table && other && key ? { table, target: { table: other, key } } : declared.get(column),
      );
  }
  return declared;
}

/** The relations that the tables' names and data show and that nothing has declared, within each data source. */
export async function findRelations(
  tables: readonly Table[],
  configs: CollectionConfigs,
  isOn: (kind: Kind) => boolean,
  sampler: Sampler,
): Promise<{ findings: Finding[]; isForeignKey: IsForeignKey }> {
  const declared = declaredKeys(tables, configs);
  const undeclared = (table: Table): Column[] => table.columns.filter(column => !declared.has(column));
  const names = new FieldNames();
  const findings: Finding[] = [];
  const ends = [...declared].flatMap(([column, end]) =>
    end ? { ...end, column, stem: splitKeyName(column).stem } : [],
  );
  const later: (() => Finding[])[] = [];

  for (const own of groupBy(tables, table => table.config.source).values()) {
    const index = new TableIndex(own, await findSubtypes(own, sampler));
    const pairs = (await findPolymorphic(index, undeclared, sampler)).filter(({ isRefuted }) => !isRefuted);
    const plain = (table: Table): Column[] =>
      undeclared(table).filter(column => !pairs.some(pair => pair.column === column));
    const declaredCount = own.flatMap(table => table.columns).filter(column => declared.has(column)).length;
    const references = isOn('relations') ? await findReferences(index, plain, declaredCount, sampler) : [];
    const sure = references.filter(({ doubt }) => !doubt);
    const hasRivals = (reference: Reference): boolean =>
      [...sure, ...ends].some(
        other =>
          other.column !== reference.column &&
          other.table === reference.table &&
          other.target.table === reference.target.table,
      );
    // The surest relations choose their names first.
    for (const reference of [
      ...sure.filter(({ isNamed }) => isNamed),
      ...sure.filter(({ isNamed }) => !isNamed),
    ])
      findings.push(...referenceFindings(reference, hasRivals(reference), names));
    if (isOn('polymorphic')) findings.push(...pairs.map(pair => polymorphicFinding(pair, names)));
    later.push(() =>
      references.flatMap(reference =>
        reference.doubt ? referenceFindings(reference, hasRivals(reference), names) : [],
      ),
    );
    ends.push(...sure);
  }

  const relations = [...configs.values()].flatMap(relationsIn);
  const junctions = new Set(
    relations.flatMap(relation => (relation.type === 'ManyToMany' ? relation.through.collection : [])),
  );
  if (isOn('manyToMany'))
    findings.push(
      ...findJunctions(
        ends.filter(({ stem }) => stem.length > 0),
        junctions,
        names,
      ),
    );
  const keys = new Set([...declared.keys(), ...ends.map(({ column }) => column)]);
  return {
    findings: [...findings, ...later.flatMap(find => find())],
    isForeignKey: column => keys.has(column),
  };
}
