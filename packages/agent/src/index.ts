export { type Agent, createAgent } from './agent';
export { parseFilter } from './grammar/parse-filter';
export { parseFields, parseSort } from './grammar/parse-lists';
export type { AgentOptions, AuthOptions, HostRequest, MountOptions } from './options/options';
export { hashPassword } from './sign-in/passwords';
