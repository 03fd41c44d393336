import { singular } from 'pluralize';
import { FOREIGN_WORD } from '../database/foreign-word';
import { type Column, isInteger, isUnique, type Table } from '../database/table';
import type { TableIndex } from './table-index';

export interface Target {
  readonly table: Table;
  readonly key: Column;
}

/** What a column's name says that it refers to. */
export interface Guess {
  readonly table: Table;
  readonly column: Column;
  /** The words of its name that say what it is for: `author` in `author_id`. */
  readonly stem: readonly string[];
  /** If there are several, the data must choose. */
  readonly targets: readonly Target[];
  /**
   * `named`: the stem is the table's name. `likely`: it is that with a role, or a well-known role. `possible`: it must be
   * borne out by the data. `doubtful`: small numbers would match by chance, so not even the data can tell.
   */
  readonly strength: 'named' | 'likely' | 'possible' | 'doubtful';
  /** The column's name does not say that it is a key. */
  readonly isBare: boolean;
}

const USER_ROLE =
  /(^|_)(author|creator|owner|assignee|assigned_to|approver|reviewer|sender|recipient|editor|modifier|updater|uploader|submitter|requester|reporter|inviter|invitee|moderator|cancell?er|closer|poster|actor|follower|followee|followed|commenter|\w+ed_by|(sent|made|written|set|done|paid)_by)$/;
const SELF_ROLE =
  /^(parent|root|ancestor|(in_)?reply_to|duplicate_of|duplicated_from|merged_into|replaced_by|superseded_by)$/;
const ADMINISTRATORS = [['admin'], ['admin', 'user'], ['administrator'], ['staff']];
const KEY_WORD = /^(id|uuid|guid|code)$/;

/** Takes `author_id`, `id_author` and `authorid` apart. A name with no word for a key is all stem. */
export function splitKeyName({ words }: Pick<Column, 'words'>): { stem: readonly string[]; suffix?: string } {
  const last = words[words.length - 1] ?? '';
  if (KEY_WORD.test(last)) return { stem: words.slice(0, -1), suffix: last };
  if (words[0] === 'id') return { stem: words.slice(1), suffix: 'id' };
  return /^\w{3,}id$/.test(last)
    ? { stem: [...words.slice(0, -1), last.slice(0, -2)], suffix: 'id' }
    : { stem: words };
}

const familyOf = ({ field }: Column): unknown =>
  isInteger(field) ? 'integer' : ['String', 'Uuid'].find(type => type === field.columnType);

export const isSameType = (a: Column, b: Column): boolean => familyOf(a) === familyOf(b);

/** The column of `table` that `column` would refer to: a unique one that its name gives, or else the primary key. */
export function targetIn(table: Table, column: Column, suffix = 'id'): Target[] {
  const unique = table.columns.filter(key => key !== column && familyOf(key) && isUnique(table, [key.name]));
  const keys = [
    ...unique.filter(
      key => key.name === column.name && splitKeyName(key).stem.join('') === table.words.at(-1),
    ),
    ...unique.filter(key => (suffix === 'id' ? key.field.isPrimaryKey : key.words.at(-1) === suffix)),
  ];
  // Text may hold a key of any type, though only the data can show that it does.
  const key =
    keys.find(other => isSameType(other, column)) ??
    keys.find(other => [column, other].some(({ field }) => field.columnType === 'String'));
  return key ? [{ table, key }] : [];
}

type Match = readonly [tables: readonly Table[], strength: Guess['strength']];

function usersFor(index: TableIndex, table: Table): Table[] {
  const near = index.find(table, ['user']).filter(users => !/^(admin|staff)/.test(users.words.at(-2) ?? ''));
  return near.length > 0
    ? near
    : index.findElsewhere(table, ['user']).filter(users => index.isInGroup(users, ['user']));
}

/** The readings of a stem, best first. */
function* matches(
  index: TableIndex,
  table: Table,
  stem: readonly string[],
  isBare: boolean,
): Generator<Match> {
  const role = stem.join('_');
  if (!isBare) {
    const named = index.find(table, stem);
    // `users.user_id` is more often another id of the same record than that of its parent.
    yield [named, named.includes(table) ? 'possible' : 'named'];
  }
  // A manager may be another record of the same table, or one of the users.
  if (role === 'reports_to') yield [[...new Set([table, ...usersFor(index, table)])], 'likely'];
  else if (SELF_ROLE.test(role)) yield [[table], 'likely'];
  else if (USER_ROLE.test(role)) {
    const staff = role.endsWith('_by') ? ADMINISTRATORS.flatMap(words => index.find(table, words)) : [];
    const namesakes = isBare || stem.length > 1 ? index.find(table, stem.slice(-1)) : [];
    yield [namesakes.length > 0 ? namesakes : [...usersFor(index, table), ...staff], 'likely'];
  }
  if (!isBare) yield [index.findBySubtype(table, stem), 'possible'];
  // A plural, such as `pages`, is a count.
  if (isBare && singular(role) !== role) return;
  if (isBare) return yield [index.find(table, stem).filter(other => other !== table), 'doubtful'];
  if (/_(from|to|[12ab])$/.test(role)) yield [index.find(table, stem.slice(0, -1)), 'likely'];
  for (let start = 1; start < stem.length; start++) yield [index.find(table, stem.slice(start)), 'likely'];
  for (let start = 0; start < stem.length; start++) {
    const found = index.findElsewhere(table, stem.slice(start));
    yield [
      found.length === 1 ? found : [],
      found.length === 1 && index.isInGroup(found[0], stem.slice(start)) ? 'likely' : 'doubtful',
    ];
  }
}

export function guessTarget(index: TableIndex, table: Table, column: Column): Guess | undefined {
  const { field, ownWords, words } = column;
  const { stem, suffix } = splitKeyName({ words: ownWords });
  const isSoleKey = field.isPrimaryKey && table.config.stored.schema.primaryKey.length === 1;
  const isOwnKey =
    field.hasDefault || table.words.join('').endsWith(stem.map(word => singular(word)).join(''));
  if (stem.length === 0 || !familyOf(column) || (isSoleKey && isOwnKey)) return undefined;
  const isBare = suffix === undefined;
  const isForeign = stem.slice(0, -1).some(word => FOREIGN_WORD.test(word));
  for (const [tables, found] of matches(index, table, stem, isBare)) {
    if (found !== 'named' && (isForeign || isSoleKey || suffix === 'code')) return undefined;
    const targets = tables.flatMap(other => targetIn(other, column, suffix));
    if (tables.length === 0) continue;
    if (targets.length === 0) return undefined;
    // A lone `parent` does not say whose: in WordPress's `term_taxonomy` it is a term.
    const strength = words.length === 1 && isBare && tables[0] === table ? 'doubtful' : found;
    return { table, column, stem, targets, strength, isBare };
  }
  return undefined;
}
