import { eventually, openUi, PHONE } from './browser';

async function openForm(form, locale = 'en-GB') {
  const runs = [];
  const definition = { scope: 'Global', form, execute: ({ formValues }) => void runs.push(formValues) };
  const ui = await openUi('/c/tag', {
    browserOptions: { viewport: PHONE, locale },
    customize: agent => agent.customizeCollection('tag', tag => tag.addAction('Go', definition)),
  });
  await ui.press('Actions');
  await ui.role('menuitem', 'Go').click();
  async function run() {
    await ui.press('Go');
    await ui.sees('Success');
    return runs;
  }
  return { ...ui, run };
}

const file = (name, size = 1) => ({ name, mimeType: 'text/plain', buffer: Buffer.alloc(size) });

describe("an action's widgets", () => {
  it('offer choices', async () => {
    const towns = ['Bergen', 'Lima', 'Oslo'];
    const find = (_, text = '') => towns.filter(town => text && town.startsWith(text));
    const { page, role, field, press, pick, run, expectAccessible } = await openForm([
      { label: 'Size', type: 'Number', widget: 'RadioGroup', options: [{ label: 'Large', value: 9 }, 1] },
      { label: 'Days', type: 'NumberList', widget: 'CheckboxGroup', options: [6, 7] },
      { label: 'Stops', type: 'StringList', widget: 'Dropdown', search: 'static', options: towns },
      { label: 'Town', type: 'String', widget: 'Dropdown', search: 'dynamic', options: find },
      { label: 'Street', type: 'String', widget: 'AddressAutocomplete', search: 'dynamic', options: find },
      { label: 'Owner', type: 'String', widget: 'UserDropdown', options: [{ label: 'Ana', value: 'u1' }] },
      { label: 'Odd', type: 'String', widget: 'constructor' },
    ]);
    await role('radio', 'Large').check();
    await role('checkbox', '7').check();
    await press(/^Stops/);
    await role('option', 'Bergen').click();
    await pick('Osl');
    await expectAccessible();
    await page.keyboard.press('Escape');
    await press(/^Town/);
    await pick('Li');
    await press(/^Owner/);
    await role('option', 'Ana').click();
    await field('Street').fill('Be');
    await page.locator('datalist option[value=Bergen]').waitFor({ state: 'attached' });
    await field('Odd').fill('plain');
    await role('button', 'Town Lima').waitFor();
    expect(await run()).toEqual([
      {
        Size: 9,
        Days: [7],
        Stops: ['Bergen', 'Oslo'],
        Town: 'Lima',
        Street: 'Be',
        Owner: 'u1',
        Odd: 'plain',
      },
    ]);
  });

  it('keep numbers, money, dates and times in range', async () => {
    const { field, press, run, expectAccessible } = await openForm([
      { label: 'Count', type: 'Number', widget: 'NumberInput', min: 2, max: 10, step: 2 },
      {
        label: 'Price',
        type: 'Number',
        widget: 'CurrencyInput',
        currency: 'EUR',
        base: 'Cent',
        max: 5000,
        defaultValue: 150,
      },
      { label: 'Day', type: 'Dateonly', widget: 'DatePicker', min: new Date('2024-03-01') },
      { label: 'At', type: 'Date', widget: 'DatePicker', max: new Date('2024-07-01T10:00:00Z') },
      { label: 'Hour', type: 'Time', widget: 'TimePicker', min: '09:00' },
    ]);
    expect(await field('Price').inputValue()).toBe('1.50');
    for (const [label, wrong, right] of [
      ['Count', '3', '4'],
      ['Price', '50.01', '19.99'],
      ['Day', '2024-02-29', '2024-03-01'],
      ['At', '2024-07-01T12:01', '2024-07-01T12:00'],
      ['Hour', '08:59', '09:30'],
    ]) {
      await field(label).fill(wrong);
      await press('Go');
      await eventually(async () => {
        const isRefused = await field(label).evaluate(input =>
          input.matches(':is(:invalid, [aria-invalid=true]):focus'),
        );
        expect([label, isRefused]).toEqual([label, true]);
      });
      await field(label).fill(right);
    }
    await expectAccessible();
    expect(await run()).toEqual([
      { Count: 4, Price: 1999, Day: '2024-03-01', At: '2024-07-01T10:00:00.000Z', Hour: '09:30:00' },
    ]);
  });

  it('read numbers in the browser’s locale, and ask before their input is lost', async () => {
    const { page, field, press, sees, run } = await openForm(
      [
        { label: 'Price', type: 'Number', widget: 'CurrencyInput', currency: 'EUR', base: 'Cent' },
        { label: 'Weight', type: 'Number', widget: 'NumberInput' },
        { label: 'Rate', type: 'Number', defaultValue: 1.125 },
      ],
      'de-DE',
    );
    await field('Price').pressSequentially('12,505');
    await field('Weight').pressSequentially('1.200');
    await press('Go');
    await sees('Must be in steps of 0,01');
    await sees('type 1200 or 1,200');
    await field('Price').fill('12,50');
    await field('Weight').fill('1.234,5');
    expect(await field('Rate').inputValue()).toBe('1,125');
    await page.keyboard.press('Escape');
    await press('Keep editing');
    await page.mouse.click(2, 2);
    expect(await run()).toEqual([{ Price: 1250, Weight: 1234.5, Rate: 1.125 }]);
  });

  it('edit text, colours, JSON, files and lists', async () => {
    const { page, role, field, press, sees, run, expectAccessible } = await openForm([
      { label: 'Note', type: 'String', widget: 'TextArea', rows: 2 },
      { label: 'Letter', type: 'String', widget: 'RichText' },
      {
        label: 'Tint',
        type: 'String',
        widget: 'ColorPicker',
        quickPalette: ['#0f766e'],
        enableOpacity: true,
      },
      { label: 'Data', type: 'Json', widget: 'JsonEditor' },
      {
        label: 'Papers',
        type: 'FileList',
        widget: 'FilePicker',
        extensions: ['txt'],
        maxSizeMb: 0.001,
        maxCount: 2,
      },
      { label: 'Sizes', type: 'NumberList', widget: 'NumberInputList', defaultValue: [1, 2] },
    ]);
    await field('Note').fill('a\nb');
    await field('Letter').fill('<i>Hi');
    await field('Letter').selectText();
    await press('Bold');
    await press('Preview');
    await page.locator('.markdown', { hasText: '<i>Hi' }).waitFor();
    await press('#0f766e');
    await role('slider', 'Opacity').fill('128');
    await field('Data').fill('{"a":1}');
    await press('Indent');
    await eventually(async () => expect(await field('Data').inputValue()).toBe('{\n  "a": 1\n}'));
    await field('Item 2').fill('1.0');
    for (const [files, problem] of [
      [[file('a.exe')], 'must end in .txt'],
      [[file('a.txt', 2000)], 'is larger than 0.001 MB'],
      [[file('a.txt'), file('b.txt'), file('c.txt')], 'Takes 2 files at most'],
    ]) {
      await field('Papers').setInputFiles(files);
      await press('Go');
      await sees(problem);
    }
    await sees('Has the same item twice');
    await expectAccessible();
    await field('Papers').setInputFiles(file('A.TXT'));
    await field('Item 2').fill('3');
    await press('Move item 2 up');
    expect(await run()).toMatchObject([
      {
        Note: 'a\nb',
        Letter: '**<i>Hi**',
        Tint: '#0f766e80',
        Data: { a: 1 },
        Papers: [{ name: 'A.TXT' }],
        Sizes: [3, 1],
      },
    ]);
  });
});
