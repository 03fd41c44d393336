import { metadataOf } from '@coppice/customizer';
import { NO_SAMPLES } from './database/create-sampler';
import { infer } from './infer';
import { listKinds } from './print/summarize';

/** What `conventions` would add to a started agent, if anything, judged by names alone. It reads no row. */
export async function suggestConventions(agent: object): Promise<string | undefined> {
  // The database enforces its enums anyway, and formats change no data, so those alone are not worth a hint.
  const findings = await infer(
    metadataOf(agent).resolvedSchema.configs,
    { enums: false, display: false },
    NO_SAMPLES,
  );
  return listKinds(findings) || undefined;
}
