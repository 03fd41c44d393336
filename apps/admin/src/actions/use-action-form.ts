import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useId, useState } from 'react';
import { request } from '../api/request';
import type { Row } from '../api/types';
import { problemOf } from '../inputs/input-props';
import { useDebounced } from '../parts/use-debounced';
import { fieldsIn, type FormElement, type FormField } from './form';

export interface ActionForm {
  query: UseQueryResult;
  /** Undefined until the first answer. */
  elements?: FormElement[];
  /** Whether the form on show is the one for the values on show. */
  isSettled: boolean;
  values: Row;
  set(field: FormField, value: unknown): void;
  search(field: FormField, text: string): void;
}

interface Edit {
  value: unknown;
  turn: number;
}

interface Asked {
  /** Counts edits, so that the server's answer replaces only the values that it has seen. */
  turn: number;
  values?: Row;
  changedField?: string;
  searchValues?: Record<string, string>;
}

const readable = (values: Row): Row =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => !problemOf(value)));

/** Whether an edit stays on show, in place of the value that the server gave its field in answer to `asked`. */
function stands(edit: Edit, { id, value }: FormField, asked: Asked): boolean {
  const isUnseen = edit.turn > asked.turn || !!problemOf(edit.value);
  // The server gives null for what it cannot read, and 1 for "1.": either may be half typed.
  const isUnread = value === null && asked.changedField === id;
  return isUnseen || isUnread || (typeof edit.value === 'string' && value === Number(edit.value));
}

/** Asks for the form again whenever a field that it depends on changes. */
export function useActionForm(path: string, target: Row): ActionForm {
  const [edits, setEdits] = useState(new Map<string, Edit>());
  const [turn, setTurn] = useState(0);
  const [latest, setLatest] = useState<Asked>({ turn: 0 });
  const asked = useDebounced(latest);
  const query = useQuery({
    queryKey: ['form', useId(), asked.turn],
    async queryFn() {
      const { turn: _, ...body } = asked;
      const { data } = await request<FormElement[]>({
        method: 'POST',
        path: `${path}/form`,
        body: { ...target, ...body },
      });
      return { elements: data, asked };
    },
    gcTime: 0,
  });
  // The last form stays while the next is on its way, and if that fails, so that its cause can be mended.
  const [shown, setShown] = useState(query.data);
  if (query.data && query.data !== shown) setShown(query.data);

  const values = Object.fromEntries(
    fieldsIn(shown?.elements ?? []).map(field => {
      const { id, isReadOnly } = field;
      const edit = isReadOnly ? undefined : edits.get(id);
      return [id, edit && stands(edit, field, shown?.asked ?? latest) ? edit.value : field.value];
    }),
  );

  return {
    query,
    elements: shown?.elements,
    isSettled: latest === asked && !query.isFetching,
    values,
    set({ id, watchChanges }, value) {
      setTurn(turn + 1);
      setEdits(earlier => new Map(earlier).set(id, { value, turn: turn + 1 }));
      if (watchChanges)
        setLatest({ turn: turn + 1, values: readable({ ...values, [id]: value }), changedField: id });
    },
    search({ id }, text) {
      setTurn(turn + 1);
      setLatest({ turn: turn + 1, values: readable(values), searchValues: { [id]: text } });
    },
  };
}
