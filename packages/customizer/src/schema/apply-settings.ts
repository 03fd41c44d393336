import { type ColumnField, isScalarType, type Operator, operatorsFor, printType, quote } from '@coppice/core';
import { checkOperand } from '../checks/check-operand';
import { checkConstant } from '../checks/check-type';
import { setupError } from '../checks/setup-errors';
import type { CollectionConfig, FieldSettings } from './collection-config';
import { derivationsFrom } from './derive-operators';

function assertOperatorApplies({ columnType }: ColumnField, operator: Operator): void {
  if (!operatorsFor(columnType).has(operator))
    throw setupError(`${operator} has no meaning for a ${printType(columnType)} field.`);
}

function filterOperators(
  column: ColumnField,
  { operators, emulatesFiltering }: FieldSettings,
): ReadonlySet<Operator> {
  for (const [operator, handler] of operators) if (!handler) assertOperatorApplies(column, operator);
  return new Set([
    ...column.filterOperators,
    ...operators.keys(),
    ...derivationsFrom(operators.keys(), column.columnType).keys(),
    ...(emulatesFiltering ? operatorsFor(column.columnType) : []),
  ]);
}

function sortability(column: ColumnField, { sorting }: FieldSettings): Partial<ColumnField> {
  if (sorting === undefined) return {};
  if (sorting === 'disabled') return { isSortable: false };
  if (sorting !== 'emulated') return { isSortable: true, isSortReplaced: true };
  if (!isScalarType(column.columnType))
    throw setupError(`A ${printType(column.columnType)} field has no order to sort by.`);
  return { isSortable: true, isSortReplaced: false };
}

/** An override or a write handler may store a value in another way, so the source's limits do not bind it. */
function withOwnWrites(
  { overrides, settings }: CollectionConfig,
  name: string,
  column: ColumnField,
): ColumnField {
  if (!column.deniedWrites) return column;
  const isReplaced = (write: 'create' | 'update'): boolean =>
    Boolean(settings.get(name)?.writer ?? (write === 'create' ? overrides.Create : overrides.Update));
  const deniedWrites = column.deniedWrites.filter(write => !isReplaced(write));
  return { ...column, deniedWrites: deniedWrites.length > 0 ? deniedWrites : undefined };
}

function generation({ generator }: FieldSettings): Partial<ColumnField> {
  if (!generator) return {};
  const generatedOn = generator === 'updatedAt' || generator === 'lockVersion' ? 'write' : 'create';
  return { generatedOn, hasDefault: true, defaultValue: undefined };
}

function checkedChoices(column: ColumnField, { choices }: FieldSettings): Partial<ColumnField> {
  if (!choices) return {};
  if (!['Number', 'String', 'Enum'].includes(column.columnType as string))
    throw setupError(`A ${printType(column.columnType)} field cannot be an enum.`);
  return { choices: choices.map(({ value, label }) => ({ value: checkConstant(column, value), label })) };
}

/** Applies a field's settings (write handler, operators, sorting, rules) to its column. */
export function applySettings(config: CollectionConfig, name: string, column: ColumnField): ColumnField {
  const settings = config.settings.get(name);
  const isOverridden = config.overrides.Create !== undefined || config.overrides.Update !== undefined;
  const isStored = !config.addedFields.has(name);
  // A view's columns are read-only only because the source cannot write them. An override can.
  const base =
    isOverridden && isStored && config.stored.schema.isReadOnly
      ? { ...column, isReadOnly: false }
      : withOwnWrites(config, name, column);
  if (!settings) return base;
  if (settings.binaryMode && column.columnType !== 'Binary')
    throw setupError(`${quote(name)} is not a Binary field.`);
  const validation = settings.rules.map(({ operator, value }) => {
    assertOperatorApplies(column, operator);
    return { operator, value: checkOperand(column, name, operator, value) };
  });
  return {
    ...base,
    ...sortability(column, settings),
    ...generation(settings),
    ...checkedChoices(column, settings),
    allowNull: base.allowNull || settings.isNullable === true,
    isReadOnly: settings.writer === undefined ? base.isReadOnly : settings.writer === null,
    filterOperators: filterOperators(column, settings),
    validation,
  };
}
