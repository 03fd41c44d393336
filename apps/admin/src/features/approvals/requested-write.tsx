import type { ProposedWrite, Row } from '@coppice/agent/contract';
import type { ReactNode } from 'react';
import { labelOf } from '../../catalog/attributes';
import { useCatalog } from '../../hooks/use-catalog';
import { formatCount } from '../../lib/labels';
import { ChangeIcon } from '../changes/change-icon';
import { DiffTable } from '../changes/diff-table';
import { useShownCount } from '../changes/use-shown-count';

/** A file in an action's form is a data URI, of which only the name means anything to a reader. */
function withFileNames(values: Row): Row {
  const shorten = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(shorten);
    const name = typeof value === 'string' && /^data:[^,]*;name=([^;,]*);base64,/.exec(value)?.[1];
    return name ? `File: ${new URLSearchParams(`name=${name}`).get('name')}` : value;
  };
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, shorten(value)]));
}

/** One of the writes that a proposal asks for, with the values that were sent. */
export function RequestedWrite({ write }: { write: ProposedWrite }): ReactNode {
  const { kind, action, valueCount, secrets } = write;
  const collection = useCatalog().collections.get(write.collection);
  const isAction = kind === 'action';
  // The fields of an action's form are not the collection's, though they may have the same names.
  const owner = isAction ? undefined : collection;
  const values = write.values.filter(each => Object.keys(each).length > 0);
  const { count, showMore } = useShownCount(values.length, 2);
  const unlisted = values.length > 0 ? valueCount - write.values.length : 0;
  const icon = isAction ? 'update' : kind;
  return (
    <li>
      <ChangeIcon action={icon} />
      <div className={`change-card requested-write ${icon}`}>
        <h3>
          {collection?.label ?? write.collection} <span>{isAction ? `to run ${action}` : `to ${kind}`}</span>
        </h3>
        {values.slice(0, count).map((each, index) => (
          <section key={index}>
            <DiffTable
              collection={owner}
              before={null}
              after={isAction ? withFileNames(each) : each}
              fields={Object.keys(each)}
            />
          </section>
        ))}
        {showMore}
        {unlisted > 0 && <p className="unlisted">{formatCount(unlisted)} not listed.</p>}
        {secrets && (
          <p className="unlisted">
            Sets secrets, which are never shown: {secrets.map(name => labelOf(owner, name)).join(', ')}.
          </p>
        )}
      </div>
    </li>
  );
}
