import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { DELIMITERS } from '../src/files/dialect';
import { printRows } from '../src/files/export/print-rows';

test('rows are printed as csv-stringify prints them', () => {
  const unit = fc.constantFrom(...'a1é😀",;|\t\r\n \u00a0\u2028\ufeff\0\\');
  const rows = fc.array(
    fc.array(fc.option(fc.string({ unit, maxLength: 3 })), { minLength: 1, maxLength: 3 }),
  );
  const property = fc.property(rows, fc.constantFrom(...Object.values(DELIMITERS)), (cells, delimiter) => {
    const options = { delimiter, record_delimiter: 'windows', quoted_match: /^$|^\s|\s$|[,;\t|\r\n]/ };
    expect(printRows(cells, delimiter)).toBe(stringify(cells, options));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
