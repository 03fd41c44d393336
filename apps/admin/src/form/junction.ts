import type { Row } from '../api/types';
import type { Catalog, Link } from '../schema/catalog';

/** A new record that is made inside the junction's record which links it, so that both are stored or neither. */
export interface Junction {
  collection: string;
  /** The junction's relation to the new record. */
  exit: string;
  /** The junction's key to the record that the list belongs to. */
  keys: Row;
}

const KEY = 'by.';

/** The parameters that tell the page for a new record to add it to a many-to-many list, if that can be done. */
export function junctionParameters(
  { collections }: Catalog,
  { through, target, localFields }: Link,
  record: Row,
): Record<string, string> | undefined {
  const exit = collections
    .get(through?.collection ?? '')
    ?.toOne.find(
      link => link.target === target && String(link.localFields) === String(through?.foreignFields),
    );
  if (!through || !exit) return undefined;
  const keys = through.localFields.map((field, index) => [KEY + field, String(record[localFields[index]])]);
  return { junction: through.collection, exit: exit.name, ...Object.fromEntries(keys) };
}

export function junctionIn(address: URLSearchParams): Junction | undefined {
  const [collection, exit] = [address.get('junction'), address.get('exit')];
  if (!collection || !exit) return undefined;
  const keys = [...address].flatMap(([name, value]) =>
    name.startsWith(KEY) ? [[name.slice(KEY.length), value]] : [],
  );
  return { collection, exit, keys: Object.fromEntries(keys) };
}
