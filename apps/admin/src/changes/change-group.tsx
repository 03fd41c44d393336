import { type ReactNode, useState } from 'react';
import type { Change } from '../api/types';
import type { Collection } from '../schema/catalog';
import { counted, inSentence, labelOf } from '../schema/labels';
import { nameOf } from '../schema/records';
import { useCatalog } from '../schema/use-catalog';
import { ChangeMark, PAST } from './change-mark';
import { DiffTable } from './diff-table';
import type { ChangeGroup } from './group-changes';

const FIRST_SHOWN = 4;
const STEP = 50;

/** A new record's generated key is the rehearsal's own, and the real one may get another. */
function withoutGeneratedKey(change: Change, collection?: Collection): Change {
  if (change.action !== 'create' || !collection) return change;
  const generated = collection.attributes.filter(({ column }) => column?.isPrimaryKey && column.hasDefault);
  const kept = Object.entries(change.after ?? {}).filter(
    ([name]) => !generated.some(each => each.name === name),
  );
  return { ...change, after: Object.fromEntries(kept) };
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
  const [shown, setShown] = useState(FIRST_SHOWN);
  const left = changes.length - shown;

  return (
    <li>
      <ChangeMark action={action} />
      <div className={`change-card ${action}`}>
        <h4>
          {collection?.label ?? labelOf(group.collection)}
          <span>
            {changes.length > 1 && changes.length.toLocaleString('en')} {PAST[action]}
          </span>
        </h4>
        {changes.slice(0, shown).map((change, index) => {
          const { before, after } = withoutGeneratedKey(change, collection);
          const name = collection ? nameOf(collection, before ?? after ?? {}) : change.id;
          return (
            <details key={index} open={action === 'update' || changes.length === 1}>
              <summary>
                {name === collection?.noun && !before ? `New ${inSentence(name)}` : name}
                {before && !name.endsWith(` ${change.id}`) && <small className="key">{change.id}</small>}
              </summary>
              <DiffTable collection={collection} before={before} after={after} asked={asked} />
            </details>
          );
        })}
        {left > 0 && (
          <button type="button" className="change-more" onClick={() => setShown(shown + STEP)}>
            Show {left > STEP ? `${STEP} more of ${counted(left)}` : `${left} more`}
          </button>
        )}
      </div>
    </li>
  );
}
