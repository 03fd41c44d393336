// Turns a record's text into a link's address. Each function gives undefined for what must stay text.

const BARE_DOMAIN = /^([\p{L}\d-]+\.)+\p{L}{2,}(:\d+)?([/?#]|$)/u;
const PHONE = /^(\+?[\d\s()./-]{3,30})(?:(?:x|ext\.?) ?(\d+))?$/i;

export function urlHref(text: string): string | undefined {
  const trimmed = text.trim();
  const url = BARE_DOMAIN.test(trimmed) ? `https://${trimmed}` : trimmed;
  return /^(https?:\/\/|mailto:|tel:)\S+$/i.test(url) && URL.canParse(url) ? new URL(url).href : undefined;
}

/** The address is escaped, so that it cannot add a recipient or a subject. */
export function emailHref(text: string): string | undefined {
  const address = text.trim();
  if (!/^[^\s@,;:<>\p{Cs}]+@[\p{L}\p{M}\d.-]+$/u.test(address)) return undefined;
  return `mailto:${address.split('@').map(encodeURIComponent).join('@')}`;
}

export function phoneHref(text: string): string | undefined {
  const [, number = '', extension] = PHONE.exec(text.trim()) ?? [];
  // The zero in +44 (0)20 is dialled only without the country's code.
  const digits = number.replace(/^(\+.*)\(0\)/, '$1').replace(/[^+\d]/g, '');
  return /\d{3}/.test(digits) ? `tel:${digits}${extension ? `;ext=${extension}` : ''}` : undefined;
}
