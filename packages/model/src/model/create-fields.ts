import { isProbedName } from '../planner/guard-prototype';
import { checkFlag, checkHandler, checkName, checkOptions, checkSelection, misuse } from './check-arguments';
import type { Field, ModelRecord } from './field';

export function primaryField(model: string, given: unknown, load: unknown): Field {
  const name = checkFieldName(model, given);
  return {
    kind: 'primary',
    name,
    edges: [],
    load: checkHandler(`${model}.${name}`, 'the primary loader', load),
  };
}

export function loaderField(model: string, given: unknown, options: unknown): Field {
  const name = checkFieldName(model, given);
  const label = `${model}.${name}`;
  const { dependencies = [], key, load } = checkOptions(label, options, ['dependencies', 'key', 'load']);
  return {
    kind: 'loader',
    name,
    edges: checkSelection(label, dependencies),
    key: checkHandler(label, 'key', key),
    load: checkHandler(label, 'load', load),
  };
}

export function computedField(model: string, given: unknown, options: unknown): Field {
  const name = checkFieldName(model, given);
  const label = `${model}.${name}`;
  const { dependencies = [], compute } = checkOptions(label, options, ['dependencies', 'compute']);
  return {
    kind: 'computed',
    name,
    edges: checkSelection(label, dependencies),
    compute: checkHandler(label, 'compute', compute),
  };
}

export function delegatedFields(model: string, properties: unknown, given: unknown): Field[] {
  const label = `${model}.delegate()`;
  if (!Array.isArray(properties)) throw misuse(label, 'the names', 'an array', properties);
  const options = checkOptions(label, given, ['to', 'prefix', 'allowNull', 'includeSubfields']);
  const to = checkName(label, 'to', options.to);
  const prefix = toPrefix(label, options.prefix, to);
  const allowNull = checkFlag(label, 'allowNull', options.allowNull);
  const includeSubfields = checkFlag(label, 'includeSubfields', options.includeSubfields);

  return properties.map((item: unknown): Field => {
    const property = checkName(label, 'each name', item);
    const name = checkFieldName(model, withPrefix(prefix, property));
    function compute(record: ModelRecord): unknown {
      const target = record[to] as ModelRecord | null;
      if (target !== null) return target[property];
      if (allowNull) return null;
      throw new TypeError(
        `${model}.${name} is delegated to '${to}', which is null. Set allowNull to accept that.`,
      );
    }
    return {
      kind: 'computed',
      name,
      edges: [{ name: to, selectors: [includeSubfields ? property : true] }],
      compute,
    };
  });
}

function toPrefix(label: string, option: unknown, to: string): string {
  if (option === undefined || option === false) return '';
  return option === true ? to : checkName(label, 'prefix', option);
}

function withPrefix(prefix: string, property: string): string {
  if (prefix === '' || prefix.endsWith('_')) return prefix + property;
  return prefix + property.charAt(0).toUpperCase() + property.slice(1);
}

function checkFieldName(model: string, value: unknown): string {
  const name = checkName(model, "a field's name", value);
  if (isProbedName(name)) {
    throw new TypeError(
      `${model}: a field cannot be named '${name}', which JavaScript looks up on every object.`,
    );
  }
  return name;
}
