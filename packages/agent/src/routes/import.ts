import type { Transaction } from '@coppice/core';
import { PROGRESS_TYPE } from '../contract';
import { importFile } from '../files/import/import-file';
import { ANY_OBJECT, COUNT, listOf } from '../openapi/json-schema';
import { perCollection } from '../openapi/list-operations';
import { allowedWrites } from '../records/allowed-writes';
import type { Route } from './route';

export const importRoute: Route = {
  method: 'POST',
  path: '/-/import/:collection',
  kind: 'write',
  parameters: [
    'mode',
    'key',
    'ignore',
    'encoding',
    'delimiter',
    'sheet',
    'headerRow',
    'decimal',
    'dateOrder',
    'timezone',
    'progress',
  ],
  body: 'bytes',
  openapi: perCollection(({ schema }) => {
    const { create, update } = allowedWrites(schema);
    return (
      (create || update) && {
        summary: 'Import a CSV file or a workbook',
        fileTypes: [PROGRESS_TYPE],
        meta: { created: COUNT, updated: COUNT, warnings: listOf(ANY_OBJECT) },
      }
    );
  }),
  handle(context) {
    (context.call.transaction as Transaction).via = { type: 'import', collection: context.path.collection };
    return importFile(context);
  },
};
