export { conventions, findingsOf } from './conventions';
export type { ConventionsOptions } from './options';
export { printConfig } from './print/print-config';
export { suggestConventions } from './suggest-conventions';
