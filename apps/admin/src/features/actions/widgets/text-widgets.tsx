import { lazy, type ReactNode, Suspense, useId, useRef, useState } from 'react';
import { inputErrorOf } from '../../../components/inputs/input-props';
import { ParsedInput } from '../../../components/inputs/parsed-input';
import { useCatalog } from '../../../hooks/use-catalog';
import { isList, optionsOf, positive, type WidgetProps } from './widget-props';

const Markdown = lazy(() => import('../../../components/values/markdown'));

/** What each button puts before and after the selected text. */
const MARKS = { Bold: ['**', '**'], Italic: ['_', '_'], Link: ['[', '](https://)'], List: ['\n- ', ''] };

export function TextArea({ field, value, onChange, control, placeholder }: WidgetProps): ReactNode {
  const rows = positive(field.rows);
  return (
    <textarea
      {...control}
      className={rows ? 'fixed-rows' : undefined}
      rows={rows ?? 3}
      placeholder={placeholder}
      value={String(value ?? '')}
      onChange={({ target }) => onChange(target.value || null)}
    />
  );
}

/** The value is Markdown. */
export function RichText(props: WidgetProps): ReactNode {
  const { field, value, onChange } = props;
  const editor = useRef<HTMLDivElement>(null);
  const [hasPreview, setPreview] = useState(false);

  function mark([before, after]: string[]): void {
    const area = editor.current?.querySelector('textarea');
    if (!area) return;
    const { selectionStart: start, selectionEnd: end } = area;
    area.setRangeText(before + area.value.slice(start, end) + after);
    area.setSelectionRange(start + before.length, end + before.length);
    area.focus();
    onChange(area.value);
  }

  return (
    <div ref={editor} className="rich-text">
      <TextArea {...props} />
      <div className="row" role="group" aria-label="Formatting">
        {Object.entries(MARKS).map(([name, marks]) => (
          <button
            key={name}
            type="button"
            className="button ghost"
            disabled={field.isReadOnly}
            onClick={() => mark(marks)}
          >
            {name}
          </button>
        ))}
        <span className="spacer" />
        <button
          type="button"
          className="button ghost"
          aria-expanded={hasPreview}
          onClick={() => setPreview(!hasPreview)}
        >
          Preview
        </button>
      </div>
      <Suspense>{hasPreview && <Markdown text={String(value ?? '')} />}</Suspense>
    </div>
  );
}

export function JsonEditor(props: WidgetProps): ReactNode {
  // A new input forgets the text as it was typed, and shows the value indented.
  const [version, setVersion] = useState(0);
  return (
    <div className="input-group">
      <ParsedInput key={version} {...props} type={{ columnType: 'Json' }} isJson />
      {props.value !== undefined && !inputErrorOf(props.value) && (
        <button type="button" className="input-group-button" onClick={() => setVersion(version + 1)}>
          Indent
        </button>
      )}
    </div>
  );
}

/** Free text, with the field's options as suggestions. For a user, the caller is the one that is known without any. */
export function SuggestingInput({
  field,
  value,
  onChange,
  onSearch,
  control,
  placeholder,
}: WidgetProps): ReactNode {
  const listId = useId();
  const { id, email } = useCatalog().caller;
  const me = field.widget === 'UserDropdown' && (id ?? email) ? [{ label: 'Me', value: id ?? email }] : [];
  return (
    <>
      <input
        {...control}
        list={listId}
        autoComplete="off"
        placeholder={placeholder}
        value={String(value ?? '')}
        onChange={({ target }) => {
          onChange(target.value || null);
          if (field.search === 'dynamic' && !isList(field)) onSearch(target.value, true);
        }}
      />
      <datalist id={listId}>
        {(optionsOf(field) ?? me).map((option, index) => (
          <option key={index} value={String(option.value)} label={option.label} />
        ))}
      </datalist>
    </>
  );
}
