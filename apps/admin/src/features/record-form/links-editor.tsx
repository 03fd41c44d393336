import type { Row } from '@coppice/agent/contract';
import { Link2, Undo2, X } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { fieldsParameter } from '../../api/urls';
import { hasId, idOf, keyFilter, valuesOf } from '../../catalog/records';
import { useRecordSearch } from '../../components/inputs/record-search';
import { PopoverButton } from '../../components/popover-button';
import { SearchList } from '../../components/search-list';
import { useApiQuery } from '../../hooks/use-api-query';
import { inSentence, pluralOf } from '../../lib/labels';
import type { EditableList } from './editable-lists';
import { type Line, nameOf, storedLine } from './line';
import { type LinePage, useLinePage } from './use-line-page';
import type { Lines } from './use-lines';

interface Props {
  list: EditableList;
  lines: Lines;
}

/** Marks a line, or takes its mark back. */
function toggle(lines: Lines, line: Line, mark: Line['mark']): void {
  lines.update(line, current => (current.mark ? undefined : { ...current, mark }));
}

/** Finds records, and ticks those that are linked. It stays open, so that several can be picked. */
function LinkSearch({ list, lines, page }: Props & { page: LinePage }): ReactNode {
  const { target } = list.relation;
  const search = useRecordSearch(target);
  const found = search.options.filter(({ value }) => hasId(target, value));
  // Where the form holds only a page of the links, the server says which of the records found are linked.
  const mustAsk = !page.isComplete && found.length > 0;
  const filter =
    mustAsk &&
    keyFilter(
      target.primaryKey,
      found.map(({ value }) => valuesOf(value, target.primaryKey)),
    );
  const linked = useApiQuery<Row[]>(
    page.path ?? '',
    { fields: fieldsParameter(target.primaryKey), filter },
    { enabled: mustAsk },
  );
  const isWaiting = mustAsk && !linked.data;

  function stateOf(record: Row): { line: Line; isLinked: boolean } {
    const line = storedLine(list, record);
    const shown = page.shown.find(({ key }) => key === line.key);
    if (shown) return { line: shown, isLinked: shown.mark !== 'unlink' };
    return { line, isLinked: !!linked.data?.data.some(each => idOf(target, each) === idOf(target, record)) };
  }

  return (
    <SearchList
      {...search}
      options={isWaiting ? [] : found}
      status={isWaiting ? (linked.error?.message ?? 'Searching…') : search.status}
      isSelected={record => stateOf(record).isLinked}
      onPick={record => {
        const { line, isLinked } = stateOf(record);
        if (line.mark || !isLinked || list.can.unlink) toggle(lines, line, isLinked ? 'unlink' : 'link');
      }}
    />
  );
}

/** Links and unlinks the records of a many-to-many relation. */
export function LinksEditor({ list, lines }: Props): ReactNode {
  const { relation, can } = list;
  const page = useLinePage(list, lines);
  const linkButton = useRef<HTMLButtonElement>(null);

  function renderLink(line: Line): ReactNode {
    const name = nameOf(list, line);
    const error = [...line.errors.values()].join(' ');
    const verb = line.mark === 'unlink' ? 'Restore' : 'Unlink';
    return (
      <li key={line.key} data-operation={line.mark} data-invalid={!!error}>
        {line.mark === 'unlink' ? <del>{name}</del> : line.mark ? <ins>{name}</ins> : <span>{name}</span>}
        {error && <span className="field-error">{error}</span>}
        {(line.mark || can.unlink) && (
          <button
            type="button"
            title={verb}
            aria-label={`${verb} ${name}`}
            onClick={() => {
              toggle(lines, line, 'unlink');
              if (line.mark === 'link') linkButton.current?.focus();
            }}
          >
            {line.mark === 'unlink' ? <Undo2 /> : <X />}
          </button>
        )}
      </li>
    );
  }

  return (
    <div className="lines">
      {page.shown.length > 0 ? (
        <ul className="links">{page.shown.map(renderLink)}</ul>
      ) : (
        page.isComplete && <p className="muted">None yet.</p>
      )}
      {page.controls}
      {can.link && (
        <PopoverButton
          ref={linkButton}
          label={relation.label}
          trigger={
            <>
              <Link2 /> Link {inSentence(pluralOf(relation.target.noun))}
            </>
          }
        >
          {() => <LinkSearch list={list} lines={lines} page={page} />}
        </PopoverButton>
      )}
    </div>
  );
}
