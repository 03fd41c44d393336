import { parseCondition } from '../../../packages/agent/src/grammar/parse-condition';
import { parseFilter, printFilter } from '../src/features/filters/filter-text';

const asServerReads = text => parseCondition(text, 16);

describe('a filter in the address', () => {
  it.each([
    'tags.none',
    'orders.some(status.eq.paid,total.gt.5)',
    'orders.every(or(status.in.(paid,"a,b",""),lines.none(product:name.icontains."50% (off)")))',
    'or(customer:orders.some,and(note.missing,"odd.name":id.notin.()))',
    'orders:status.eq.refunded',
  ])('is printed as it was read: %s', text => {
    expect(printFilter(parseFilter(text))).toBe(text);
  });

  it.each([
    'note.eq.a, b (c) "d"',
    'note.eq."a" or "b"',
    'note.eq."say \\"hi\\"\\n"',
    'note.eq.',
    'OR(at.previous_x_days.7,id.GreaterThan.1)',
    'orders.SOME.(id.in.(1,,2))',
  ])('keeps the meaning that the server gives it: %s', text => {
    expect(asServerReads(printFilter(parseFilter(text)))).toEqual(asServerReads(text));
  });

  it.each([
    '',
    'id',
    'id.nope.1',
    'id.eq',
    'id.missing.1',
    'or(id.eq.1',
    'tags.some.x',
    'not(id.eq.1)',
    '{"field":1}',
  ])('is not read if it is malformed: %s', text => expect(parseFilter(text)).toBeUndefined());

  it('is JSON only where the grammar has no spelling', () => {
    const some = value =>
      JSON.stringify({ field: 'tags', operator: 'some', value: { field: 'name', operator: 'eq', value } });
    expect(printFilter(parseFilter(some('vip')))).toBe('tags.some(name.eq.vip)');
    for (const value of [null, ['a'], { a: 1 }]) {
      const tree = parseFilter(some(value));
      expect(JSON.parse(printFilter(tree))).toEqual(tree);
    }
  });
});
