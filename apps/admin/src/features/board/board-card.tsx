import { Menu, MenuButton, MenuItem, MenuProvider } from '@ariakit/react';
import type { Row } from '@coppice/agent/contract';
import { ArrowRightLeft } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Attribute, Collection, ColumnAttribute } from '../../catalog/catalog';
import { recordUrl } from '../../catalog/page-urls';
import { displayNameOf, idOf } from '../../catalog/records';
import { AttributeValue } from '../../components/values/attribute-value';
import { labelOf } from './status';
import { laneKey } from './use-lanes';
import type { Moves } from './use-moves';

/** What all lanes and cards of a board share. */
export interface BoardProps {
  collection: Collection;
  status: ColumnAttribute;
  /** What a card shows below its name. */
  details: readonly Attribute[];
  /** The values that a card may be given. Empty if the caller may not write the status. */
  destinations: readonly unknown[];
  moves: Moves;
  /** The record whose card is being dragged. */
  dragged?: Row;
  onDrag(record: Row | undefined): void;
}

interface Props extends BoardProps {
  record: Row;
  rows: readonly Row[];
  isMoving: boolean;
  onOpen(): void;
}

export function BoardCard({
  collection,
  status,
  details,
  destinations,
  moves,
  onDrag,
  record,
  rows,
  isMoving,
  onOpen,
}: Props): ReactNode {
  const id = idOf(collection, record);
  const name = displayNameOf(collection, record);
  const others = destinations.filter(value => laneKey(value) !== laneKey(record[status.name]));

  return (
    <li
      className="board-card"
      data-id={id}
      aria-busy={isMoving}
      draggable={others.length > 0 && !isMoving}
      onDragStart={({ dataTransfer }) => {
        // Safari starts no drag without data.
        dataTransfer.setData('text/plain', name);
        dataTransfer.effectAllowed = 'move';
        onDrag(record);
      }}
      onDragEnd={() => onDrag(undefined)}
    >
      <Link to={recordUrl(collection, id)} draggable={false} onClick={onOpen}>
        {name}
      </Link>
      {others.length > 0 && (
        <MenuProvider placement="bottom-end">
          <MenuButton className="button ghost icon" aria-label={`Move ${name}`} title="Move">
            <ArrowRightLeft />
          </MenuButton>
          <Menu className="popover menu" gutter={4} portal unmountOnHide>
            {others.map(to => (
              <MenuItem key={laneKey(to)} disabled={isMoving} onClick={() => moves.start({ record, to })}>
                Move to {labelOf(status, to)}
              </MenuItem>
            ))}
          </Menu>
        </MenuProvider>
      )}
      <dl>
        {details.map(attribute => (
          <div key={attribute.name}>
            <dt>{attribute.label}</dt>
            <dd>
              <AttributeValue attribute={attribute} record={record} rows={rows} isCompact />
            </dd>
          </div>
        ))}
      </dl>
    </li>
  );
}
