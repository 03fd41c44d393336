import type { Row } from '@coppice/agent/contract';
import { formatNumber } from '../lib/numbers';
import { spellNumber } from '../lib/typed-numbers';
import type { Attribute } from './catalog';

/**
 * An input edits the stored value. Where that is not the number that pages show, this says how the two relate,
 * with `value` as the example if it is a number.
 */
function storedValueHint({ format }: Attribute, value: unknown, record?: Row): string | undefined {
  function explain(rule: string, sample: number): string {
    const stored = /^-?\d+(\.\d+)?$/.test(String(value)) ? String(value) : sample;
    const shown = formatNumber(stored, 0, { format, record });
    return shown === formatNumber(stored) ? `${rule}.` : `${rule}: ${spellNumber(stored)} is ${shown}.`;
  }

  if (format?.type === 'money' && format.cents) return explain('In the currency’s smallest unit', 1990);
  if (format?.type !== 'percent') return undefined;
  return format.of === 100 ? explain('In percent', 25) : explain('As a fraction', 0.25);
}

/** The text under an attribute's input. `record` supplies the currency of an amount. */
export function inputHint(attribute: Attribute, value: unknown, record?: Row): string {
  const example = attribute.column?.looksSecret ? undefined : value;
  return [attribute.help, storedValueHint(attribute, example, record)].filter(Boolean).join('\n');
}
