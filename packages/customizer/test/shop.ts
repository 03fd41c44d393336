import { where } from '@coppice/testkit/agent';

export const id = value => where('id', 'Equal', value);
export const leaf = (field, operator, value?) => ({ field, operator, value });
export const sortBy = (field, ascending = true) => ({ sort: [{ field, ascending }] });
export const on = (name, customize) => agent => agent.customizeCollection(name, customize);

export const field = (columnType, dependencies, compute) => ({
  columnType,
  dependencies,
  getValues: records => records.map(compute),
});
export const text = (dependencies, compute) => field('String', dependencies, compute);
export const number = (dependencies, compute) => field('Number', dependencies, compute);

export const fullName = customer =>
  customer
    .addField(
      'fullName',
      text(['first_name', 'last_name'], r => `${r.first_name} ${r.last_name}`),
    )
    .replaceFieldWriting('fullName', name => {
      const [first_name, last_name] = name.split(' ');
      return { first_name, last_name };
    });

export const jobTitlesPortfolio = customer =>
  customer.replaceFieldWriting('job', job => ({ job, portfolio: { title: job } }));

/** The error that a promise rejects with. */
export const failure = promise =>
  promise.then(
    () => Promise.reject(new Error('It was expected to fail.')),
    error => error,
  );

/** A promise that someone else resolves. */
export function gate() {
  let open;
  const opened = new Promise(resolve => (open = resolve));
  return { open, opened };
}
