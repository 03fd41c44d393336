import { type ReactNode, useState } from 'react';
import type { ColumnAttribute } from '../../catalog/catalog';
import { MASK } from '../../lib/format';
import { type InputProps, placeholderOf } from './input-props';
import { useRawInput } from './use-raw-input';
import { ValueInput } from './value-input';

/**
 * A password box, which holds only what is typed into it: left blank, it changes nothing. "Show" reveals that
 * text or, if the column can be read, opens its ordinary input.
 */
export function SecretInput({ attribute, ...props }: InputProps & { attribute: ColumnAttribute }): ReactNode {
  const { type, value, onChange, control } = props;
  const [isShown, setShown] = useState(false);
  const [typed, setTyped] = useRawInput(value, '');
  const isText = type.columnType === 'String' || type.columnType === 'Uuid';
  if (attribute.isWriteOnly ? !isText : isShown || type.columnType === 'Binary') {
    return <ValueInput {...props} control={{ ...control, autoFocus: isShown }} />;
  }
  const verb = isShown ? 'Hide' : 'Show';
  return (
    <div className="input-group">
      <input
        {...control}
        type={isShown ? 'text' : 'password'}
        autoComplete="new-password"
        spellCheck={false}
        readOnly={!isText}
        value={typed}
        placeholder={value ? MASK : placeholderOf(props)}
        onChange={({ target }) => {
          setTyped(target.value, target.value);
          onChange(target.value || undefined);
        }}
      />
      <button
        type="button"
        className="input-group-button persistent"
        aria-label={`${verb} ${attribute.label}`}
        onClick={() => setShown(!isShown)}
      >
        {verb}
      </button>
    </div>
  );
}
