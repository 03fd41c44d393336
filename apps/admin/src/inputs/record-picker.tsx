import { type ReactNode, useId } from 'react';
import { Dropdown } from '../parts/dropdown';
import type { Collection } from '../schema/catalog';
import { valuesOf } from '../schema/records';
import { RelatedName } from '../values/related-name';
import type { InputProps } from './input-props';
import { RecordSearch } from './record-search';

interface Props extends Omit<InputProps, 'type'> {
  target: Collection;
  /** The target's fields that the value holds: one bare, or with `isList` any number in a list. */
  fields: readonly string[];
  isList?: boolean;
}

export function RecordPicker({ target, fields, isList, ...input }: Props): ReactNode {
  const { value, onChange, control, allowNull, placeholder } = input;
  const faceId = useId();
  // Its name is the field's label, and then the record on show.
  const labelledBy = control['aria-labelledby'] && `${control['aria-labelledby']} ${faceId}`;
  const face =
    value == null ? (
      <span className="nothing">{value === null && allowNull ? 'null' : placeholder || 'Choose…'}</span>
    ) : (
      <RelatedName target={target} fields={fields} values={[value].flat()} />
    );

  return (
    <div className="with-button">
      <Dropdown
        {...control}
        aria-label={undefined}
        aria-labelledby={labelledBy}
        className="picker"
        label={target.label}
        face={<span id={faceId}>{face}</span>}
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
      </Dropdown>
      {allowNull && value != null && (
        <button type="button" className="aside-button" onClick={() => onChange(null)}>
          Set null
        </button>
      )}
    </div>
  );
}
