it('the stand-alone model example prints each batch that it fetches, and the records', async () => {
  const log = jest.spyOn(console, 'log').mockImplementation(() => {});
  await import('../src/model-example');
  // The example waits for nothing but promises, so it is done by the next turn of the event loop.
  await new Promise(resolve => setImmediate(resolve));
  const lines = log.mock.calls.flat();
  log.mockRestore();

  expect(lines).toEqual([
    'Short cards need only the accounts:',
    '  fetch accounts 1, 2, 3',
    '[{"card":"Ada"},{"card":"Ben"},{"card":"Cleo"}]',
    'Long cards add one batch of profiles:',
    '  fetch accounts 1, 2, 3',
    '  fetch profiles 1, 2, 3 with bio',
    '[{"card":"Ada writes about compilers"},{"card":"Ben"},{"card":"Cleo keeps bees"}]',
    'One failure spares the other records:',
    '  fetch accounts 1, 2, 3',
    '  fetch followers 1, 2, 3',
    '{"name":"Ada","followers":1200}',
    'Error: author 2 is private',
    '{"name":"Cleo","followers":87}',
  ]);
});
