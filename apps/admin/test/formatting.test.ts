import { diffText } from '../src/features/changes/diff-text';
import { bestMatches, humanize } from '../src/lib/labels';
import { intoFolders } from '../src/catalog/collection-folders';
import { nameCandidates, nameIn } from '../src/catalog/name-fields';

describe('the admin UI', () => {
  it.each([
    ['unit_price', 'Unit price'],
    ['CustomerID', 'Customer ID'],
    ['HTMLPage', 'HTML page'],
    ['Order Details', 'Order details'],
    ['état_civil', 'État civil'],
    ['_', '_'],
  ])('labels %s as %s', (name, label) => expect(humanize(name)).toBe(label));

  it.each([
    ['Employees', 'Title LastName FirstName', ['FirstName', 'LastName']],
    ['Products', 'QuantityPerUnit ProductName', ['ProductName']],
    ['Customers', 'ContactName CompanyName', ['CompanyName']],
    ['user', 'password_hash! email', ['email']],
    ['address', 'zip city street', ['street', 'city']],
    ['Territories', 'TerritoryDescription!', ['TerritoryDescription']],
    ['blog_posts', 'post_content! post_name! post_title!', ['post_title']],
    ['posts', 'post_content! post_name! post_title!', ['post_title']],
    ['contacts', 'contact_title contact_name', ['contact_name']],
    ['category', 'cat_kind! cat_note cat_title', ['cat_title']],
    ['reply', 'body! author!', ['author']],
    ['Orders', 'ShipName status! note', []],
  ])('names a record of %s by the likeliest of %s', (name, columns, expected) => {
    const fields = Object.fromEntries(
      columns
        .split(' ')
        .map(column => [
          column.replace('!', ''),
          { type: 'Column', columnType: 'String', isComputed: false, allowNull: !column.endsWith('!') },
        ]),
    );
    expect(nameCandidates({ name, fields })[0] ?? []).toEqual(expected);
  });

  it('drops the markup from a name only if it is taken from a body of text', () => {
    const text = '<!-- p --><p>Hello <b>there</b></p><a href="…';
    expect([nameIn({ body: text }, ['body']), nameIn({ title: text }, ['title'])]).toEqual([
      'Hello there',
      text,
    ]);
  });

  it('ranks the very name first, then whole words, then the shortest', () => {
    const items = ['artwork', 'artist_work', 'workshop', 'works', 'work', 'area'].map(name => ({
      name,
      label: humanize(name),
    }));
    expect(bestMatches(items, 'Work').map(({ name }) => name)).toEqual([
      'work',
      'works',
      'artist_work',
      'workshop',
      'artwork',
    ]);
  });

  it('makes folders of schemas, and of the word after a prefix that most tables share', () => {
    const tables = (prefix, count, namespace?) =>
      Array.from({ length: count }, (_, index) => ({ name: `${prefix}_${index}`, namespace }));
    const outline = all => intoFolders(all).map(({ label, name }) => label ?? name);

    expect(
      outline([
        ...tables('shop_order', 14),
        { name: 'shop_orders' },
        ...tables('shop_tax', 15),
        ...tables('shop_zone', 2),
      ]),
    ).toEqual(['Shop order', 'Shop tax', 'shop_zone_0', 'shop_zone_1']);
    expect(outline([...tables('a', 2, 'sales'), ...tables('b', 1, 'hr')])).toEqual(['hr', 'sales']);
    expect(outline(tables('a', 3, 'sales'))).toEqual(['a_0', 'a_1', 'a_2']);
  });

  it.each([
    ['a red door', 'a green door', { start: 'a ', removed: 'red', added: 'green', end: ' door' }],
    ['go go', 'go go go', { start: 'go go', removed: '', added: ' go', end: '' }],
    ['😀', '😁', { start: '', removed: '😀', added: '😁', end: '' }],
  ])('marks the words that differ between "%s" and "%s"', (before, after, expected) => {
    expect(diffText(before, after)).toEqual(expected);
  });
});
