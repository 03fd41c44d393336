import type { ReactNode } from 'react';
import type { Row } from '../api/types';
import { fieldList, pathOf } from '../api/urls';
import { useRead } from '../api/use-read';
import type { Collection } from '../schema/catalog';
import { identityPaths, keyFilter, nameOf } from '../schema/records';

interface Props {
  target: Collection;
  fields: readonly string[];
  values: unknown[];
}

/** Looks up the name of the record that has these values. Until then, or if there is none, they stand for it. */
export function RelatedName({ target, fields, values }: Props): ReactNode {
  const parameters = {
    fields: fieldList(identityPaths(target)),
    filter: keyFilter(fields, [values]),
    limit: 1,
  };
  const enabled = target.nameFields.length > 0;
  const record = useRead<Row[]>(pathOf(target.name), parameters, { enabled }).data?.data[0];
  const key = values.join(', ');
  if (!record) return `${target.noun} ${key}`;
  return (
    <>
      {nameOf(target, record)} <small className="key">{key}</small>
    </>
  );
}
