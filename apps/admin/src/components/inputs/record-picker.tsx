import type { Row } from '@coppice/agent/contract';
import { type ReactNode, useId } from 'react';
import type { Collection } from '../../catalog/catalog';
import { valuesOf } from '../../catalog/records';
import { isCharacterKey, typeAhead } from '../../lib/type-ahead';
import { PopoverButton } from '../popover-button';
import { RelatedRecordName } from '../values/related-record-name';
import type { InputProps } from './input-props';
import { RecordSearch } from './record-search';

interface Props extends Omit<InputProps, 'type'> {
  target: Collection;
  /**
   * The fields of `target` that the value holds: a single value, or with `isList` an array of one for each
   * field.
   */
  fields: readonly string[];
  isList?: boolean;
  /** The column holds 0 in place of null. */
  isZeroNone?: boolean;
  /** The record that the value leads to, if it has been read already. */
  known?: Row;
}

export function RecordPicker({ target, fields, isList, isZeroNone, known, ...input }: Props): ReactNode {
  const { value, onChange, control, allowNull, placeholder } = input;
  const triggerId = useId();
  // The button's accessible name is the field's label followed by the selected record.
  const labelledBy = control['aria-labelledby'] && `${control['aria-labelledby']} ${triggerId}`;
  const trigger =
    value == null ? (
      <span className="placeholder-text">
        {value === null && allowNull ? 'null' : placeholder || 'Choose…'}
      </span>
    ) : (
      <RelatedRecordName target={target} fields={fields} values={[value].flat()} known={known} />
    );

  return (
    <div className="input-group">
      <PopoverButton
        {...control}
        aria-label={undefined}
        aria-labelledby={labelledBy}
        className="picker"
        onKeyDown={({ nativeEvent, currentTarget }) => {
          if (isCharacterKey(nativeEvent) && nativeEvent.key !== ' ' && currentTarget.ariaExpanded !== 'true')
            typeAhead(nativeEvent, () => currentTarget.click());
        }}
        label={target.label}
        trigger={<span id={triggerId}>{trigger}</span>}
      >
        {close => (
          <RecordSearch
            target={target}
            fields={fields}
            onPick={record => {
              onChange(isList ? valuesOf(record, fields) : record[fields[0]]);
              close();
            }}
          />
        )}
      </PopoverButton>
      {(allowNull ? value != null : isZeroNone && !!value) && (
        <button type="button" className="input-group-button" onClick={() => onChange(allowNull ? null : 0)}>
          {allowNull ? 'Set null' : 'Set none'}
        </button>
      )}
    </div>
  );
}
