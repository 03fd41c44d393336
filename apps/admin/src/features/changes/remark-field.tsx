import type { ReactNode } from 'react';
import { Field } from '../../components/inputs/field';

interface Props {
  label: string;
  reader: 'approver' | 'proposer';
  maxLength: number;
  value: string;
  onChange(value: string): void;
}

/** A proposer's reason, or an approver's comment. */
export function RemarkField({ label, reader, onChange, ...rest }: Props): ReactNode {
  return (
    <Field label={label} hint={`Optional. The ${reader} sees it.`}>
      {control => <textarea {...control} {...rest} onChange={({ target }) => onChange(target.value)} />}
    </Field>
  );
}
