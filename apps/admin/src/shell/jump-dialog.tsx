import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import { Modal } from '../parts/modal';
import { SearchList } from '../parts/search-list';
import { matchesSearch } from '../schema/labels';
import { useCatalog } from '../schema/use-catalog';
import { listPage } from './pages';

export function JumpDialog({ onClose, onJump }: { onClose(): void; onJump(): void }): ReactNode {
  const { collections } = useCatalog();
  const navigate = useNavigate();
  const [search, setSearch] = useState('');
  const options = [...collections.values()]
    .filter(({ name, label }) => matchesSearch(`${label} ${name}`, search))
    .map(collection => ({ label: collection.label, hint: collection.name, value: collection }));

  return (
    <Modal title="Go to a collection" onClose={onClose}>
      <SearchList
        label="Find a collection"
        options={options}
        onSearch={setSearch}
        onPick={collection => {
          onClose();
          onJump();
          void navigate(listPage(collection));
        }}
      />
    </Modal>
  );
}
