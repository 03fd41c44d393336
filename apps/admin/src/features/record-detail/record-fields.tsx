import type { Row } from '@coppice/agent/contract';
import { Fragment, type ReactNode, useState } from 'react';
import { isBinary } from '../../catalog/attributes';
import type { Attribute, Collection } from '../../catalog/catalog';
import { intoSections } from '../../catalog/sections';
import { AttributeLabel, AttributeValue } from '../../components/values/attribute-value';
import { BinaryValue } from './binary-value';

/** More fields than this would push the related lists far down the page. Those in a declared section always show. */
const COLLAPSED_FIELD_COUNT = 30;

export function RecordFields({
  collection,
  record,
  path,
  segment,
}: {
  collection: Collection;
  record: Row;
  path: string;
  segment?: string;
}): ReactNode {
  const sections = intoSections(collection, collection.attributes);
  const restCount = sections.find(({ isRest }) => isRest)?.attributes.length ?? 0;
  const [isExpanded, setExpanded] = useState(restCount <= COLLAPSED_FIELD_COUNT + 6);

  function renderField(attribute: Attribute): ReactNode {
    const { name, help, format, relation, column } = attribute;
    const text = JSON.stringify(record[name]) ?? '';
    const isLong = text.length > 120 || (format?.type === 'markdown' && text.includes('\\n'));
    const isWide = isLong && !relation && !column?.looksSecret && format?.type !== 'image';
    return (
      <div key={name} className={isWide ? 'wide' : undefined}>
        <dt title={name}>
          <AttributeLabel attribute={attribute} />
        </dt>
        <dd tabIndex={isWide ? 0 : undefined}>
          {isBinary(attribute) ? (
            <BinaryValue path={path} segment={segment} attribute={attribute} />
          ) : (
            <AttributeValue attribute={attribute} record={record} />
          )}
        </dd>
        {help && <dd className="field-hint">{help}</dd>}
      </div>
    );
  }

  return (
    <div className="record-fields">
      {sections.map(({ title, attributes, isRest }, index) => (
        <Fragment key={index}>
          {title && <h2 className="eyebrow">{title}</h2>}
          <dl>
            {attributes.slice(0, isRest && !isExpanded ? COLLAPSED_FIELD_COUNT : undefined).map(renderField)}
          </dl>
        </Fragment>
      ))}
      {!isExpanded && (
        <button className="button" onClick={() => setExpanded(true)}>
          Show all {collection.attributes.length} fields
        </button>
      )}
    </div>
  );
}
