// A stand-alone model: blog authors put together from three sources, none of them a Coppice collection.
import { defineModel } from 'coppice/model';

const accounts = [
  { id: 1, name: 'Ada' },
  { id: 2, name: 'Ben' },
  { id: 3, name: 'Cleo' },
];
const profiles = new Map([
  [1, { bio: 'writes about compilers' }],
  [3, { bio: 'keeps bees' }],
]);
const followerCounts = new Map([
  [1, 1200],
  [3, 87],
]);

const Author = defineModel<{ ids: number[] }>('Author')
  .primary('account', ({ params }) => {
    console.log(`  fetch accounts ${params.ids.join(', ')}`);
    return accounts.filter(account => params.ids.includes(account.id));
  })
  .delegate(['id', 'name'], { to: 'account' })
  .loader('profile', {
    dependencies: ['id'],
    key: author => author.id,
    load: (ids, { subfields }) => {
      console.log(`  fetch profiles ${ids.join(', ')} with ${subfields.join(', ')}`);
      return profiles;
    },
  })
  .delegate(['bio'], { to: 'profile', allowNull: true, includeSubfields: true })
  .loader('followers', {
    dependencies: ['id'],
    key: author => author.id,
    load: ids => {
      console.log(`  fetch followers ${ids.join(', ')}`);
      return new Map(ids.map(id => [id, followerCounts.get(id) ?? new Error(`author ${id} is private`)]));
    },
  })
  .computed('card', {
    // The profile is fetched only for a card that is asked for with the selector 'long'.
    dependencies: ['name', { bio: subfields => subfields.includes('long') }],
    compute: (author, { subfields }) =>
      subfields.includes('long') && author.bio ? `${author.name} ${author.bio}` : author.name,
  });

async function main(): Promise<void> {
  const params = { ids: [1, 2, 3] };

  console.log('Short cards need only the accounts:');
  console.log(JSON.stringify(await Author.load(['card'], params)));

  console.log('Long cards add one batch of profiles:');
  console.log(JSON.stringify(await Author.load([{ card: 'long' }], params)));

  console.log('One failure spares the other records:');
  for (const result of await Author.loadSettled(['name', 'followers'], params)) {
    console.log(result.status === 'fulfilled' ? JSON.stringify(result.value) : String(result.reason));
  }
}

void main();
