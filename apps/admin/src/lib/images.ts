import { urlHref } from './links';

/** Each format's magic bytes. SVG is left out because a downloaded one can run scripts. */
const SIGNATURES = { png: /^\x89PNG/, jpeg: /^\xff\xd8\xff/, gif: /^GIF8/, webp: /^RIFF.{4}WEBP/s };

/** The format of the image that these bytes are, if they are one. */
export function imageTypeOf(base64: string): string | undefined {
  const start = /^[a-z\d+/]{16}/i.test(base64) ? atob(base64.slice(0, 16)) : '';
  return Object.entries(SIGNATURES).find(([, signature]) => signature.test(start))?.[0];
}

/** The address to load, if the text is a `data:` URI, or leads to the page's own origin or to one of `others`. */
export function imageSource(text: string, own: string, others: readonly string[] = []): string | undefined {
  if (/^data:image\//i.test(text)) return text;
  const address = text.startsWith('/') ? text : urlHref(text);
  if (!address || !URL.canParse(address, own)) return undefined;
  const { origin, href } = new URL(address, own);
  return origin === own || others.includes(origin) ? href : undefined;
}
