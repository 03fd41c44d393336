import type { RequestJson } from '@coppice/agent/contract';
import { ChevronRight } from 'lucide-react';
import { Fragment, type ReactNode, useState } from 'react';
import { useCatalog } from '../../hooks/use-catalog';
import { formatInstant } from '../../lib/dates';
import { formatCount } from '../../lib/labels';
import { ApprovedBy } from '../changes/approved-by';
import { personOf } from '../changes/describe-origin';
import { ChangedRecord } from './changed-record';
import { describeRequest, titleOf } from './describe-request';
import { RequestChanges } from './request-changes';

/** More records than this are summed up by their collections. */
const MAX_NAMED = 3;

function Records({
  request: { count, isLowerBound, collections, sample },
}: {
  request: RequestJson;
}): ReactNode {
  const catalog = useCatalog();
  if (count > MAX_NAMED || isLowerBound) {
    const labels = collections.map(name => catalog.collections.get(name)?.label ?? name);
    return `${isLowerBound ? 'At least ' : ''}${formatCount(count)} in ${labels.join(', ')}`;
  }
  return sample.map((change, index) => (
    <Fragment key={index}>
      {index > 0 && ', '}
      <ChangedRecord change={change} />
    </Fragment>
  ));
}

interface Props {
  request: RequestJson;
  isSelected: boolean;
  onToggle(): void;
  onPickPerson(person: string): void;
}

export function RequestRow({ request, isSelected, onToggle, onPickPerson }: Props): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const { changeId, at, approval, irreversible } = request;
  const person = personOf(request);
  return (
    <li data-selected={isSelected}>
      <div className="request-row">
        <input
          type="checkbox"
          aria-label={`Select ${describeRequest(request)}`}
          checked={isSelected}
          onChange={onToggle}
        />
        <button className="request-title" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          <ChevronRight /> {titleOf(request)}
        </button>
        <p>
          <Records request={request} />{' '}
          {irreversible && (
            <span className="badge" title={irreversible}>
              Cannot be undone
            </span>
          )}
        </p>
        <p className="request-origin">
          {person && (
            <button title="Show only this person’s requests" onClick={() => onPickPerson(person)}>
              {person}
            </button>
          )}
          {approval && <ApprovedBy approval={approval} />}
          <time dateTime={at} title={formatInstant(at)}>
            {formatInstant(at, true)}
          </time>
        </p>
      </div>
      {isOpen && <RequestChanges changeId={changeId} />}
    </li>
  );
}
