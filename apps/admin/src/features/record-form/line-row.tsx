import { ChevronDown, ChevronUp, Trash2, Undo2, Unlink } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import { labelOf } from '../../catalog/attributes';
import type { ColumnAttribute } from '../../catalog/catalog';
import { WarningAlert } from '../../components/alerts';
import { AttributeLabel, AttributeValue } from '../../components/values/attribute-value';
import { inSentence } from '../../lib/labels';
import { AttributeField, isRequired } from './attribute-field';
import { ConflictAlert } from './conflict-alert';
import type { EditableList } from './editable-lists';
import { keysTypedBy, resolveAttribute, valueOf, withEdit } from './edits';
import { changesOf, isNewLine, type Line, nameOf, operationOf, WHOLE_LINE, writableIn } from './line';
import { storedColumns } from './line-conflicts';
import type { Lines } from './use-lines';

interface Props {
  list: EditableList;
  line: Line;
  lines: Lines;
  /** Called when the line leaves the form, and takes the focus with it. */
  onDiscard(): void;
}

const REMOVALS = [
  { mark: 'unlink', verb: 'Unlink', hint: 'Unlink, and keep the record', Icon: Unlink },
  { mark: 'delete', verb: 'Remove', hint: 'Remove, and delete the record', Icon: Trash2 },
] as const;

function focusFirstInput(row: HTMLElement | null): void {
  row?.querySelector<HTMLElement>(':is(input, select, textarea, button):enabled')?.focus();
}

/** One child of a one-to-many relation, with an input for each field that the caller may write. */
export function LineRow({ list, line, lines, onDiscard }: Props): ReactNode {
  const { target } = list.relation;
  const { mark, errors } = line;
  const errorsId = useId();
  const isNew = isNewLine(line);
  const name = nameOf(list, line);
  const writable = writableIn(list, line);
  const changed = Object.keys(changesOf(list, line));
  const extras = list.extras.filter(attribute => writable.includes(attribute));
  const [isExpanded, setExpanded] = useState(
    isNew && extras.some(attribute => isRequired(target, attribute, true)),
  );
  if (!isExpanded && extras.some(attribute => errors.has(attribute.name))) setExpanded(true);

  const hasInput = (field: string): boolean => !mark && writable.some(attribute => attribute.name === field);
  const lineErrors = [...errors]
    .filter(([field]) => !hasInput(field))
    .map(([field, text]) => (field === WHOLE_LINE ? text : `${labelOf(target, field)} ${text}`));

  function set(field: string, value: unknown): void {
    const edited = [field, ...keysTypedBy(writable, field).map(key => key.name)];
    lines.update(line, current => ({
      ...current,
      edits: withEdit(writable, current, field, value),
      errors: new Map([...current.errors].filter(([each]) => hasInput(each) && !edited.includes(each))),
    }));
  }

  function toggle(removal: Line['mark']): void {
    const isBlank = isNew && changed.length === 0;
    lines.update(line, current =>
      isBlank
        ? undefined
        : { ...current, mark: mark ? undefined : removal, errors: new Map(), goneName: undefined },
    );
    if (isBlank) onDiscard();
  }

  function renderCell(attribute: ColumnAttribute): ReactNode {
    if (writable.includes(attribute)) {
      return (
        <AttributeField
          key={attribute.name}
          collection={target}
          attribute={resolveAttribute(line, attribute)}
          isNew={isNew}
          isChanged={changed.includes(attribute.name)}
          stored={line.stored}
          value={valueOf(line, attribute.name)}
          error={mark ? undefined : errors.get(attribute.name)}
          onChange={value => set(attribute.name, value)}
        />
      );
    }
    const isOutdated = attribute.column.isComputed && (isNew || changed.length > 0);
    return (
      <div key={attribute.name} className="field">
        <div className="field-label">
          <AttributeLabel attribute={attribute} />
        </div>
        <div className="line-value">
          {isOutdated ? (
            <span className="placeholder-text">after saving</span>
          ) : (
            <AttributeValue attribute={attribute} record={line.stored} isCompact />
          )}
        </div>
      </div>
    );
  }

  const removals = REMOVALS.filter(each =>
    isNew ? each.mark === 'delete' && list.can.create : mark ? each.mark === mark : list.can[each.mark],
  );
  return (
    <div
      ref={isNew ? focusFirstInput : undefined}
      className="line"
      role="group"
      aria-label={name}
      aria-describedby={errorsId}
      data-operation={mark ?? operationOf(list, line)}
      data-invalid={lineErrors.length > 0}
    >
      <p className="line-name" aria-hidden>
        {name}
      </p>
      <fieldset className="line-cells" role="none" disabled={!!mark}>
        {list.columns.length > 0 ? list.columns.map(renderCell) : <p className="line-value">{name}</p>}
      </fieldset>
      <div className="line-buttons">
        {extras.length > 0 && !mark && (
          <button
            type="button"
            className="button ghost icon"
            title="More fields"
            aria-label={`More fields of ${inSentence(name)}`}
            aria-expanded={isExpanded}
            onClick={() => setExpanded(!isExpanded)}
          >
            {isExpanded ? <ChevronUp /> : <ChevronDown />}
          </button>
        )}
        {/* The button that removed the line restores it, and so keeps the focus. */}
        {removals.map(({ mark: removal, verb, hint, Icon }) => (
          <button
            key={removal}
            type="button"
            className="button ghost icon"
            title={mark ? 'Restore' : isNew ? verb : hint}
            aria-label={`${mark ? 'Restore' : verb} ${inSentence(name)}`}
            onClick={() => toggle(removal)}
          >
            {mark ? <Undo2 /> : <Icon />}
          </button>
        ))}
      </div>
      {isExpanded && !mark && <div className="line-extras">{extras.map(renderCell)}</div>}
      <div className="line-notes" id={errorsId}>
        {line.goneName ? (
          <WarningAlert
            title={`Someone else removed ${line.goneName} while you were editing.`}
            text={changed.length > 0 ? 'Restore it to add it again.' : undefined}
          />
        ) : (
          mark && (
            <p className="field-hint">
              {isNew
                ? 'Will not be added.'
                : mark === 'delete'
                  ? 'Will be deleted.'
                  : 'Will be unlinked, and kept.'}
            </p>
          )
        )}
        {lineErrors.map(text => (
          <p key={text} className="field-error">
            {text}
          </p>
        ))}
        {line.stale && (
          <ConflictAlert
            collection={target}
            before={storedColumns(list, line.stale)}
            after={line.stored}
            form={{ changed, set }}
          />
        )}
      </div>
    </div>
  );
}
