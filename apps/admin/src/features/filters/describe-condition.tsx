import type { Row } from '@coppice/agent/contract';
import { Fragment, type ReactNode } from 'react';
import { forRecord } from '../../catalog/attributes';
import type { Collection } from '../../catalog/catalog';
import { RelatedRecordName } from '../../components/values/related-record-name';
import { formatValue, MASK } from '../../lib/format';
import { inSentence } from '../../lib/labels';
import {
  type Branch,
  type Condition,
  isBranch,
  isQuantified,
  type Leaf,
  type Quantified,
} from './conditions';
import { fieldAlong, isToMany, PATH_SEPARATOR } from './filter-fields';
import { operatorOf } from './operators';

function joinNodes(parts: ReactNode[], separator: string): ReactNode {
  return parts.map((part, index) => (
    <Fragment key={index}>
      {index > 0 && separator}
      {part}
    </Fragment>
  ));
}

/** The values that a group's conditions fix. That of a polymorphic relation's type tells which record its key means. */
export function fixedValues({ aggregator, conditions }: Branch): Row {
  return Object.fromEntries(
    conditions.flatMap(each =>
      aggregator === 'And' && !isBranch(each) && each.operator === 'Equal' ? [[each.field, each.value]] : [],
    ),
  );
}

function describeLeaf(collection: Collection, leaf: Leaf, fixed: Row): ReactNode {
  const found = fieldAlong(collection, leaf.field);
  const field = isToMany(found) ? undefined : found && forRecord(found, fixed);
  const { label, operand, unit } = operatorOf(leaf.operator);
  const show = (value: unknown): ReactNode =>
    field?.relation ? (
      <RelatedRecordName
        target={field.relation.target}
        fields={field.relation.foreignFields}
        values={[value]}
      />
    ) : field?.column.looksSecret ? (
      MASK
    ) : (
      formatValue(unit ? undefined : field?.column, value) || '“”'
    );
  return (
    <>
      <b>{found?.label ?? leaf.field}</b> {label}
      {operand !== 'none' && (
        <>
          {' '}
          <b>{joinNodes([leaf.value].flat().map(show), ', ')}</b>
        </>
      )}
      {unit && ` ${unit}`}
    </>
  );
}

/** @example 'Customer has no orders where Status is paid' */
function describeQuantified(collection: Collection, { field: path, operator, value }: Quantified): ReactNode {
  const field = fieldAlong(collection, path);
  if (!isToMany(field)) return <b>{path}</b>;
  const { label, target } = field.toMany;
  const owner = field.label.slice(0, -(PATH_SEPARATOR + label).length);
  const records = <b>{inSentence(label)}</b>;
  const inner = value && describeCondition(target, value);
  if (operator === 'Every')
    return (
      <>
        for all {records}
        {owner && (
          <>
            {' '}
            of <b>{owner}</b>
          </>
        )}
        , {inner}
      </>
    );
  return (
    <>
      {owner && (
        <>
          <b>{owner}</b>{' '}
        </>
      )}
      {operator === 'None' ? 'has no' : 'has'} {records}
      {inner && <> where {inner}</>}
    </>
  );
}

/** A condition as a sentence. */
export function describeCondition(collection: Collection, condition: Condition, fixed: Row = {}): ReactNode {
  if (isQuantified(condition)) return describeQuantified(collection, condition);
  if (!isBranch(condition)) return describeLeaf(collection, condition, fixed);
  const { aggregator, conditions } = condition;
  const parts = conditions.map(each => {
    const text = describeCondition(collection, each, { ...fixed, ...fixedValues(condition) });
    const isCompound = isBranch(each) || (isQuantified(each) && !!each.value);
    return isCompound && conditions.length > 1 ? <>({text})</> : text;
  });
  return joinNodes(parts, ` ${aggregator.toLowerCase()} `);
}
