import type { FormElement, FormField, Row } from '@coppice/agent/contract';
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useId, useState } from 'react';
import { request } from '../../api/request';
import { inputErrorOf } from '../../components/inputs/input-props';
import { useDebounced } from '../../hooks/use-debounced';
import { flattenFields } from './form';

export interface ActionForm {
  query: UseQueryResult;
  /** Undefined until the form has first loaded. */
  elements?: FormElement[];
  /** False while the form is being reloaded for the latest values. */
  isSettled: boolean;
  isEdited: boolean;
  values: Row;
  set(field: FormField, value: unknown): void;
  /** With `isValue`, the text is also the field's new value. */
  search(field: FormField, text: string, isValue?: boolean): void;
}

interface Edit {
  value: unknown;
  revision: number;
}

interface FormRequest {
  /** Counts edits, so that a reply overwrites only the values that were sent in its request. */
  revision: number;
  values?: Row;
  changedField?: string;
  searchValues?: Record<string, string>;
}

const validValues = (values: Row): Row =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => !inputErrorOf(value)));

/** Whether to keep the user's edit instead of the value that the server returned for `sent`. */
function shouldKeepEdit(edit: Edit, { id, value }: FormField, sent: FormRequest): boolean {
  const isUnsent = edit.revision > sent.revision || !!inputErrorOf(edit.value);
  // The server returns null for what it cannot parse, and 1 for "1.". In both cases the user may still be
  // typing.
  const isUnparsed = value === null && sent.changedField === id;
  return isUnsent || isUnparsed || (typeof edit.value === 'string' && value === Number(edit.value));
}

/** The state of an action's form. It reloads the form from the server whenever a watched field changes. */
export function useActionForm(path: string, targetBody: Row): ActionForm {
  const [edits, setEdits] = useState(new Map<string, Edit>());
  const [revision, setRevision] = useState(0);
  const [latest, setLatest] = useState<FormRequest>({ revision: 0 });
  const sent = useDebounced(latest);
  const query = useQuery({
    queryKey: ['form', useId(), sent.revision],
    async queryFn() {
      const { revision: _, ...body } = sent;
      const { data } = await request<FormElement[]>({
        method: 'POST',
        path: `${path}/form`,
        body: { ...targetBody, ...body },
      });
      return { elements: data, sent };
    },
    gcTime: 0,
  });
  // Keep the last form while the next one loads, and also if that fails, so that the user can correct the
  // cause.
  const [lastResponse, setLastResponse] = useState(query.data);
  if (query.data && query.data !== lastResponse) setLastResponse(query.data);

  const values = Object.fromEntries(
    flattenFields(lastResponse?.elements ?? []).map(field => {
      const { id, isReadOnly } = field;
      const edit = isReadOnly ? undefined : edits.get(id);
      return [
        id,
        edit && shouldKeepEdit(edit, field, lastResponse?.sent ?? latest) ? edit.value : field.value,
      ];
    }),
  );

  return {
    query,
    elements: lastResponse?.elements,
    isSettled: latest === sent && !query.isFetching,
    isEdited: edits.size > 0,
    values,
    set({ id, watchChanges }, value) {
      setRevision(revision + 1);
      setEdits(previous => new Map(previous).set(id, { value, revision: revision + 1 }));
      if (watchChanges)
        setLatest({
          revision: revision + 1,
          values: validValues({ ...values, [id]: value }),
          changedField: id,
        });
    },
    search({ id }, text, isValue) {
      const edited = isValue ? { [id]: text || null } : {};
      setRevision(revision + 1);
      setLatest({
        revision: revision + 1,
        values: validValues({ ...values, ...edited }),
        changedField: isValue ? id : undefined,
        searchValues: { [id]: text },
      });
    },
  };
}
