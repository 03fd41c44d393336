import type { ReactNode } from 'react';
import { FileInput } from '../../../components/inputs/file-input';
import { formatCount } from '../../../lib/labels';
import { isList, positive, textsOf, type WidgetProps } from './widget-props';

const MEGABYTE = 1024 * 1024;

function toDataUri(base64: string, { type, name }: File): string {
  return `data:${type || 'application/octet-stream'};name=${encodeURIComponent(name)};base64,${base64}`;
}

export function FilePicker({ field, control, ...props }: WidgetProps): ReactNode {
  const extensions = textsOf(field.extensions).map(each => each.toLowerCase().replace(/^\.?/, '.'));
  const maxSizeMb = positive(field.maxSizeMb);
  const maxCount = isList(field) ? positive(field.maxCount) : undefined;
  const rules = [
    extensions.join(', '),
    maxSizeMb && `up to ${maxSizeMb} MB`,
    maxCount && `${formatCount(maxCount, 'file')} at most`,
  ].filter(Boolean);

  function problemOf(files: File[]): string | undefined {
    if (maxCount && files.length > maxCount) return `takes ${formatCount(maxCount, 'file')} at most`;
    for (const { name, size } of files) {
      if (extensions.length > 0 && !extensions.some(each => name.toLowerCase().endsWith(each)))
        return `“${name}” must end in ${extensions.join(' or ')}`;
      if (maxSizeMb && size > maxSizeMb * MEGABYTE) return `“${name}” is larger than ${maxSizeMb} MB`;
    }
    return undefined;
  }

  const rulesId = `${control.id}-rules`;
  return (
    <>
      <FileInput
        {...props}
        control={{ ...control, 'aria-describedby': `${rulesId} ${control['aria-describedby']}` }}
        encode={toDataUri}
        isMultiple={isList(field)}
        accept={extensions.join(',') || undefined}
        problemOf={problemOf}
      />
      <small id={rulesId} className="muted">
        {rules.join(' · ')}
      </small>
    </>
  );
}
