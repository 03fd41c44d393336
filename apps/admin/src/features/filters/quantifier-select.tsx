import type { ReactNode } from 'react';
import { EMPTY_BRANCH, type Quantified } from './conditions';

const OPTIONS = [
  { label: 'has any', operator: 'Some', hasCondition: false },
  { label: 'has none', operator: 'None', hasCondition: false },
  { label: 'has some that…', operator: 'Some', hasCondition: true },
  { label: 'has none that…', operator: 'None', hasCondition: true },
  { label: 'all of which…', operator: 'Every', hasCondition: true },
] as const;

interface Props {
  condition: Quantified;
  onChange(condition: Quantified): void;
}

export function QuantifierSelect({ condition: { field, operator, value }, onChange }: Props): ReactNode {
  function choose(index: number): void {
    const option = OPTIONS[index];
    onChange({
      field,
      operator: option.operator,
      value: option.hasCondition ? (value ?? EMPTY_BRANCH) : undefined,
    });
  }

  return (
    <>
      <select
        aria-label="Operator"
        value={OPTIONS.findIndex(option => option.operator === operator && option.hasCondition === !!value)}
        onChange={({ target }) => choose(Number(target.value))}
      >
        {OPTIONS.map(({ label }, index) => (
          <option key={label} value={index}>
            {label}
          </option>
        ))}
      </select>
      {operator === 'Every' && <small className="condition-hint">Also matches where there are none.</small>}
    </>
  );
}
