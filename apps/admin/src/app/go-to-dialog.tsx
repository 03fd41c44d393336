import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import { listUrl } from '../catalog/page-urls';
import { Modal } from '../components/modal';
import { SearchList } from '../components/search-list';
import { useCatalog } from '../hooks/use-catalog';
import { bestMatches } from '../lib/labels';

export function GoToDialog({ onClose, onNavigate }: { onClose(): void; onNavigate(): void }): ReactNode {
  const { collections } = useCatalog();
  const navigate = useNavigate();
  const [search, setSearch] = useState('');
  const options = bestMatches([...collections.values()], search).map(collection => ({
    label: collection.label,
    hint: collection.name,
    value: collection,
  }));

  return (
    <Modal title="Go to a collection" onClose={onClose}>
      <SearchList
        label="Find a collection"
        options={options}
        onSearch={setSearch}
        onPick={collection => {
          onClose();
          onNavigate();
          void navigate(listUrl(collection));
        }}
      />
    </Modal>
  );
}
