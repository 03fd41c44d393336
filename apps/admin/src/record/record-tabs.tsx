import { Tab, TabList, TabPanel, TabProvider } from '@ariakit/react';
import type { ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import type { Row } from '../api/types';
import type { Collection } from '../schema/catalog';
import { idOf } from '../schema/records';
import { useCatalog } from '../schema/use-catalog';
import { HistoryTab } from './history-tab';
import { RelatedTab } from './related-tab';

/** No relation can have this name, since a colon divides paths. */
const HISTORY = { name: ':history', label: 'History' };

export function RecordTabs({ collection, record }: { collection: Collection; record: Row }): ReactNode {
  const [address, setAddress] = useSearchParams();
  const direct = collection.toMany.toSorted((a, b) => Number(!!a.through) - Number(!!b.through));
  const tabs = [...direct, ...(useCatalog().hasHistory ? [HISTORY] : [])];
  if (tabs.length === 0) return null;
  const index = Math.max(
    0,
    tabs.findIndex(({ name }) => name === address.get('tab')),
  );
  const relation = direct.at(index);

  return (
    <section className="record-tabs" aria-label="Related records and history">
      <TabProvider selectedId={`tab-${index}`} selectOnMove={false}>
        <TabList className="tabs">
          {tabs.map(({ name, label }, each) => (
            <Tab key={name} id={`tab-${each}`} onClick={() => setAddress({ tab: name }, { replace: true })}>
              {label}
            </Tab>
          ))}
        </TabList>
        <TabPanel key={index} tabId={`tab-${index}`} focusable={false}>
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
