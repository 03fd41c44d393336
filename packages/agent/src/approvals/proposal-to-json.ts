import type { Proposal } from '@coppice/customizer';
import type { ProposalJson } from '../contract';
import { encodeBinary } from '../http/binary';
import { changeToJson, keyToJson } from '../records/change-to-json';

export function proposalToJson({ changes, writes, records, ...rest }: Proposal): ProposalJson {
  return {
    ...rest,
    writes: encodeBinary(writes),
    changes: changes.map(change => ({ ...changeToJson(change), secrets: change.secrets })),
    records: records?.map(({ collection, key, record }) => ({
      collection,
      id: keyToJson(key),
      record: encodeBinary(record),
    })),
  };
}
