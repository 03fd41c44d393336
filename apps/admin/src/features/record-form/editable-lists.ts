import { fieldsParameter } from '../../api/urls';
import { isUnread, writableAttributes } from '../../catalog/attributes';
import {
  type Catalog,
  type Collection,
  type ColumnAttribute,
  hasColumn,
  type Relation,
} from '../../catalog/catalog';
import { looksLong } from '../../catalog/name-fields';
import { identityProjection, projectionOf } from '../../catalog/records';
import { relationPermissions } from '../../catalog/relation-permissions';
import { isAutomatic, isRequired } from './attribute-field';

/** A to-many relation as a form edits it. A many-to-many has no fields, since it is only linked and unlinked. */
export interface EditableList {
  relation: Relation;
  can: Record<'create' | 'delete' | 'link' | 'unlink', boolean>;
  /** The fields that the caller may set in a new line, and in a stored one. */
  writable: Record<'create' | 'update', ColumnAttribute[]>;
  /** The fields that each line shows. */
  columns: ColumnAttribute[];
  /** The other writable fields, which a line shows on request. */
  extras: ColumnAttribute[];
  /** The `fields` parameter that reads a line. */
  fields: string;
}

const MAX_COLUMNS = 5;

function chooseColumns(target: Collection, all: ColumnAttribute[]): ColumnAttribute[] {
  const stored = all.filter(({ column }) => !column.isComputed);
  const typed = stored.filter(attribute => !isAutomatic(attribute, true));
  const short = typed.filter(
    each => !looksLong(each.name) && !isUnread(each) && each.column.columnType !== 'Json',
  );
  const ranked = new Set([
    ...typed.filter(attribute => isRequired(target, attribute, true)),
    ...all.filter(({ name }) => target.nameFields.includes(name)),
    ...short.filter(({ relation, polymorphic, types }) => relation ?? polymorphic ?? types),
    ...short,
    ...typed,
    ...all.filter(({ column }) => column.isComputed && column.columnType === 'Number').slice(0, 1),
  ]);
  const chosen = [...ranked].slice(0, MAX_COLUMNS);
  return all.filter(attribute => chosen.includes(attribute));
}

function editableList(catalog: Catalog, relation: Relation): EditableList {
  const { target, through, foreignFields, discriminator } = relation;
  const { add, link, unlink } = relationPermissions(catalog, relation);
  // The parent gives a line its foreign key, and the database its id.
  const isAsked = ({ name, column, relation }: ColumnAttribute): boolean =>
    !through &&
    ![...foreignFields, discriminator?.field, target.softDelete?.field].includes(name) &&
    (!!relation || !(column.isPrimaryKey && column.hasDefault));
  const create = writableAttributes(target, 'create').filter(isAsked);
  // A patch finds its line by the primary key, so it cannot change that.
  const update = writableAttributes(target, 'update').filter(
    each => isAsked(each) && !each.column.isPrimaryKey,
  );
  const writable = { create: add ? create : [], update: target.allow.update ? update : [] };

  const all = [...new Set([...create, ...update, ...target.attributes.filter(hasColumn).filter(isAsked)])];
  const columns = chooseColumns(target, all);
  const extras = all.filter(
    each => !columns.includes(each) && (writable.create.includes(each) || writable.update.includes(each)),
  );
  const read = [...columns, ...extras].filter(attribute => !isUnread(attribute));
  return {
    relation,
    can: {
      create: !through && add,
      delete: !through && target.allow.delete,
      link: !!through && link,
      unlink,
    },
    writable,
    columns,
    extras,
    fields: fieldsParameter([...identityProjection(target), ...read.flatMap(projectionOf)]),
  };
}

/** The to-many relations in which the caller may change something, from the form of a new or a stored record. */
export function editableLists(catalog: Catalog, { toMany }: Collection, isNew: boolean): EditableList[] {
  return toMany
    .filter(({ target }) => target.primaryKey.length > 0)
    .map(relation => editableList(catalog, relation))
    .filter(
      ({ can, writable }) =>
        can.create || can.link || (!isNew && (can.delete || can.unlink || writable.update.length > 0)),
    );
}
