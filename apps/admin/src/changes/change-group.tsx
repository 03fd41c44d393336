import { type ReactNode, useState } from 'react';
import type { Change } from '../api/types';
import type { Collection } from '../schema/catalog';
import { counted, inSentence } from '../schema/labels';
import { nameOf } from '../schema/records';
import { useCatalog } from '../schema/use-catalog';
import { ChangeMark, PAST } from './change-mark';
import { DiffTable } from './diff-table';
import type { ChangeGroup } from './group-changes';
import { StatesTable } from './states-table';

const STEP = 50;

/** A new record's generated key is the rehearsal's own, and the real one may get another. */
function withoutGeneratedKey(change: Change, { attributes }: Collection): Change {
  if (change.action !== 'create') return change;
  const generated = attributes.filter(({ column }) => column?.isPrimaryKey && column.hasDefault);
  const kept = Object.entries(change.after ?? {}).filter(
    ([name]) => !generated.some(each => each.name === name),
  );
  return { ...change, after: Object.fromEntries(kept) };
}

function Heading({
  collection,
  change: { id, before, after },
}: {
  collection: Collection;
  change: Change;
}): ReactNode {
  const name = nameOf(collection, before ?? after ?? {});
  return (
    <h5>
      {name === collection.noun && !before ? `New ${inSentence(name)}` : name}
      {before && !name.endsWith(` ${id}`) && <small className="key">{id}</small>}
    </h5>
  );
}

export function ChangeGroupCard({
  group,
  asked,
}: {
  group: ChangeGroup;
  asked?: readonly string[];
}): ReactNode {
  const { action, changes } = group;
  const collection = useCatalog().collections.get(group.collection);
  const isTable = action !== 'update' && changes.length > 1;
  const [count, setCount] = useState(isTable ? 8 : 4);
  const left = changes.length - count;
  const shown = collection
    ? changes.slice(0, count).map(change => withoutGeneratedKey(change, collection))
    : [];

  return (
    <li>
      <ChangeMark action={action} />
      <div className={`change-card ${action}`}>
        <h4>
          {collection?.label ?? group.collection}
          <span>
            {changes.length > 1 && changes.length.toLocaleString('en')} {PAST[action]}
          </span>
        </h4>
        {collection &&
          (isTable ? (
            <StatesTable collection={collection} changes={shown} />
          ) : (
            shown.map((change, index) => (
              <section key={index}>
                <Heading collection={collection} change={change} />
                <DiffTable
                  collection={collection}
                  before={change.before}
                  after={change.after}
                  asked={asked}
                />
              </section>
            ))
          ))}
        {left > 0 && (
          <button type="button" className="change-more" onClick={() => setCount(count + STEP)}>
            Show {left > STEP ? `${STEP} more of ${counted(left)}` : `${left} more`}
          </button>
        )}
      </div>
    </li>
  );
}
