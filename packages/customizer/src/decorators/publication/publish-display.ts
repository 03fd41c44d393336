import { CoppiceError, getCollection, relationsOf, resolvePath } from '@coppice/core';
import type { CollectionDisplay, FieldDisplay, Format } from '../../api/display';
import { configOf } from '../../schema/collection-config';
import { fitsFormat } from '../../schema/display';
import type { ResolvedSchema } from '../../schema/resolved-schema';
import type { Views } from './views';

/** What tools keep in comments: Doctrine's `(DC2Type:json)`, and lines of PostGraphile's such as `@omit`. */
const TOOL_NOTES = /\(DC2Type:[^)]*\)|^@\w.*$/gm;

const nonEmpty = <T>(items?: T[]): T[] | undefined => (items?.length ? items : undefined);

const hasSettings = (settings: object): boolean => Object.values(settings).some(value => value !== undefined);

/**
 * A collection's display settings under public names. They leave out what `views` hides, and what a migration has
 * dropped or changed: a label is no reason to take a collection out of service.
 */
export function publishDisplay(
  { configs, catalog }: ResolvedSchema,
  views: Views,
  collection: string,
): CollectionDisplay | undefined {
  const { display = {}, stored } = configOf(configs, collection);
  const { byInner, schema } = getCollection(views, collection);

  /** A many-to-one's settings pass to its foreign key, for a role that sees only the key. */
  const keysOfHidden = new Map(
    relationsOf(getCollection(catalog, collection).schema).flatMap(([name, { type, localFields }]) =>
      type === 'ManyToOne' && localFields.length === 1 && !byInner.has(name)
        ? [[name, localFields[0]] as const]
        : [],
    ),
  );
  const asShown = (names: readonly string[]): string[] => [
    ...new Set(names.map(name => keysOfHidden.get(name) ?? name)),
  ];

  function readable(name: string, owner = collection): string | undefined {
    const field = views.get(owner)?.byInner.get(name);
    return field?.isSecret ? undefined : field?.outer;
  }

  const allReadable = (names?: readonly string[]): string[] | undefined =>
    names?.flatMap(name => readable(name) ?? []);

  function sortablePath(path: string): string | undefined {
    try {
      const { hops, name, field } = resolvePath(catalog, collection, path);
      const owners = [collection, ...hops.map(hop => hop.relation.foreignCollection)];
      const parts = [...hops.map(hop => hop.name), name].map((part, index) => readable(part, owners[index]));
      return field.type === 'Column' && field.isSortable && !parts.includes(undefined)
        ? parts.join(':')
        : undefined;
    } catch (error) {
      if (error instanceof CoppiceError) return undefined;
      throw error;
    }
  }

  function publishFormat(outer: string, format?: Format): Format | undefined {
    const field = schema.fields[outer];
    if (!format || field?.type !== 'Column' || !fitsFormat(field, format)) return undefined;
    if (format.type !== 'money' || format.currencyField === undefined) return format;
    const currencyField = readable(format.currencyField);
    return currencyField === undefined ? undefined : { ...format, currencyField };
  }

  const fields = [...byInner.values()].flatMap(({ inner, outer, isSecret }): [string, FieldDisplay][] => {
    if (isSecret && schema.secrets?.[outer].isReadOnly) return [];
    const relation = [...keysOfHidden].find(([, key]) => key === inner)?.[0];
    const { label, help, format } = {
      ...(relation === undefined ? {} : display.fields?.[relation]),
      ...display.fields?.[inner],
    };
    const column = stored.schema.fields[inner];
    const comment = column?.type === 'Column' ? column.comment?.replace(TOOL_NOTES, '').trim() : undefined;
    const field = { label, help: (help ?? comment) || undefined, format: publishFormat(outer, format) };
    return hasSettings(field) ? [[outer, field]] : [];
  });
  const sections = display.sections?.map(({ title, fields: names }) => ({
    title,
    fields: asShown(names).flatMap(name => {
      const outer = byInner.get(name)?.outer;
      return outer === undefined || schema.secrets?.[outer]?.isReadOnly ? [] : outer;
    }),
  }));
  const published: CollectionDisplay = {
    ...display,
    recordName: nonEmpty(allReadable(display.recordName)),
    columns: nonEmpty(allReadable(display.columns && asShown(display.columns))),
    sort: nonEmpty(
      display.sort?.flatMap(({ field: path, ascending }) => {
        const field = sortablePath(path);
        return field === undefined ? [] : { field, ascending };
      }),
    ),
    sections: nonEmpty(sections?.filter(section => section.fields.length > 0)),
    related: allReadable(display.related),
    board: display.board === undefined ? undefined : readable(display.board),
    fields: fields.length > 0 ? Object.fromEntries(fields) : undefined,
  };
  return hasSettings(published) ? published : undefined;
}
