import { type ColumnField, isScalarType, type Operator, operatorsFor, printType, quote } from '@coppice/core';
import { derivationsFrom } from '../filtering/derivations';
import { checkOperand } from '../input/check-operand';
import type { Draft, FieldSettings } from './draft';
import { mistake } from './mistakes';

function expectMeaning({ columnType }: ColumnField, operator: Operator): void {
  if (!operatorsFor(columnType).has(operator))
    throw mistake(`${operator} has no meaning for a ${printType(columnType)} field.`);
}

function filterOperators(
  column: ColumnField,
  { operators, emulatesFiltering }: FieldSettings,
): ReadonlySet<Operator> {
  for (const [operator, handler] of operators) if (!handler) expectMeaning(column, operator);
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
    throw mistake(`A ${printType(column.columnType)} field has no order to sort by.`);
  return { isSortable: true, isSortReplaced: false };
}

/** A column as its settings leave it. */
export function applySettings(draft: Draft, name: string, column: ColumnField): ColumnField {
  const settings = draft.settings.get(name);
  const isOverridden = draft.overrides.Create !== undefined || draft.overrides.Update !== undefined;
  const isStored = !draft.additions.has(name);
  // The columns of a view are read-only only because nothing could write them.
  const base =
    isOverridden && isStored && draft.stored.schema.isReadOnly ? { ...column, isReadOnly: false } : column;
  if (!settings) return base;
  if (settings.binaryMode && column.columnType !== 'Binary')
    throw mistake(`${quote(name)} is not a Binary field.`);
  const validation = settings.rules.map(({ operator, value }) => {
    expectMeaning(column, operator);
    return { operator, value: checkOperand(column, name, operator, value) };
  });
  return {
    ...base,
    ...sortability(column, settings),
    allowNull: base.allowNull || settings.isNullable === true,
    isReadOnly: settings.writer === undefined ? base.isReadOnly : settings.writer === null,
    filterOperators: filterOperators(column, settings),
    validation,
  };
}
