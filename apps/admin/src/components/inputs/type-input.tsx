import type { Choice } from '@coppice/agent/contract';
import { type ReactNode, useState } from 'react';
import { findChoice } from '../../lib/format';
import type { InputProps } from './input-props';
import { SelectInput } from './select-input';
import { ValueInput } from './value-input';

const OTHER = { label: 'Another type…', value: Symbol('other') };

/** Chooses the type of a polymorphic relation among its targets. A type that has no target can be typed. */
export function TypeInput({ types, ...props }: InputProps & { types: readonly Choice[] }): ReactNode {
  const [isTyping, setTyping] = useState(false);
  if (isTyping)
    return <ValueInput {...props} isLong={false} control={{ ...props.control, autoFocus: true }} />;
  return (
    <SelectInput
      {...props}
      options={[...types, OTHER]}
      value={findChoice(types, props.value)?.value ?? props.value}
      onChange={value => (value === OTHER.value ? setTyping(true) : props.onChange(value))}
    />
  );
}
