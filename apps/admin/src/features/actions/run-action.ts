import type { ActionResultJson } from '@coppice/agent/contract';
import { type ApiRequest, parseReply, type Reply, send } from '../../api/request';
import { saveFile } from '../../lib/save-file';
import type { Outcome } from '../changes/pending-write';
import { hasChanges } from '../changes/write-result';

type WebhookResult = Extract<ActionResultJson, { type: 'Webhook' }>;

/** Leaving the UI would hide what the action changed, so then the user gets a link in place of the redirect. */
function redirect(path: string, hasWritten: boolean): Outcome {
  const url = new URL(path, location.href);
  if (!/^(https?|mailto):$/.test(url.protocol)) {
    return { message: `The action ran, but ${path} is not an address that can be opened.`, isWarning: true };
  }
  const leavesUi = url.href.split('#')[0] !== location.href.split('#')[0];
  if (leavesUi && hasWritten) return { message: 'Done.', continueTo: url.href };
  location.assign(url);
  return { message: 'Done.' };
}

async function callWebhook({ url, method, headers, body }: WebhookResult): Promise<Outcome> {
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

/** Sends an action's request. Except in a preview, a File result is the file itself, which is downloaded. */
export async function sendAction(request: ApiRequest): Promise<Reply> {
  const response = await send(request);
  const { headers, status } = response;
  const encodedFileName = headers.get('content-disposition')?.match(/filename\*=UTF-8''([^;]*)/)?.[1];
  if (!encodedFileName) return parseReply(response);
  const name = decodeURIComponent(encodedFileName);
  saveFile(await response.blob(), name);
  return {
    status,
    data: { type: 'File', name },
    meta: { changeId: headers.get('coppice-change-id') ?? undefined },
  };
}

/** Says what `carryOutResult` would do with a previewed result, without doing it. */
export function describeResult({ data }: Reply): string | undefined {
  const result = data as ActionResultJson | undefined;
  if (result?.type === 'File') return `It then downloads ${result.name}.`;
  if (result?.type === 'Redirect') return `It then opens ${result.path}.`;
  return result?.type === 'Webhook' ? `It then calls ${result.url}.` : undefined;
}

/** Follows the redirect, or calls the webhook, of an action that has really run. */
export async function carryOutResult({ data, meta }: Reply): Promise<Outcome> {
  const result = data as ActionResultJson;
  if (result.type === 'File') return { message: `Downloaded ${result.name}.` };
  if (result.type === 'Redirect') return redirect(result.path, hasChanges(meta));
  return result.type === 'Webhook' ? callWebhook(result) : { message: result.message, html: result.html };
}
