import { type ReactNode, useState } from 'react';
import { useCatalog } from '../../hooks/use-catalog';
import { MAX_CELL_LENGTH } from '../../lib/format';
import { imageSource } from '../../lib/images';
import { urlHref } from '../../lib/links';
import { ExternalLink } from './external-link';

interface Props {
  url: string;
  /** What it shows. It also stands for an image that is not loaded, in place of its address. */
  alt?: string;
  isCompact?: boolean;
  isInLink?: boolean;
}

/** An image from a site that the application does not list is never requested. It is a link, as is a broken one. */
export function Image({ url, alt, isCompact, isInLink }: Props): ReactNode {
  const source = imageSource(url, location.origin, useCatalog().display?.imageOrigins);
  const [broken, setBroken] = useState<string>();
  if (!source || source === broken) {
    const text = alt || (url.startsWith('data:') ? `${url.slice(0, MAX_CELL_LENGTH)}…` : url);
    return <ExternalLink href={isInLink ? undefined : urlHref(url)}>{text}</ExternalLink>;
  }
  return (
    <img
      className={isCompact ? 'thumbnail' : 'image'}
      loading="lazy"
      referrerPolicy="no-referrer"
      src={source}
      alt={alt || 'Image'}
      onError={() => setBroken(source)}
    />
  );
}
