import { describeEngines } from '@coppice/testkit';
import { findingsOf } from '../src';
import { startAuto } from './helpers';

const displays = (agent, isDoubtful = false) =>
  Object.fromEntries(
    findingsOf(agent)
      .filter(({ kind, doubt }) => kind === 'display' && Boolean(doubt) === isDoubtful)
      .map(({ collection, call }) => [collection, call[1]]),
  );

const format = (type, options = {}) => ({ format: { type, ...options } });

describeEngines('inferred display settings', engine => {
  it('are the formats on which names and values agree', async () => {
    const { agent } = await startAuto(
      engine,
      `create table person (id AUTO_ID, email varchar(40), phone_number varchar(20), website varchar(40),
        link varchar(40), city varchar(9), state varchar(9));
      insert into person values (1, 'ana@example.com', '+47 22 00 00 00', 'https://example.com', 'intro', 'Troy', 'NY');
      create table sale (id AUTO_ID, status varchar(9), total decimal(8, 2), currency varchar(3), fee_cents integer,
        fee_currency varchar(3), amount integer, backup_email varchar(40));
      insert into sale values (1, 'paid', 19.9, 'EUR', 30, 'usd', 1990, null);
      create table item (id AUTO_ID, price decimal(8, 2), total integer)`,
      {
        customize: agent =>
          agent.customizeCollection('sale', sale =>
            sale.setDisplay({ fields: { backup_email: format('plain') } }),
          ),
      },
    );
    expect(displays(agent)).toEqual({
      person: { fields: { email: format('email'), phone_number: format('phone'), website: format('url') } },
      sale: {
        fields: {
          status: format('badge'),
          total: format('money', { currencyField: 'currency' }),
          fee_cents: format('money', { currencyField: 'fee_currency', cents: true }),
        },
      },
    });
    expect(displays(agent, true)).toEqual({
      sale: { fields: { amount: format('money', { currencyField: 'currency', cents: true }) } },
      item: { fields: { price: format('money', { currency: 'USD' }) } },
    });
  });

  it('leave out of labels a prefix that nearly every table has', async () => {
    const names = ['wp_posts', 'wp_term_taxonomy', 'wp_links', 'wp_users', 'wp_terms', 'notes'];
    const { agent } = await startAuto(
      engine,
      names.map(name => `create table ${name} (id AUTO_ID)`).join(';'),
      {
        customize: agent =>
          agent.customizeCollection('wp_users', users => users.setDisplay({ label: 'People' })),
      },
    );
    expect(displays(agent)).toEqual({
      wp_posts: { label: 'Posts' },
      wp_term_taxonomy: { label: 'Term taxonomy' },
      wp_links: { label: 'Links' },
      wp_terms: { label: 'Terms' },
    });
  });
});
