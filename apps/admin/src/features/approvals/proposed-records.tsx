import type { ProposalJson } from '@coppice/agent/contract';
import type { ReactNode } from 'react';
import { useCatalog } from '../../hooks/use-catalog';
import { formatCount } from '../../lib/labels';
import { ChangedRecord } from '../activity/changed-record';
import { DiffTable } from '../changes/diff-table';
import { useShownCount } from '../changes/use-shown-count';

/** The records that a partial proposal is about, as they were when it was made. */
export function ProposedRecords({
  proposal: { records = [], recordCount = 0 },
}: {
  proposal: ProposalJson;
}): ReactNode {
  const { collections } = useCatalog();
  const { count, showMore } = useShownCount(records.length, 8);
  return (
    <div className="change-card proposed-records">
      {records.slice(0, count).map(({ collection, id, record }, index) => (
        <section key={index}>
          <h3>
            <ChangedRecord change={{ collection, id, after: record }} />{' '}
            <small className="muted">{collections.get(collection)?.noun}</small>
          </h3>
          <DiffTable collection={collections.get(collection)} before={record} after={null} />
        </section>
      ))}
      {showMore}
      {recordCount > records.length && (
        <p className="unlisted">{formatCount(recordCount - records.length)} not listed.</p>
      )}
    </div>
  );
}
