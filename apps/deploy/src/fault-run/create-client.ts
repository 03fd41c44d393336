import { ACCOUNTS } from './bank';
import type { Dice } from './create-dice';

/** A transfer's amount, or null while there is no such transfer. */
export type State = number | null;

/** What a client was told about one transfer. */
export interface Receipt {
  /** The state after each acknowledged write, in order. */
  readonly acknowledged: State[];
  /** The state after a last write whose outcome nobody could tell. */
  inDoubt?: State;
}

export interface Ledger {
  readonly receipts: Map<string, Receipt>;
  readonly outcomes: Record<Outcome, number>;
  /** Replies that no fault excuses. */
  readonly problems: string[];
}

type Outcome = 'acknowledged' | 'refused' | 'inDoubt';

const REPLY_TIME_MS = 30_000;

export function createLedger(): Ledger {
  return { receipts: new Map(), outcomes: { acknowledged: 0, refused: 0, inDoubt: 0 }, problems: [] };
}

async function send(url: string, request: RequestInit, problems: string[]): Promise<Outcome> {
  try {
    const reply = await fetch(url, { ...request, signal: AbortSignal.timeout(REPLY_TIME_MS) });
    const text = await reply.text();
    if (reply.ok) return 'acknowledged';
    if (reply.status !== 503) problems.push(`${request.method} ${url} gave ${reply.status}: ${text}`);
    // The agent is held to its word: any other error promises that nothing was stored.
    return text.includes('may or may not be stored') ? 'inDoubt' : 'refused';
  } catch (error) {
    if ((error as Error).name === 'TimeoutError') problems.push(`${request.method} ${url} got no reply.`);
    return 'inDoubt';
  }
}

/** Each call creates, changes or deletes one of the client's own transfers, through the agent at an address. */
export function createClient(
  name: string,
  token: string,
  dice: Dice,
  { receipts, outcomes, problems }: Ledger,
): (address: string) => Promise<Outcome> {
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
  const living: string[] = [];
  let writes = 0;

  function plan(): { id: string; state: State; method: string; body?: object } {
    // No amount comes twice, so an earlier write can never pass for a later one.
    const amount = ++writes;
    if (living.length === 0 || dice(2) === 0) {
      const id = `${name}-${writes}`;
      const payer = 1 + dice(ACCOUNTS);
      const payee = 1 + ((payer + dice(ACCOUNTS - 1)) % ACCOUNTS);
      return { id, state: amount, method: 'POST', body: { id, payer, payee, amount } };
    }
    const [id] = living.splice(dice(living.length), 1);
    return dice(3) === 0
      ? { id, state: null, method: 'DELETE' }
      : { id, state: amount, method: 'PATCH', body: { amount } };
  }

  return async address => {
    const { id, state, method, body } = plan();
    const receipt = receipts.get(id) ?? { acknowledged: [] };
    receipts.set(id, receipt);
    const url = `${address}/api/transfer${method === 'POST' ? '' : `/${id}`}`;
    const outcome = await send(url, { method, headers, body: JSON.stringify(body) }, problems);
    outcomes[outcome]++;
    if (outcome === 'acknowledged') receipt.acknowledged.push(state);
    if (outcome === 'inDoubt') receipt.inDoubt = state;
    else if (typeof receipt.acknowledged.at(-1) === 'number') living.push(id);
    return outcome;
  };
}
