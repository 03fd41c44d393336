import type { RoleApi } from '@coppice/customizer';
import { describeTool } from './describe';
import { getProposalTool } from './get-proposal';
import { aggregateRecordsTool, getRecordTool, listRecordsTool } from './reads';
import { runActionTool } from './run-action';
import type { Tool } from './tool';
import { createRecordsTool, deleteRecordsTool, updateRecordsTool } from './writes';

export const TOOLS: readonly Tool[] = [
  describeTool,
  listRecordsTool,
  getRecordTool,
  aggregateRecordsTool,
  createRecordsTool,
  updateRecordsTool,
  deleteRecordsTool,
  runActionTool,
  getProposalTool,
];

/** The tools that a caller is shown. No other can be called. */
export const offeredTools = (api: RoleApi, isReadOnly: boolean): Tool[] =>
  TOOLS.filter(tool => (tool.effect === 'read' || !isReadOnly) && tool.isUsable(api));
