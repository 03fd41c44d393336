import type { Row } from '@coppice/agent/contract';
import { type ReactNode, useState } from 'react';
import { quotePath } from '../../api/quote-path';
import type { Attribute } from '../../catalog/catalog';
import { ErrorAlert } from '../../components/alerts';
import { Value } from '../../components/values/value';
import { useApiQuery } from '../../hooks/use-api-query';
import { formatSize, sizeOfBase64 } from '../../lib/format';
import { imageTypeOf } from '../../lib/images';
import { saveFile } from '../../lib/save-file';

/** A binary value may be large, so it is fetched only on request, unless it is declared to be an image. */
export function BinaryValue({
  path,
  segment,
  attribute: { name, label, format: declared },
}: {
  path: string;
  segment?: string;
  attribute: Attribute;
}): ReactNode {
  const [isRequested, setRequested] = useState(declared?.type === 'image');
  const { data, error } = useApiQuery<Row>(
    path,
    { fields: quotePath(name), segment },
    { enabled: isRequested },
  );
  if (error) return <ErrorAlert error={error} />;
  if (!data) {
    return (
      <button className="link-button" aria-busy={isRequested} onClick={() => setRequested(true)}>
        Show
      </button>
    );
  }
  const value = data.data[name];
  if (typeof value !== 'string') return <Value value={value} />;
  const format = imageTypeOf(value);
  const save = (): void =>
    saveFile(
      Uint8Array.from(atob(value), byte => byte.charCodeAt(0)),
      `${name}.${format ?? 'bin'}`,
    );
  return (
    <>
      {format && <img src={`data:image/${format};base64,${value}`} alt={label} />}
      <button className="link-button" onClick={save}>
        Download {formatSize(sizeOfBase64(value))}
      </button>
    </>
  );
}
