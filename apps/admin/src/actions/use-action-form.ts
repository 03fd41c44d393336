import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useId, useState } from 'react';
import { request } from '../api/request';
import type { Row } from '../api/types';
import { problemOf } from '../inputs/input-props';
import { useDebounced } from '../parts/use-debounced';
import { fieldsIn, type FormElement, type FormField } from './form';

export interface ActionForm {
  query: UseQueryResult<{ elements: FormElement[]; asked: Asked }>;
  /** Whether the form on show is the one for the values on show. */
  isSettled: boolean;
  values: Row;
  set(field: FormField, value: unknown): void;
  search(field: FormField, text: string): void;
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

/** Asks for the form again whenever a field that it depends on changes. */
export function useActionForm(path: string, target: Row): ActionForm {
  const [edits, setEdits] = useState(new Map<string, { value: unknown; turn: number }>());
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
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  // A failed request has no data, and the person needs the last form to mend the value that caused it.
  const [shown, setShown] = useState(query.data);
  if (query.data && query.data !== shown) setShown(query.data);

  const values = Object.fromEntries(
    fieldsIn(shown?.elements ?? []).map(({ id, value, isReadOnly }) => {
      const edit = isReadOnly ? undefined : edits.get(id);
      // The server gives null for a value that it could not read, which must stay for the person to mend.
      const isOurs =
        edit &&
        (edit.turn > (shown?.asked.turn ?? 0) ||
          value === null ||
          String(value) === String(Number(edit.value)));
      return [id, isOurs ? edit.value : value];
    }),
  );

  return {
    query: { ...query, data: shown } as ActionForm['query'],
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
