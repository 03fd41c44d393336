import { Tab, TabList, TabPanel, TabProvider } from '@ariakit/react';
import type { Row } from '@coppice/agent/contract';
import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import type { Collection, Relation } from '../../catalog/catalog';
import { idOf } from '../../catalog/records';
import { PopoverButton } from '../../components/popover-button';
import { RelationSearch } from '../../components/relation-search';
import { useCatalog } from '../../hooks/use-catalog';
import { HistoryTab } from './history-tab';
import { RelatedTab } from './related-tab';

/** The name cannot clash with a relation's, since a colon is the path separator. */
const HISTORY_TAB = { name: ':history', label: 'History' };

/** With more related lists than this, some get a tab and all are in a menu. */
const MAX_TABS = 8;
const TABS_BESIDE_MENU = 5;

interface Props {
  collection: Collection;
  record: Row;
  relations: readonly Relation[];
}

/** Scrolls only sideways: `scrollIntoView` would also move the page down to the tabs. */
function scrollToTab(tab: HTMLElement | null): void {
  const list = tab?.parentElement;
  if (tab && list) list.scrollLeft = tab.offsetLeft - (list.clientWidth - tab.offsetWidth) / 2;
}

/** The lists that the application names, or else all of them, the likeliest first. */
function listsOf({ display }: Collection, all: readonly Relation[]): Relation[] {
  if (display?.related) return display.related.flatMap(name => all.find(each => each.name === name) ?? []);
  return all.toSorted(
    (a, b) =>
      // A collection that many others refer to is likely a main one, and so gets one of the few tabs.
      Number(!!a.through) - Number(!!b.through) ||
      (all.length > MAX_TABS ? b.target.toMany.length - a.target.toMany.length : 0),
  );
}

export function RecordTabs({ collection, record, relations: all }: Props): ReactNode {
  const [searchParams, setSearchParams] = useSearchParams();
  const relations = listsOf(collection, all);
  const hasMenu = relations.length > MAX_TABS;
  const tabs = [...relations, ...(useCatalog().hasHistory ? [HISTORY_TAB] : [])];
  if (tabs.length === 0) return null;
  const index = Math.max(
    0,
    tabs.findIndex(({ name }) => name === searchParams.get('tab')),
  );
  const relation = relations.at(index);
  const open = (tab: string): void => setSearchParams({ tab }, { replace: true });

  return (
    <section className="record-tabs" aria-label="Related records and history">
      <TabProvider selectedId={`tab-${index}`} selectOnMove={false}>
        <div className="tab-bar">
          <TabList className="tabs">
            {tabs.map(
              (tab, each) =>
                (!hasMenu || each < TABS_BESIDE_MENU || each === index || tab === HISTORY_TAB) && (
                  <Tab
                    key={tab.name}
                    id={`tab-${each}`}
                    ref={each === index ? scrollToTab : undefined}
                    onClick={() => open(tab.name)}
                  >
                    {tab.label}
                  </Tab>
                ),
            )}
          </TabList>
          {hasMenu && (
            <PopoverButton
              className="button ghost"
              label="Related lists"
              trigger={
                <>
                  All {relations.length} lists <ChevronDown />
                </>
              }
            >
              {close => (
                <RelationSearch
                  relations={relations}
                  onPick={name => {
                    close();
                    open(name);
                  }}
                />
              )}
            </PopoverButton>
          )}
        </div>
        <TabPanel key={index} tabId={`tab-${index}`} focusable={false}>
          {relation?.help && <p className="field-hint list-help">{relation.help}</p>}
          {relation ? (
            <RelatedTab collection={collection} record={record} relation={relation} />
          ) : (
            <HistoryTab collection={collection} id={idOf(collection, record)} />
          )}
        </TabPanel>
      </TabProvider>
    </section>
  );
}
