import { ACCOUNT_COUNT } from './bank';
import type { RandomInt } from './create-random-int';

/** A transfer's amount, or null while there is no such transfer. */
export type TransferState = number | null;

/** What a client was told about one transfer. */
export interface Receipt {
  /** The state after each acknowledged write, in order. */
  readonly acknowledged: TransferState[];
  /** The state that the last write would leave, if the client cannot tell whether that write was stored. */
  inDoubt?: TransferState;
}

/** What all clients were told about their writes. */
export interface WriteLog {
  readonly receipts: Map<string, Receipt>;
  readonly outcomes: Record<Outcome, number>;
  /** Failures that no injected fault explains, such as an error other than 503. */
  readonly problems: string[];
}

type Outcome = 'acknowledged' | 'refused' | 'inDoubt';

export const REPLY_TIMEOUT_MS = 30_000;

export function createWriteLog(): WriteLog {
  return { receipts: new Map(), outcomes: { acknowledged: 0, refused: 0, inDoubt: 0 }, problems: [] };
}

async function send(url: string, request: RequestInit, problems: string[]): Promise<Outcome> {
  try {
    const reply = await fetch(url, { ...request, signal: AbortSignal.timeout(REPLY_TIMEOUT_MS) });
    const text = await reply.text();
    if (reply.ok) return 'acknowledged';
    if (reply.status !== 503) problems.push(`${request.method} ${url} gave ${reply.status}: ${text}`);
    // Unless the reply says that the outcome is unknown, an error means that nothing was stored.
    return text.includes('may or may not be stored') ? 'inDoubt' : 'refused';
  } catch (error) {
    if ((error as Error).name === 'TimeoutError') problems.push(`${request.method} ${url} got no reply.`);
    return 'inDoubt';
  }
}

/**
 * Returns a function that sends one write to the agent at `address`: it creates, updates or deletes one of
 * this client's transfers, and records the outcome in the log.
 */
export function createClient(
  name: string,
  token: string,
  randomInt: RandomInt,
  { receipts, outcomes, problems }: WriteLog,
): (address: string) => Promise<Outcome> {
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
  const existingIds: string[] = [];
  let writes = 0;

  function nextWrite(): { id: string; state: TransferState; method: string; body?: object } {
    // Every amount is unique, so an earlier write cannot be mistaken for a later one.
    const amount = ++writes;
    if (existingIds.length === 0 || randomInt(2) === 0) {
      const id = `${name}-${writes}`;
      const payer = 1 + randomInt(ACCOUNT_COUNT);
      const payee = 1 + ((payer + randomInt(ACCOUNT_COUNT - 1)) % ACCOUNT_COUNT);
      return { id, state: amount, method: 'POST', body: { id, payer, payee, amount } };
    }
    const [id] = existingIds.splice(randomInt(existingIds.length), 1);
    return randomInt(3) === 0
      ? { id, state: null, method: 'DELETE' }
      : { id, state: amount, method: 'PATCH', body: { amount } };
  }

  return async address => {
    const { id, state, method, body } = nextWrite();
    const receipt = receipts.get(id) ?? { acknowledged: [] };
    receipts.set(id, receipt);
    const url = `${address}/api/transfer${method === 'POST' ? '' : `/${id}`}`;
    const outcome = await send(url, { method, headers, body: JSON.stringify(body) }, problems);
    outcomes[outcome]++;
    if (outcome === 'acknowledged') receipt.acknowledged.push(state);
    if (outcome === 'inDoubt') receipt.inDoubt = state;
    else if (typeof receipt.acknowledged.at(-1) === 'number') existingIds.push(id);
    return outcome;
  };
}
