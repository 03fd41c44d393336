import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Change } from '../api/types';
import type { Attribute, Collection } from '../schema/catalog';
import { labelOf } from '../schema/labels';
import { formatValue, isSame } from '../values/format';
import { Value } from '../values/value';
import { diffText } from './diff-text';
import { LinkedName } from './linked-name';

type States = Pick<Change, 'before' | 'after'>;

/** The fields that differ. For a record that comes or goes, those that hold something. */
export function changedFields({ before, after }: States): string[] {
  return Object.keys({ ...before, ...after }).filter(
    name => !isSame(before?.[name] ?? null, after?.[name] ?? null),
  );
}

export function showValue({ column, link }: Attribute, value: unknown): ReactNode {
  if (link && value != null) return <LinkedName link={link} value={value} />;
  return value == null || value === '' ? <Value value={value ?? null} /> : formatValue(column, value);
}

/** Both sides of a field, with only the words that differ marked. */
function sidesOf(attribute: Attribute, before: unknown, after: unknown): [ReactNode, ReactNode] {
  const isText = ['String', 'Json'].includes(String(attribute.column?.columnType)) && !attribute.link;
  if (!isText || !before || !after)
    return [<del>{showValue(attribute, before)}</del>, <ins>{showValue(attribute, after)}</ins>];
  const { start, removed, added, end } = diffText(
    formatValue(attribute.column, before),
    formatValue(attribute.column, after),
  );
  const within = (middle: ReactNode): ReactNode => (
    <>
      {start.length > 160 ? `…${start.slice(-120)}` : start}
      {middle}
      {end.length > 160 ? `${end.slice(0, 120)}…` : end}
    </>
  );
  return [within(removed && <del>{removed}</del>), within(added && <ins>{added}</ins>)];
}

interface Props extends States {
  collection?: Collection;
  /** The fields that the person set. Any other is marked as having followed from them. */
  asked?: readonly string[];
}

export function DiffTable({ collection, before, after, asked }: Props): ReactNode {
  const attributes = changedFields({ before, after }).map(
    name => collection?.attributes.find(each => each.name === name) ?? { name, label: labelOf(name) },
  );
  return (
    <dl className="diff">
      {attributes.map(attribute => {
        const { name, label } = attribute;
        const sides = before && after && sidesOf(attribute, before[name], after[name]);
        return (
          <div key={name}>
            <dt>
              {label} {asked && !asked.includes(name) && <small className="automatic">automatic</small>}
            </dt>
            {sides ? (
              <dd className="diff-sides">
                <span className="diff-before">{sides[0]}</span>
                <ArrowRight role="img" aria-label="becomes" />
                <span>{sides[1]}</span>
              </dd>
            ) : (
              <dd>{showValue(attribute, (before ?? after)?.[name])}</dd>
            )}
          </div>
        );
      })}
    </dl>
  );
}
