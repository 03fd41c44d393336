import { isScalarType, operatorsFor } from '@coppice/core';
import {
  afterCustomizations,
  type CollectionConfig,
  type CollectionCustomizer,
  type Customizer,
} from '@coppice/customizer';

/** A key is shown in hexadecimal, and other binary data as a data URI. A foreign key follows the key that it refers to. */
function showBinaryAsText(collection: CollectionCustomizer, { settings }: CollectionConfig): void {
  const fields = Object.entries(collection.schema.fields);
  const foreignKeys = fields.flatMap(([, field]) => (field.type === 'ManyToOne' ? field.foreignKey : []));
  const targets = fields.flatMap(([, field]) => ('originKeyTarget' in field ? field.originKeyTarget : []));
  for (const [name, field] of fields) {
    if (field.type !== 'Column' || field.columnType !== 'Binary' || settings.get(name)?.binaryMode) continue;
    if (!foreignKeys.includes(name))
      collection.replaceFieldBinaryMode(
        name,
        field.isPrimaryKey || targets.includes(name) ? 'hex' : 'datauri',
      );
  }
}

/** A plugin may ask to emulate everything for every field, also where its type has no such order or operator. */
function dropEmptyEmulation(collection: CollectionCustomizer, { settings }: CollectionConfig): void {
  const { fields } = collection.schema;
  for (const [name, own] of settings) {
    const field = fields[name];
    if (field?.type !== 'Column') continue;
    if (own.sorting === 'emulated' && !isScalarType(field.columnType)) own.sorting = undefined;
    for (const [operator, handler] of own.operators)
      if (!handler && !operatorsFor(field.columnType).has(operator)) own.operators.delete(operator);
  }
}

/** A plugin that does for every collection what Forest Admin does unasked. */
export function forestDefaults(agent: Customizer): void {
  afterCustomizations(agent, 'the defaults of coppice/forest', configs => {
    for (const config of configs.values())
      for (const apply of [showBinaryAsText, dropEmptyEmulation])
        apply(agent.getCollection(config.name), config);
  });
}
