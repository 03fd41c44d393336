import { Plus } from 'lucide-react';
import { type CSSProperties, type ReactNode, useRef } from 'react';
import type { ColumnAttribute } from '../../catalog/catalog';
import { AttributeLabel } from '../../components/values/attribute-value';
import { inSentence } from '../../lib/labels';
import { isRequired } from './attribute-field';
import type { EditableList } from './editable-lists';
import { LineRow } from './line-row';
import { useLinePage } from './use-line-page';
import type { Lines } from './use-lines';

function widthOf({ column, relation, polymorphic }: ColumnAttribute): string {
  const isNarrow = !relation && !polymorphic && ['Number', 'Boolean'].includes(String(column.columnType));
  return `minmax(0, ${isNarrow ? 1 : 2}fr)`;
}

/** Adds, edits and removes the children of a one-to-many relation. */
export function LinesEditor({ list, lines }: { list: EditableList; lines: Lines }): ReactNode {
  const { relation, can, columns, extras, writable } = list;
  const { shown, isComplete, controls } = useLinePage(list, lines);
  const addButton = useRef<HTMLButtonElement>(null);
  const layout = {
    '--columns': columns.map(widthOf).join(' ') || '1fr',
    '--buttons': 1 + Number(extras.length > 0) + Number(can.unlink && can.delete),
  };

  return (
    <div className="lines" style={layout as CSSProperties}>
      {shown.length > 0 ? (
        // Each input has a label of its own, which a wide screen hides in favour of this row.
        <div className="line line-headings" aria-hidden>
          <div className="line-cells">
            {columns.map(attribute => (
              <div key={attribute.name} className="field-label">
                <span>
                  <AttributeLabel attribute={attribute} />
                </span>
                {writable.create.includes(attribute) && isRequired(relation.target, attribute, true) && (
                  <small>required</small>
                )}
              </div>
            ))}
          </div>
        </div>
      ) : (
        isComplete && <p className="muted">None yet.</p>
      )}
      {shown.map(line => (
        <LineRow
          key={line.key}
          list={list}
          line={line}
          lines={lines}
          onDiscard={() => addButton.current?.focus()}
        />
      ))}
      {controls}
      {can.create && (
        <button ref={addButton} type="button" className="button" onClick={() => lines.add(list)}>
          <Plus /> Add {inSentence(relation.target.noun)}
        </button>
      )}
    </div>
  );
}
