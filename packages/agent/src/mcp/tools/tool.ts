import type { Row } from '@coppice/core';
import type { RoleApi } from '@coppice/customizer';
import type { ToolContext } from '../calls/session';
import type { Arguments, ValuesOf } from './arguments';

/** Its texts are constants: no name from the schema, and no value from a record, can pass for an instruction. */
export interface Tool<A extends Arguments = Arguments> {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  /** `add` destroys nothing, and `act` runs code that may do anything. */
  readonly effect: 'read' | 'add' | 'change' | 'act';
  readonly arguments: A;
  /** Whether the role can use it on any collection. */
  isUsable(api: RoleApi): boolean;
  run(context: ToolContext, values: ValuesOf<A>): Row | Promise<Row>;
}

/** Types `run` by the tool's arguments. */
export const defineTool = <A extends Arguments>(tool: Tool<A>): Tool => tool as Tool;
