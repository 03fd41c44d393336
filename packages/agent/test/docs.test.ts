import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_LIMITS, ERROR_STATUS } from '@coppice/core';
import { ROUTES } from '../src/routes/routes';

const page = name => readFileSync(join(__dirname, '../../../docs/reference', name), 'utf8');

/** The rows of a page's tables that start with a name and a number. */
const numbersIn = name =>
  [...page(name).matchAll(/^\| `(\w+)` +\| ([\d,]+) +\|/gm)]
    .map(([, key, digits]) => [key, Number(digits.replaceAll(',', ''))])
    .sort();

describe('the docs', () => {
  it('list every error code with its status', () => {
    expect(numbersIn('errors.md')).toEqual(Object.entries(ERROR_STATUS).sort());
  });

  it('list every limit with its default', () => {
    // The default of readSize depends on the heap.
    const fixed = Object.entries(DEFAULT_LIMITS).filter(([name]) => name !== 'readSize');
    expect(numbersIn('limits.md')).toEqual(fixed.sort());
  });

  it('name every route and parameter', () => {
    const names = ROUTES.flatMap(({ method, path, parameters = [] }) => [
      `\`${method} /api${path.replace(/:(\w+)/g, '{$1}')}\``,
      ...parameters.map(name => `\`${name}`),
    ]);
    const text = ['rest.md', 'access.md', 'import-export.md', 'history.md', 'saved-views.md', 'approvals.md']
      .map(page)
      .join('');
    expect(names.filter(name => !text.includes(name))).toEqual([]);
  });
});
