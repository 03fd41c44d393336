import type { Amount } from '@coppice/agent/contract';
import { decimalsOf } from '../../lib/format';
import { formatNumber } from '../../lib/numbers';

/** For geometry only, as it may lose precision. Labels use `formatAmount`, which keeps the exact digits. */
export function toNumber(amount: Amount | null | undefined): number {
  return Number.isFinite(Number(amount)) ? Number(amount) : 0;
}

/** Adds thousands separators. It rounds only a number with over six decimals, which is likely a quotient. */
export function formatAmount(amount: Amount | null | undefined, decimals = 0): string {
  if (amount == null) return '–';
  if (typeof amount === 'number' && decimalsOf(amount) > 6)
    return `≈${amount.toLocaleString(undefined, { maximumSignificantDigits: 6 })}`;
  return formatNumber(amount, decimals);
}

export type AmountFormat = (amount: Amount | null | undefined) => string;
