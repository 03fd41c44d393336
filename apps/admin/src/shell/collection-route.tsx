import type { ReactNode } from 'react';
import { Outlet } from 'react-router';
import { useCatalog } from '../schema/use-catalog';
import { NotFound } from './dead-ends';
import { useAddressed } from './pages';

export function CollectionRoute(): ReactNode {
  const { name, id } = useAddressed();
  const collection = useCatalog().collections.get(name);
  // The key keeps one record's state from being taken for another's.
  return collection ? <Outlet key={JSON.stringify([name, id])} context={collection} /> : <NotFound />;
}
