import type { DataSourceCustomizer } from 'coppice';

export const FIELDS = ['id', 'email', 'fullName', 'label'];

/** The customizations that Coppice and Forest Admin both run, unchanged. */
export function customizeShop<A extends DataSourceCustomizer>(agent: A): A {
  return agent.customizeCollection('customer', customer =>
    customer
      .addField('fullName', {
        columnType: 'String',
        dependencies: ['first_name', 'last_name'],
        getValues: records => records.map(r => `${r.first_name} ${r.last_name}`),
      })
      .addField('label', {
        columnType: 'String',
        dependencies: ['fullName', 'address:city'],
        getValues: records => records.map(r => `${r.fullName} of ${r.address?.city ?? 'nowhere'}`),
      })
      .emulateFieldFiltering('fullName')
      .replaceFieldWriting('job', job => ({ job, portfolio: { title: job } })),
  );
}
