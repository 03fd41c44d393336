import { type ReactNode, useState } from 'react';
import type { Relation } from '../catalog/catalog';
import { bestMatches } from '../lib/labels';
import { SearchList } from './search-list';

interface Props {
  relations: readonly Relation[];
  onPick(name: string): void;
}

export function RelationSearch({ relations, onPick }: Props): ReactNode {
  const [search, setSearch] = useState('');
  const options = bestMatches(relations, search).map(({ name, label }) => ({ label, value: name }));
  return <SearchList label="Find a list" options={options} onSearch={setSearch} onPick={onPick} />;
}
