import type { ChangeJson, Row } from '@coppice/agent/contract';
import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { forRecord, labelOf } from '../../catalog/attributes';
import type { Attribute, Collection } from '../../catalog/catalog';
import { Masked } from '../../components/values/masked';
import { Value } from '../../components/values/value';
import { formatValue } from '../../lib/format';
import { isEqual } from '../../lib/is-equal';
import { humanize } from '../../lib/labels';
import { diffText } from './diff-text';
import { ForeignKeyValue } from './foreign-key-value';

type Snapshots = Pick<ChangeJson, 'before' | 'after'>;

/** The fields that differ. For a created or deleted record, those that are not null. */
export function changedFields({ before, after }: Snapshots): string[] {
  return Object.keys({ ...before, ...after }).filter(
    name => !isEqual(before?.[name] ?? null, after?.[name] ?? null),
  );
}

/** The value of an attribute in `record`, which may be one that is not in the database. */
export function renderValue(attribute: Attribute, record: Row | null | undefined): ReactNode {
  const { name, column, relation } = forRecord(attribute, record);
  const value = record?.[name];
  if (value == null || value === '') return <Value type={column} value={value ?? null} />;
  if (relation) return <ForeignKeyValue relation={relation} value={value} />;
  return (
    <Masked attribute={attribute} value={value}>
      {formatValue(column, value, record)}
    </Masked>
  );
}

/** A field's old and new value. In text, only the words that differ are highlighted. */
function renderSides(attribute: Attribute, old: Row, changed: Row): [ReactNode, ReactNode] {
  const { name, column, relation, polymorphic } = attribute;
  const [before, after] = [old[name], changed[name]];
  const isText =
    ['String', 'Json'].includes(String(column?.columnType)) &&
    !(relation || polymorphic || column?.choices || column?.looksSecret);
  if (!isText || !before || !after)
    return [
      <del>{renderValue(attribute, old)}</del>,
      <ins>{renderValue(attribute, { ...old, ...changed })}</ins>,
    ];
  const { start, removed, added, end } = diffText(
    formatValue(attribute.column, before),
    formatValue(attribute.column, after),
  );
  const withContext = (middle: ReactNode): ReactNode => (
    <>
      {start.length > 160 ? `…${start.slice(-120)}` : start}
      {middle}
      {end.length > 160 ? `${end.slice(0, 120)}…` : end}
    </>
  );
  return [withContext(removed && <del>{removed}</del>), withContext(added && <ins>{added}</ins>)];
}

interface Props extends Snapshots {
  collection?: Collection;
  /** The fields to show, if not those that differ. */
  fields?: readonly string[];
  /** The fields that the user set. Any other is labelled "automatic". */
  requestedFields?: readonly string[];
  /** The secrets that were changed. */
  secrets?: readonly string[];
}

export function DiffTable({ collection, before, after, fields, requestedFields, secrets }: Props): ReactNode {
  const differing = fields ?? changedFields({ before, after });
  // With another type, the same polymorphic key leads to another record.
  const retyped = (collection?.attributes ?? []).flatMap(({ name, polymorphic }) =>
    polymorphic && differing.includes(polymorphic.typeField) && before?.[name] != null ? name : [],
  );
  const attributes = [...new Set([...differing, ...retyped])].map(
    name => collection?.attributes.find(each => each.name === name) ?? { name, label: humanize(name) },
  );
  return (
    <dl className="diff">
      {attributes.map(attribute => {
        const { name, label } = attribute;
        const sides = before && after && Object.hasOwn(before, name) && renderSides(attribute, before, after);
        return (
          <div key={name}>
            <dt>
              {label}{' '}
              {requestedFields && !requestedFields.includes(name) && !retyped.includes(name) && (
                <small className="automatic-badge">automatic</small>
              )}
            </dt>
            {sides ? (
              <dd className="diff-sides">
                <span className="diff-before">{sides[0]}</span>
                <ArrowRight role="img" aria-label="becomes" />
                <span>{sides[1]}</span>
              </dd>
            ) : (
              <dd>{renderValue(attribute, after ?? before)}</dd>
            )}
          </div>
        );
      })}
      {secrets?.map(name => (
        <div key={name}>
          <dt>{labelOf(collection, name)}</dt>
          <dd className="placeholder-text">changed, and never shown</dd>
        </div>
      ))}
    </dl>
  );
}
