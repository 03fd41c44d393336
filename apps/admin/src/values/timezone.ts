import { recall, remember } from '../shell/storage';

export const OWN_TIMEZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;

/** The zone in which times are shown and typed, and relative dates are read. */
export const TIMEZONE = recall('utc') ? 'UTC' : OWN_TIMEZONE;

/** Every time on the page, and every list that a relative date filters, changes with it. */
export function switchTimezone(): void {
  remember('utc', TIMEZONE === 'UTC' ? undefined : 'true');
  location.reload();
}
