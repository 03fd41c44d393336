export { Agent, createAgent, serveMcpOnStdio } from './agent';
export { expandFields } from './grammar/expand-fields';
export { parseFilter } from './grammar/parse-filter';
export { parseFields, parseSort } from './grammar/parse-lists';
export type { HostRequest } from './http/messages';
export type { AgentOptions, AuthOptions, MountOptions } from './options/options';
export { hashPassword } from './sign-in/passwords';
