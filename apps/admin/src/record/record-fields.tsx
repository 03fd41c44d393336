import { type ReactNode, useState } from 'react';
import type { Row } from '../api/types';
import type { Collection } from '../schema/catalog';
import { isBinary } from '../schema/records';
import { AttributeLabel, AttributeValue } from '../values/attribute-value';
import { BinaryValue } from './binary-value';

/** More than this would push the related lists far out of sight. */
const FIRST_SHOWN = 30;

export function RecordFields({
  collection,
  record,
  path,
}: {
  collection: Collection;
  record: Row;
  path: string;
}): ReactNode {
  const { attributes } = collection;
  const [showsAll, setShowsAll] = useState(attributes.length <= FIRST_SHOWN + 6);
  return (
    <div className="record-fields">
      <dl>
        {attributes.slice(0, showsAll ? undefined : FIRST_SHOWN).map(attribute => {
          const value = record[attribute.name];
          const isWide = !attribute.link && (JSON.stringify(value) ?? '').length > 120;
          return (
            <div key={attribute.name} className={isWide ? 'wide' : undefined}>
              <dt title={attribute.name}>
                <AttributeLabel attribute={attribute} />
              </dt>
              <dd tabIndex={isWide ? 0 : undefined}>
                {isBinary(attribute) ? (
                  <BinaryValue path={path} attribute={attribute} />
                ) : (
                  <AttributeValue attribute={attribute} record={record} />
                )}
              </dd>
            </div>
          );
        })}
      </dl>
      {!showsAll && (
        <button className="button" onClick={() => setShowsAll(true)}>
          Show all {attributes.length} fields
        </button>
      )}
    </div>
  );
}
