import type { Row } from '@coppice/agent/contract';
import { type ReactNode, useState } from 'react';
import { isBinary } from '../../catalog/attributes';
import type { Collection } from '../../catalog/catalog';
import { AttributeLabel, AttributeValue } from '../../components/values/attribute-value';
import { BinaryValue } from './binary-value';

/** More fields than this would push the related lists far down the page. */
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
  const { attributes } = collection;
  const [isExpanded, setExpanded] = useState(attributes.length <= COLLAPSED_FIELD_COUNT + 6);
  return (
    <div className="record-fields">
      <dl>
        {attributes.slice(0, isExpanded ? undefined : COLLAPSED_FIELD_COUNT).map(attribute => {
          const value = record[attribute.name];
          const isWide =
            !attribute.relation &&
            !attribute.column?.looksSecret &&
            (JSON.stringify(value) ?? '').length > 120;
          return (
            <div key={attribute.name} className={isWide ? 'wide' : undefined}>
              <dt title={attribute.name}>
                <AttributeLabel attribute={attribute} />
              </dt>
              <dd tabIndex={isWide ? 0 : undefined}>
                {isBinary(attribute) ? (
                  <BinaryValue path={path} segment={segment} attribute={attribute} />
                ) : (
                  <AttributeValue attribute={attribute} record={record} />
                )}
              </dd>
            </div>
          );
        })}
      </dl>
      {!isExpanded && (
        <button className="button" onClick={() => setExpanded(true)}>
          Show all {attributes.length} fields
        </button>
      )}
    </div>
  );
}
