import { metadataOf } from '@coppice/customizer';
import { NO_SAMPLES } from './database/create-sampler';
import { infer } from './infer';
import { listKinds } from './print/summarize';

/** What `conventions` would add to a started agent, if anything, judged by names alone. It reads no row. */
export async function suggestConventions(agent: object): Promise<string | undefined> {
  const findings = await infer(metadataOf(agent).resolvedSchema.configs, {}, NO_SAMPLES);
  return listKinds(findings) || undefined;
}
