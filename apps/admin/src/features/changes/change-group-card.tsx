import type { ChangeJson, ProposedChangeJson } from '@coppice/agent/contract';
import type { ReactNode } from 'react';
import type { Collection } from '../../catalog/catalog';
import { displayNameOf, hasSecret } from '../../catalog/records';
import { useCatalog } from '../../hooks/use-catalog';
import { formatCount, inSentence } from '../../lib/labels';
import { ChangeIcon } from './change-icon';
import { DiffTable } from './diff-table';
import type { ChangeGroup } from './group-changes';
import { SnapshotTable } from './snapshot-table';
import { useShownCount } from './use-shown-count';

/** Hides the keys and tokens generated during a preview, since the real write may generate different ones. */
function withoutGeneratedKey(
  change: ProposedChangeJson,
  { attributes }: Collection,
  typed: readonly string[] = [],
): ProposedChangeJson {
  if (change.action !== 'create') return change;
  const generated = attributes.filter(
    ({ name, column }) =>
      (column?.isPrimaryKey && column.hasDefault) ||
      (column?.generatedOn && /String|Uuid/.test(String(column.columnType)) && !typed.includes(name)),
  );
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
  change: ChangeJson;
}): ReactNode {
  const name = displayNameOf(collection, before ?? after ?? {});
  return (
    <h5>
      {name === collection.noun && !before ? `New ${inSentence(name)}` : name}
      {before && id !== '' && !hasSecret(collection, collection.primaryKey) && !name.endsWith(` ${id}`) && (
        <small className="record-key">{id}</small>
      )}
    </h5>
  );
}

interface Props {
  group: ChangeGroup;
  requestedFields?: readonly string[];
  hasRealKeys: boolean;
}

export function ChangeGroupCard({ group, requestedFields, hasRealKeys }: Props): ReactNode {
  const { action, changes } = group;
  const collection = useCatalog().collections.get(group.collection ?? '');
  const isTable = action !== 'update' && changes.length > 1;
  const { count, showMore } = useShownCount(changes.length, isTable ? 8 : 4);
  const unlisted = group.count - changes.length;
  const shown = collection
    ? changes
        .slice(0, count)
        .map(change => (hasRealKeys ? change : withoutGeneratedKey(change, collection, requestedFields)))
    : [];

  return (
    <li>
      <ChangeIcon action={action} />
      <div className={`change-card ${action}`}>
        <h4>
          {collection?.label ?? group.collection}
          <span>
            {group.isLowerBound && 'at least '}
            {group.count > 1 && group.count.toLocaleString()} {group.verb}
          </span>
        </h4>
        {collection &&
          (isTable ? (
            <SnapshotTable collection={collection} changes={shown} />
          ) : (
            shown.map((change, index) => (
              <section key={index}>
                <Heading collection={collection} change={change} />
                <DiffTable
                  collection={collection}
                  before={change.before}
                  after={change.after}
                  secrets={change.secrets}
                  requestedFields={requestedFields}
                />
              </section>
            ))
          ))}
        {showMore}
        {unlisted > 0 && (
          <p className="unlisted">
            {formatCount(unlisted)} not listed: too many to list, or out of your sight.
          </p>
        )}
      </div>
    </li>
  );
}
