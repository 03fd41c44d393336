import { type ReactNode, useState } from 'react';
import type { Row } from '../api/types';
import { quotePath } from '../api/urls';
import { useRead } from '../api/use-read';
import { saveFile } from '../parts/save-file';
import { ErrorNote } from '../parts/states';
import type { Attribute } from '../schema/catalog';
import { formatSize, sizeOfBase64 } from '../values/format';
import { Value } from '../values/value';

/** How these formats start in base64. SVG is left out, as it can hold script. */
const IMAGES = { png: 'iVBORw0KGg', jpeg: '/9j/', gif: 'R0lGOD' };

/** Bytes may be many, so they are fetched only when asked for. */
export function BinaryValue({
  path,
  attribute: { name, label },
}: {
  path: string;
  attribute: Attribute;
}): ReactNode {
  const [isWanted, setWanted] = useState(false);
  const { data, error } = useRead<Row>(path, { fields: quotePath(name) }, { enabled: isWanted });
  if (error) return <ErrorNote error={error} />;
  if (!data) {
    return (
      <button className="link" aria-busy={isWanted} onClick={() => setWanted(true)}>
        Show
      </button>
    );
  }
  const value = data.data[name];
  if (typeof value !== 'string') return <Value value={value} />;
  const format = Object.entries(IMAGES).find(([, start]) => value.startsWith(start))?.[0];
  const save = (): void =>
    saveFile(
      Uint8Array.from(atob(value), byte => byte.charCodeAt(0)),
      `${name}.${format ?? 'bin'}`,
    );
  return (
    <>
      {format && <img src={`data:image/${format};base64,${value}`} alt={label} />}
      <button className="link" onClick={save}>
        Download {formatSize(sizeOfBase64(value))}
      </button>
    </>
  );
}
