import { Columns3 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Dropdown } from '../parts/dropdown';
import type { Attribute, Collection } from '../schema/catalog';
import { matchesSearch } from '../schema/labels';
import { AttributeLabel } from '../values/attribute-value';
import { listable, rememberColumns } from './columns';

interface Props {
  collection: Collection;
  shown: readonly Attribute[];
  onChange(columns: string[]): void;
}

export function ColumnChooser({ collection, shown, onChange }: Props): ReactNode {
  const [search, setSearch] = useState('');
  const all = listable(collection);

  function choose(attributes: readonly Attribute[]): void {
    const names = attributes.map(({ name }) => name);
    rememberColumns(collection, names);
    onChange(names);
  }

  return (
    <Dropdown
      label="Columns"
      face={
        <>
          <Columns3 /> Columns
        </>
      }
    >
      {() => (
        <div className="search-list">
          <input
            aria-label="Find a column"
            placeholder="Find a column…"
            value={search}
            onChange={({ target }) => setSearch(target.value)}
          />
          <div>
            {all
              .filter(({ label, name }) => matchesSearch(`${label} ${name}`, search))
              .map(attribute => (
                <label key={attribute.name} className="check">
                  <input
                    type="checkbox"
                    checked={shown.includes(attribute)}
                    disabled={shown.length === 1 && shown[0] === attribute}
                    onChange={({ target }) =>
                      choose(
                        target.checked ? [...shown, attribute] : shown.filter(each => each !== attribute),
                      )
                    }
                  />
                  <span>
                    <AttributeLabel attribute={attribute} />
                  </span>
                </label>
              ))}
          </div>
          <p className="row">
            <button className="button quiet" onClick={() => choose(all)}>
              Show all
            </button>
            <button className="button quiet" onClick={() => choose([])}>
              Reset
            </button>
          </p>
        </div>
      )}
    </Dropdown>
  );
}
