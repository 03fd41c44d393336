import type { ReactNode } from 'react';
import { RelativeTime } from '../../components/values/relative-time';
import { formatInstant } from '../../lib/dates';

export function Time({ value, isCompact }: { value: string; isCompact?: boolean }): ReactNode {
  return <RelativeTime value={value} exact={formatInstant(value, true)} isCompact={isCompact} />;
}
