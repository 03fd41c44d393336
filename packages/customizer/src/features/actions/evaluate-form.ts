import { dictionary, InvalidValueError, ownValue, type Row } from '@coppice/core';
import type { ActionContext } from '../../api/contexts';
import type { ActionDefinition } from '../../api/definitions';
import type { FormElement, FormField, FormFieldType, FormRequest } from '../../api/form';
import { checkForm, fieldsIn } from '../../checks/check-action';
import { isEmpty, readFormValue, showFormValue } from '../../checks/form-values';

export interface EvaluatedForm {
  readonly elements: FormElement[];
  /** The value of each field that is shown and has one. */
  readonly values: Row;
  /** Validation errors, by field id. The action runs only if there are none. */
  readonly problems: Record<string, string>;
  /** The ids of all fields, hidden ones too. */
  readonly ids: ReadonlySet<string>;
}

export interface FormEvaluation extends FormRequest {
  readonly contextFor: (values: Row, onRead: (id: string) => void) => ActionContext;
  /** True when the form is submitted: a field's `value` setting then no longer overrides the user's input. */
  readonly isFinal: boolean;
  /** The action gets what was sent for a read-only field, and any value that the form itself gives. */
  readonly isLenient: boolean;
}

const idOf = (field: Row): string => (field.id ?? field.label) as string;

/** Evaluates a form for the current values, top to bottom, so that each field sees the defaults above it. */
export async function evaluateForm(
  form: ActionDefinition['form'],
  evaluation: FormEvaluation,
): Promise<EvaluatedForm> {
  const { values: given = {}, searchValues = {}, isFinal, isLenient } = evaluation;
  const current: Row = { ...given };
  const watched = new Set<string>();
  const context = evaluation.contextFor(current, id => watched.add(id));
  const values: Row = {};
  const problems = dictionary<string>();
  const shown: { -readonly [K in keyof FormField]: FormField[K] }[] = [];

  const resolve = async (setting: unknown, searchValue?: unknown): Promise<unknown> =>
    typeof setting === 'function' ? setting(context, searchValue) : setting;

  async function resolveAll(settings: Row, searchValue?: unknown): Promise<Row> {
    const resolved: Row = {};
    for (const [name, setting] of Object.entries(settings))
      resolved[name] = await resolve(setting, searchValue);
    return resolved;
  }

  async function evaluateField({ if: _, value: forced, defaultValue, ...rest }: Row): Promise<FormField> {
    const id = idOf(rest);
    const settings = await resolveAll(rest, ownValue(searchValues, id));
    const type = (settings.type === 'Timeonly' ? 'Time' : settings.type) as FormFieldType;
    const isReadOnly = Boolean(settings.isReadOnly);
    const chosen = isReadOnly && !(isLenient && isFinal) ? undefined : ownValue(given, id);
    let value = isFinal && chosen !== undefined ? chosen : await resolve(forced);
    if (value === undefined) value = chosen === undefined ? await resolve(defaultValue) : chosen;
    // Accept a number from a handler, which may fill a text field with a record's id.
    if (type === 'String' && typeof value === 'number' && value !== chosen) value = String(value);
    delete current[id];
    try {
      if (value !== undefined) {
        value = readFormValue(type, settings.enumValues as string[] | undefined, value);
        current[id] = values[id] = value;
      }
      if (settings.isRequired && isEmpty(value)) problems[id] = 'is required';
    } catch (error) {
      if (!(error instanceof InvalidValueError)) throw error;
      if (isLenient && (isReadOnly || value !== chosen)) current[id] = values[id] = value;
      else problems[id] = error.message;
    }
    const field = {
      ...settings,
      id,
      type,
      label: settings.label ?? id,
      isRequired: Boolean(settings.isRequired),
      isReadOnly,
      value: showFormValue(value),
      watchChanges: false,
    } as FormField;
    shown.push(field);
    return field;
  }

  async function evaluate(elements: readonly Row[]): Promise<FormElement[]> {
    const result: unknown[] = [];
    for (const element of elements) {
      if (element.if !== undefined && !(await resolve(element.if))) {
        for (const id of fieldsIn([element]).map(idOf)) if (!Object.hasOwn(values, id)) delete current[id];
        continue;
      }
      if (element.type !== 'Layout') {
        result.push(await evaluateField(element));
        continue;
      }
      const { if: _, fields, elements: nested, ...settings } = element;
      const children = await evaluate((fields ?? nested ?? []) as Row[]);
      if (fields || nested) {
        if (children.length > 0)
          result.push({ ...(await resolveAll(settings)), [fields ? 'fields' : 'elements']: children });
      } else {
        result.push(await resolveAll(settings));
      }
    }
    return result as FormElement[];
  }

  const definitions = (await resolve(form)) ?? [];
  checkForm(definitions);
  const elements = await evaluate(definitions);
  for (const field of shown) field.watchChanges = watched.has(field.id);
  return { elements, values, problems, ids: new Set(fieldsIn(definitions).map(idOf)) };
}
