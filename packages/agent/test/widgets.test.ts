import { on, serve } from './helpers';

it('warns once of a widget that the admin UI cannot follow, and still starts and passes it on', async () => {
  const warnings = [];
  const form = [
    { label: 'a', type: 'String', widget: 'Dropdwon' },
    { label: 'b', type: 'Number', widget: 'TextArea' },
    {
      type: 'Layout',
      component: 'Row',
      fields: [{ label: 'c', type: 'Number', widget: 'CurrencyInput', min: 2, max: 1, step: 0 }],
    },
    { label: 'd', type: 'File', widget: 'FilePicker', maxSizeMB: 1, rows: 2, mine: true },
    {
      label: 'e',
      type: 'Dateonly',
      widget: 'DatePicker',
      min: new Date(0),
      max: () => '2030-01-01',
      format: 'L',
      description: 'x',
    },
    {
      label: 'f',
      id: 'f',
      type: 'Enum',
      widget: 'RadioGroup',
      enumValues: ['x'],
      isRequired: true,
      defaultValue: 'x',
    },
    {
      label: 'g',
      id: 'g',
      type: 'Number',
      widget: 'NumberInput',
      if: () => true,
      value: () => 1,
      isReadOnly: true,
    },
  ];
  const { agent, send } = await serve({
    engine: 'sqlite',
    options: { logger: (level, message) => level === 'Warn' && warnings.push(message) },
    customize: on('tag', tag => tag.addAction('Go', { scope: 'Global', form, execute() {} })),
  });
  await agent.reload();
  expect(warnings.map(message => message.replace('In the form of "tag.Go", ', ''))).toEqual([
    '"a": the admin UI has no widget "Dropdwon". Did you mean "Dropdown"?',
    '"b": TextArea is for the types String, not Number.',
    '"c": step must be a number above 0.',
    '"c": CurrencyInput needs currency.',
    '"c": min is above max.',
    '"d": FilePicker has no setting "maxSizeMB". Did you mean "maxSizeMb"?',
    '"d": FilePicker has no setting "rows".',
  ]);
  const { data } = (await send('POST', '/-/actions/tag/Go/form', {})).body;
  expect([data[0].widget, data[3].mine, data[4].min]).toEqual(['Dropdwon', true, '1970-01-01T00:00:00.000Z']);
});
