import { CoppiceError, getCollection, type NamedSchema, type Row } from '@coppice/core';
import type { FormElement } from '@coppice/customizer';
import { allowedWrites } from '../../records/allowed-writes';
import { actionFormRoute } from '../../routes/actions';
import { listRoute } from '../../routes/lists';
import { collectionToJson } from '../../routes/schema';
import { callRoute } from '../calls/call-route';
import type { ToolContext } from '../calls/session';
import { Clipper, countThatFits } from '../results/clipper';
import { describeField, describeSecret } from '../results/describe-field';
import { count, ids, object, text } from './arguments';
import { defineTool } from './tool';

const MAX_TEXT_LENGTH = 2000;

/** The items from `offset` on that fit in a result, with the offset of the rest. */
function page<T>(items: readonly T[], offset: number, resultOf: (some: T[]) => Row): Row {
  const rest = items.slice(offset);
  const pageOf = (size: number): Row => ({
    ...resultOf(rest.slice(0, size)),
    note:
      size < rest.length
        ? `${rest.length - size} more follow: call again with offset: ${offset + size}.`
        : undefined,
  });
  return pageOf(countThatFits(rest.length, pageOf) || 1);
}

function rightsOn({ isReadOnly }: ToolContext, { schema }: NamedSchema): string[] {
  const writes = Object.entries(allowedWrites(schema)).filter(([, isAllowed]) => isAllowed && !isReadOnly);
  return ['read', ...writes.map(([write]) => write)];
}

/** Collections with the same rights are listed together, so that hundreds take little more than their names. */
function describeCollections(context: ToolContext, offset: number): Row {
  return page([...context.api.collections.values()], offset, collections => {
    const groups = new Map<string, { allow: string[]; hasActions?: true; names: string[] }>();
    for (const collection of collections) {
      const allow = rightsOn(context, collection);
      const hasActions =
        (!context.isReadOnly && Object.keys(collection.schema.actions).length > 0) || undefined;
      const key = [...allow, hasActions].join();
      const group = groups.get(key) ?? { allow, hasActions, names: [] };
      groups.set(key, group);
      group.names.push(collection.name);
    }
    return { collections: [...groups.values()] };
  });
}

async function describeCollection(context: ToolContext, name: string, offset: number): Promise<Row> {
  const { backend, caller, isReadOnly } = context;
  // The route knows why a name is missing, as far as this role may be told, and looks for a new table.
  if (!context.api.collections.has(name))
    await callRoute(context, { route: listRoute, segments: { collection: name }, parameters: { limit: 0 } });
  const api = await backend.apiFor(caller);
  const collection = getCollection(api.collections, name);
  const {
    primaryKey,
    fields,
    secrets = {},
    segments,
    actions,
    softDelete,
    needsApproval,
    maxChanges,
    isSearchable,
    display,
  } = collectionToJson(api, collection);
  const allow = rightsOn(context, collection);
  const isWritable = allow.includes('create') || allow.includes('update');
  const clipper = new Clipper(MAX_TEXT_LENGTH);
  const lines = [
    ...Object.entries(fields).map(([field, json]) => [field, describeField(json, isWritable)]),
    ...Object.entries(isWritable ? secrets : {}).map(([field, json]) => [field, describeSecret(json)]),
  ].map(([field, line]) => [
    field,
    clipper.value([line, display?.fields?.[field]?.help].filter(Boolean).join('. ')),
  ]);
  const offered = Object.entries(isReadOnly ? {} : actions).map(
    ([action, { scope, description, hasForm }]) => ({
      name: action,
      scope,
      description: clipper.value(description),
      hasForm,
    }),
  );
  return page(lines, offset, some => ({
    name,
    primaryKey,
    allow,
    ...(!isReadOnly && { needsApproval, maxChanges }),
    isSearchable,
    fields: Object.fromEntries(some),
    segments: segments.length > 0 ? segments : undefined,
    softDelete,
    actions: offered.length > 0 ? offered : undefined,
  }));
}

/** A form's fields, without its layout. */
function fieldsOf(elements: readonly FormElement[]): Row[] {
  return elements.flatMap(element => {
    if (element.type !== 'Layout') return [element];
    if (element.component === 'Row') return fieldsOf(element.fields);
    return element.component === 'Page' ? fieldsOf(element.elements) : [];
  });
}

export const describeTool = defineTool({
  name: 'describe',
  title: 'Describe the data',
  description:
    "Start here. With no arguments, lists the collections (tables) and what you may do with each. With collection, gives its fields, relations, segments and actions. With action as well, gives the fields of that action's form.",
  effect: 'read',
  arguments: {
    collection: text('The collection to describe.'),
    action: text('The action whose form to describe.'),
    ids: ids('The records that the action would run on.'),
    values: object("The form's values so far, if its fields depend on them."),
    offset: count('Where to go on, if a result says that more follow.'),
  },
  isUsable: () => true,
  async run(context, { collection, action, ids, values, offset = 0 }) {
    if (!action)
      return collection
        ? describeCollection(context, collection, offset)
        : describeCollections(context, offset);
    if (context.isReadOnly)
      throw new CoppiceError('forbidden', 'This server is read-only, so it has no actions.');
    if (!collection) throw new CoppiceError('invalid_parameter', 'With action, give its collection too.');
    const { data = [] } = await callRoute<FormElement[]>(context, {
      route: actionFormRoute,
      segments: { collection, action },
      body: { ids, values },
    });
    const clipper = new Clipper(MAX_TEXT_LENGTH);
    return page(
      fieldsOf(data).map(field => clipper.values(field)),
      offset,
      form => ({ form }),
    );
  },
});
