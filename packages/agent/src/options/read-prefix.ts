import { checkOptions, setupError } from './check-options';
import type { MountOptions } from './options';

/** Characters that no router reads as a pattern and no client encodes. */
const PLAIN_SEGMENT = /^(?!\.+$)[\w.~-]+$/;

/** The prefix as `/a/b`, or empty. */
export function readPrefix(options: MountOptions = {}): string {
  checkOptions('The options of a mount', options, ['prefix']);
  const { prefix = '' } = options;
  const segments = typeof prefix === 'string' ? prefix.split('/').filter(Boolean) : undefined;
  if (!segments?.every(segment => PLAIN_SEGMENT.test(segment))) {
    throw setupError(
      'prefix must be a path such as "/admin", made of letters, digits and "-", "_", "." or "~".',
    );
  }
  return segments.map(segment => `/${segment}`).join('');
}
