import { AGGREGATE_OPERATIONS, kindOf, quote } from '@coppice/core';
import { toEdges } from '@coppice/model';
import type {
  ExternalRelationDefinition,
  FieldDefinition,
  ForeignKeyDefinition,
  OriginKeyDefinition,
  ImportDefinition,
  LoaderDefinition,
  RollupDefinition,
  SqlFieldDefinition,
} from '../face/definitions';
import type { KeyFields } from '../face/public-schema';
import { checkType } from './check-type';
import type { Addition, Draft } from './draft';
import { expectFunction, expectName, expectOneOf, expectOptions, mistake } from './mistakes';
import { ref, sql, SqlFragment } from './sql-fragment';

export function addTo(draft: Draft, name: string, addition: Addition): void {
  expectName('A field’s name', name);
  const served = draft.served.get(name);
  if (served?.type === 'OneToMany' && served.isExtra) draft.served.delete(name);
  if (draft.served.has(name) || draft.additions.has(name)) {
    throw mistake(`${quote(draft.name)} already has a field ${quote(name)}. Choose another name.`);
  }
  draft.additions.set(name, addition);
  if (addition.kind === 'loader') draft.hidden.add(name);
}

export function computedField(definition: FieldDefinition): Addition {
  expectOptions(definition, ['columnType', 'dependencies', 'getValues', 'enumValues', 'defaultValue'], {
    allowsOthers: true,
  });
  expectFunction('getValues', definition.getValues);
  return {
    kind: 'computed',
    type: checkType(definition),
    defaultValue: definition.defaultValue,
    edges: edgesOf(definition.dependencies),
    getValues: (records, context) => definition.getValues(records, context),
  };
}

export function loader(definition: LoaderDefinition): Addition {
  expectOptions(definition, ['dependencies', 'key', 'load']);
  expectFunction('key', definition.key);
  expectFunction('load', definition.load);
  return {
    kind: 'loader',
    edges: edgesOf(definition.dependencies),
    key: definition.key,
    load: definition.load,
  };
}

function edgesOf(dependencies: FieldDefinition['dependencies']): ReturnType<typeof toEdges> {
  if (!Array.isArray(dependencies))
    throw mistake(`dependencies must be a list, not ${kindOf(dependencies)}.`);
  return toEdges(dependencies);
}

export function rollup(definition: RollupDefinition): Addition {
  expectOptions(definition, ['relation', 'operation', 'field', 'conditionTree']);
  expectName('relation', definition.relation);
  expectOneOf('operation', definition.operation, AGGREGATE_OPERATIONS);
  return { kind: 'rollup', ...definition };
}

export function sqlField(definition: SqlFieldDefinition): Addition {
  expectOptions(definition, ['columnType', 'enumValues', 'sql']);
  expectFunction('sql', definition.sql);
  const fragment = definition.sql(sql, ref);
  if (!(fragment instanceof SqlFragment)) throw mistake(`sql must return sql\`…\`, not ${kindOf(fragment)}.`);
  return { kind: 'sql', expression: { ...checkType(definition), parts: fragment.parts } };
}

export function importedField(definition: ImportDefinition): Addition {
  expectOptions(definition, ['path', 'readonly']);
  expectName('path', definition.path);
  return { kind: 'import', ...definition };
}

export function externalRelation(draft: Draft, definition: ExternalRelationDefinition): Addition {
  expectOptions(definition, ['schema', 'dependencies', 'listRecords']);
  expectFunction('listRecords', definition.listRecords);
  return computedField({
    columnType: [definition.schema],
    dependencies: definition.dependencies ?? draft.stored.schema.primaryKey,
    getValues: (records, context) => records.map(async record => definition.listRecords(record, context)),
  });
}

/** The fields of one end of a relation; those of the primary key of `owner` where none are named. */
function keyFieldsOf(option: string, given: KeyFields | undefined, owner?: Draft): string[] {
  const names = [given ?? owner?.stored.schema.primaryKey ?? []].flat();
  if (names.length === 0)
    throw mistake(`${option} is needed${owner ? `, as ${quote(owner.name)} has no primary key` : ''}.`);
  for (const name of names) expectName(option, name);
  return names;
}

export function manyToOne(foreign: Draft, definition: ForeignKeyDefinition): Addition {
  expectOptions(definition, ['foreignKey', 'foreignKeyTarget']);
  const localFields = keyFieldsOf('foreignKey', definition.foreignKey);
  const foreignFields = keyFieldsOf('foreignKeyTarget', definition.foreignKeyTarget, foreign);
  return {
    kind: 'relation',
    relation: { type: 'ManyToOne', foreignCollection: foreign.name, localFields, foreignFields },
  };
}

export function oneTo(
  type: 'OneToOne' | 'OneToMany',
  own: Draft,
  foreign: Draft,
  definition: OriginKeyDefinition,
): Addition {
  expectOptions(definition, ['originKey', 'originKeyTarget']);
  const localFields = keyFieldsOf('originKeyTarget', definition.originKeyTarget, own);
  const foreignFields = keyFieldsOf('originKey', definition.originKey);
  return {
    kind: 'relation',
    relation: { type, foreignCollection: foreign.name, localFields, foreignFields },
  };
}

export function manyToMany(
  own: Draft,
  foreign: Draft,
  junction: Draft,
  definition: OriginKeyDefinition & ForeignKeyDefinition,
): Addition {
  expectOptions(definition, ['originKey', 'originKeyTarget', 'foreignKey', 'foreignKeyTarget']);
  return {
    kind: 'relation',
    relation: {
      type: 'ManyToMany',
      foreignCollection: foreign.name,
      localFields: keyFieldsOf('originKeyTarget', definition.originKeyTarget, own),
      foreignFields: keyFieldsOf('foreignKeyTarget', definition.foreignKeyTarget, foreign),
      through: {
        collection: junction.name,
        localFields: keyFieldsOf('originKey', definition.originKey),
        foreignFields: keyFieldsOf('foreignKey', definition.foreignKey),
      },
    },
  };
}

export function addNamed<T>(kind: string, named: Map<string, T>, name: string, value: T): void {
  expectName(`The name of the ${kind}`, name);
  if (named.has(name)) throw mistake(`Another ${kind} has that name.`);
  named.set(name, value);
}
