export { type Agent, createAgent } from './agent';
export { parseFilter } from './grammar/parse-filter';
export { parseFields, parseSort } from './grammar/parse-lists';
export { printFilter } from './grammar/print-filter';
export type { AgentOptions, AuthOptions, HostRequest, MountOptions } from './options/options';
export { hashPassword } from './sign-in/passwords';
