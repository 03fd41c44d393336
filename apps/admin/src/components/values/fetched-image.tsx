import type { Row } from '@coppice/agent/contract';
import { type ReactNode, useState } from 'react';
import { quotePath } from '../../api/quote-path';
import { encodePath } from '../../api/urls';
import type { Attribute, Collection } from '../../catalog/catalog';
import { idOf } from '../../catalog/records';
import { useApiQuery } from '../../hooks/use-api-query';
import { formatSize, sizeOfBase64 } from '../../lib/format';
import { imageTypeOf } from '../../lib/images';
import { Image } from './image';
import { Value } from './value';

interface Props {
  collection: Collection;
  attribute: Attribute;
  record: Row;
}

/** A thumbnail whose value a list does not have whole: bytes, or a long URI. It is read when it comes into view. */
export default function FetchedImage({ collection, attribute: { name, column }, record }: Props): ReactNode {
  const [isSeen, setSeen] = useState(false);
  const path = encodePath(collection.name, idOf(collection, record));
  const { data, error } = useApiQuery<Row>(path, { fields: quotePath(name) }, { enabled: isSeen });

  function watch(placeholder: HTMLElement): () => void {
    const observer = new IntersectionObserver(
      entries => entries.some(({ isIntersecting }) => isIntersecting) && setSeen(true),
    );
    observer.observe(placeholder);
    return () => observer.disconnect();
  }

  if (error) return <span className="placeholder-text">not loaded</span>;
  if (!data) return <span className="thumbnail" ref={watch} />;
  const value = data.data[name];
  if (typeof value !== 'string') return <Value value={value} isCompact />;
  if (column?.columnType !== 'Binary') return <Image url={value} isCompact />;
  const type = imageTypeOf(value);
  return type ? (
    <Image url={`data:image/${type};base64,${value}`} isCompact />
  ) : (
    formatSize(sizeOfBase64(value))
  );
}
