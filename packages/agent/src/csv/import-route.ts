import type { Route } from '../routes/route';
import { importFile } from './import/import-file';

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
    'headerRow',
    'decimal',
    'dateOrder',
    'timezone',
  ],
  body: 'bytes',
  handle: importFile,
};
