import { createInterface, type Interface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { CoppiceError, isRecord, type Limits } from '@coppice/core';
import {
  INVALID_REQUEST,
  isJSONRPCNotification,
  isJSONRPCRequest,
  isJSONRPCResponse,
  type JSONRPCMessage,
  PARSE_ERROR,
  type Transport,
} from '@modelcontextprotocol/server';
import { isDeeperThan, parseJson, withExactNumbers } from '../../http/json';
import { limitError } from '../../http/reply-error';

/**
 * The stdio transport: one message on each line. The SDK's own would round long numbers, and drop the answers that are
 * due when the input ends, so that a client could not tell whether its last write was made.
 */
export class LineTransport implements Transport {
  onmessage?: Transport['onmessage'];
  onclose?: () => void;
  /** Resolves once the input has ended and every request has its answer, or the output has broken. */
  readonly finished: Promise<void>;
  #finish!: () => void;
  #lines?: Interface;
  #hasEnded = false;
  readonly #unanswered = new Set<unknown>();

  constructor(
    private readonly input: Readable,
    private readonly output: Writable,
    private readonly limits: Limits,
  ) {
    this.finished = new Promise(resolve => (this.#finish = resolve));
  }

  async start(): Promise<void> {
    this.output.on('error', this.#finish);
    this.#lines = createInterface({ input: this.input, crlfDelay: Infinity })
      .on('line', line => line.trim() && this.#receive(line))
      .on('error', () => this.stopReading())
      .on('close', () => {
        this.#hasEnded = true;
        this.#settle();
      });
  }

  async send(message: JSONRPCMessage): Promise<void> {
    await this.#write(message);
    if (isJSONRPCResponse(message)) this.#settle(message.id);
  }

  stopReading(): void {
    this.#lines?.close();
  }

  async close(): Promise<void> {
    this.stopReading();
    this.#finish();
    this.onclose?.();
  }

  #write(message: object): Promise<unknown> {
    return new Promise(resolve => this.output.write(`${JSON.stringify(message)}\n`, resolve));
  }

  #settle(id?: unknown): void {
    this.#unanswered.delete(id);
    if (this.#hasEnded && this.#unanswered.size === 0) this.#finish();
  }

  #receive(line: string): void {
    let parsed: unknown;
    try {
      parsed = parseJson(line, 'The message');
      this.#deliver(this.#withinLimits(parsed, line));
    } catch (error) {
      if (!(error instanceof CoppiceError)) throw error;
      const id = isRecord(parsed) && ['string', 'number'].includes(typeof parsed.id) ? parsed.id : null;
      const code = parsed === undefined ? PARSE_ERROR : INVALID_REQUEST;
      void this.#write({ jsonrpc: '2.0', id, error: { code, message: error.message } });
    }
  }

  #withinLimits(parsed: unknown, line: string): unknown {
    const { bodySize, bodyDepth } = this.limits;
    if (Buffer.byteLength(line) > bodySize)
      throw limitError('bodySize', `The message is larger than ${bodySize} bytes. Send it in parts`);
    if (isDeeperThan(bodyDepth, parsed))
      throw limitError('bodyDepth', `The message is nested more than ${bodyDepth} levels deep`);
    return withExactNumbers(parsed, line);
  }

  #deliver(message: unknown): void {
    if (isJSONRPCRequest(message)) {
      // A subscription is answered only when the connection closes.
      if (message.method !== 'subscriptions/listen') this.#unanswered.add(message.id);
    } else if (isJSONRPCNotification(message)) {
      // A cancelled request gets no answer.
      if (message.method === 'notifications/cancelled') this.#settle(message.params?.requestId);
    } else if (!isJSONRPCResponse(message))
      throw new CoppiceError('invalid_json', 'The line is not one message of JSON-RPC 2.0.');
    this.onmessage?.(message);
  }
}
