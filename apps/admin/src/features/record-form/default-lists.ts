import type { ColumnJson } from '@coppice/agent/contract';
import type { Collection, Relation } from '../../catalog/catalog';
import { singularOf, wordsOf } from '../../lib/labels';

const MAX_OF_EACH_KIND = 3;
const DOCUMENT = /\b(basket|bill|cart|invoice|order|purchase|quote|receipt)$/;
const LINE = /\b(line|line item)$/;

const wordsIn = ({ name }: Collection): string => singularOf(wordsOf(name).join(' '));

function isRequiredKey({ fields }: Collection, key: readonly string[]): boolean {
  return key.every(name => !(fields[name] as ColumnJson).allowNull);
}

/** Guesses whether the children are parts of their parent, as an order's lines are and a customer's orders are not. */
function isPartOf(parent: Collection, { target, foreignFields }: Relation): boolean {
  if (DOCUMENT.test(wordsIn(parent)) && LINE.test(wordsIn(target))) return true;
  if (target === parent || !isRequiredKey(target, foreignFields)) return false;
  const parents = target.toOne.filter(
    ({ type, localFields }) => type === 'ManyToOne' && isRequiredKey(target, localFields),
  );
  return (
    wordsIn(target).startsWith(`${wordsIn(parent)} `) ||
    foreignFields.includes(target.primaryKey[0]) ||
    (parents.length === 1 && target.toMany.length === 0)
  );
}

/** The names of the relations that a form shows unasked: a record's parts, and its many-to-many links if it has few kinds. */
export function defaultLists(parent: Collection, relations: readonly Relation[]): string[] {
  const links = relations.filter(({ through }) => through);
  const junctions = links.map(({ through }) => through?.collection);
  const parts = relations
    .filter(
      relation =>
        !relation.through && !junctions.includes(relation.target.name) && isPartOf(parent, relation),
    )
    .sort((a, b) => Number(LINE.test(wordsIn(b.target))) - Number(LINE.test(wordsIn(a.target))));
  return [...(links.length > MAX_OF_EACH_KIND ? [] : links), ...parts.slice(0, MAX_OF_EACH_KIND)].map(
    ({ name }) => name,
  );
}
