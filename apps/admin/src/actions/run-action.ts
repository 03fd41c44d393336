import { send } from '../api/request';
import type { Row } from '../api/types';
import { saveFile } from '../parts/save-file';

export interface Outcome {
  message: string;
  html?: string;
  /** Whether the message must stay until it has been read. */
  isWarning?: boolean;
}

interface Result extends Outcome {
  type: 'Success' | 'Redirect' | 'Webhook';
  path: string;
  url: string;
  method: string;
  headers: Record<string, string>;
  body: unknown;
}

function redirect(path: string): Outcome {
  const url = new URL(path, location.href);
  if (!/^(https?|mailto):$/.test(url.protocol)) {
    return { message: `The action ran, but ${path} is not an address that can be opened.`, isWarning: true };
  }
  location.assign(url);
  return { message: 'Done.' };
}

async function callWebhook({ url, method, headers, body }: Result): Promise<Outcome> {
  const failed = (reason: string): Outcome => ({
    message: `The action ran, but its call to ${url} ${reason}.`,
    isWarning: true,
  });
  if (new URL(url, location.href).origin !== location.origin)
    return failed('was not made: this page calls no other site');
  const response = await fetch(url, {
    method,
    headers: { 'content-type': 'application/json', ...headers },
    body: method === 'GET' ? undefined : JSON.stringify(body),
  }).catch(() => undefined);
  if (!response) return failed('got no answer');
  return response.ok ? { message: 'Done.' } : failed(`got status ${response.status}`);
}

export async function runAction(path: string, body: Row): Promise<Outcome> {
  const response = await send({ method: 'POST', path, body });
  const encodedName = response.headers.get('content-disposition')?.match(/filename\*=UTF-8''([^;]*)/)?.[1];
  if (encodedName) {
    const name = decodeURIComponent(encodedName);
    saveFile(await response.blob(), name);
    return { message: `Downloaded ${name}.` };
  }
  const { data } = (await response.json()) as { data: Result };
  if (data.type === 'Redirect') return redirect(data.path);
  return data.type === 'Webhook' ? callWebhook(data) : data;
}
