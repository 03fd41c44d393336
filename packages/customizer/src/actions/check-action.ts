import { isRecord, kindOf, quote, type Row } from '@coppice/core';
import { expectFunction, expectName, expectOneOf, expectOptions, mistake } from '../blueprint/mistakes';
import type { ActionDefinition } from '../face/definitions';
import { FORM_FIELD_TYPES } from './form-values';

/** Checks a form's elements, as far as they are data. */
export function checkForm(elements: unknown, ids = new Set<unknown>()): asserts elements is readonly Row[] {
  if (!Array.isArray(elements)) throw mistake(`A form must be a list of fields, not ${kindOf(elements)}.`);
  for (const element of elements as unknown[]) {
    if (!isRecord(element)) throw mistake(`A form’s field must be an object, not ${kindOf(element)}.`);
    if (element.type === 'Layout') {
      expectOneOf('layout component', element.component, ['Separator', 'HtmlBlock', 'Row', 'Page']);
      if (element.component === 'Row') checkForm(element.fields, ids);
      if (element.component === 'Page') checkForm(element.elements, ids);
      continue;
    }
    const id = element.id ?? element.label;
    expectName('A form field’s label or id', id);
    expectOneOf('type of form field', element.type, FORM_FIELD_TYPES);
    if (String(element.type).startsWith('Enum') && element.enumValues === undefined)
      throw mistake(`${quote(id as string)} needs enumValues.`);
    if (element.type === 'Collection' && element.collectionName === undefined)
      throw mistake(`${quote(id as string)} needs a collectionName.`);
    // Fields that are shown in turn may share an id.
    if (element.if !== undefined) continue;
    if (ids.has(id)) throw mistake(`Two fields of the form have the id ${quote(id as string)}.`);
    ids.add(id);
  }
}

export function checkAction(definition: ActionDefinition): void {
  expectOptions(
    definition,
    ['scope', 'execute', 'form', 'description', 'submitButtonLabel', 'generateFile'],
    { allowsOthers: true },
  );
  expectOneOf('scope', definition.scope, ['Single', 'Bulk', 'Global']);
  expectFunction('execute', definition.execute);
  if (typeof definition.form !== 'function') checkForm(definition.form ?? []);
}
