import { isRecord, kindOf, quote, type Row } from '@coppice/core';
import type { ActionDefinition } from '../api/definitions';
import { FORM_FIELD_TYPES } from './form-values';
import { assertFunction, assertName, assertOneOf, assertOptions, setupError } from './setup-errors';

/** Validates the static parts of a form. Settings that are functions are evaluated later. */
export function checkForm(elements: unknown, ids = new Set<unknown>()): asserts elements is readonly Row[] {
  if (!Array.isArray(elements)) throw setupError(`A form must be a list of fields, not ${kindOf(elements)}.`);
  for (const element of elements as unknown[]) {
    if (!isRecord(element)) throw setupError(`A form’s field must be an object, not ${kindOf(element)}.`);
    if (element.type === 'Layout') {
      assertOneOf('layout component', element.component, ['Separator', 'HtmlBlock', 'Row', 'Page']);
      if (element.component === 'Row') checkForm(element.fields, ids);
      if (element.component === 'Page') checkForm(element.elements, ids);
      continue;
    }
    const id = element.id ?? element.label;
    assertName('A form field’s label or id', id);
    assertOneOf('type of form field', element.type, FORM_FIELD_TYPES);
    if (String(element.type).startsWith('Enum') && element.enumValues === undefined)
      throw setupError(`${quote(id as string)} needs enumValues.`);
    if (element.type === 'Collection' && element.collectionName === undefined)
      throw setupError(`${quote(id as string)} needs a collectionName.`);
    // Conditional fields may share an id, since they need not be shown together.
    if (element.if !== undefined) continue;
    if (ids.has(id)) throw setupError(`Two fields of the form have the id ${quote(id as string)}.`);
    ids.add(id);
  }
}

export function checkAction(definition: ActionDefinition, isLenient: boolean): void {
  assertOptions(
    definition,
    ['scope', 'execute', 'form', 'description', 'submitButtonLabel', 'generateFile'],
    { allowsOthers: true, isLenient },
  );
  assertOneOf('scope', definition.scope, ['Single', 'Bulk', 'Global']);
  assertFunction('execute', definition.execute);
  if (typeof definition.form !== 'function') checkForm(definition.form ?? []);
}

/** A form's fields, taken out of their rows and pages. */
export function fieldsIn(elements: readonly Row[]): Row[] {
  return elements.flatMap(element =>
    element.type === 'Layout' ? fieldsIn((element.fields ?? element.elements ?? []) as Row[]) : [element],
  );
}
