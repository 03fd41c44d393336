import { createRoot } from 'react-dom/client';
import type { ApiRequest } from '../../api/request';
import { ExportCard } from './export-card';

let panel: HTMLElement | undefined;

/** Shows an export in a corner of the window. It has a root of its own, so that it goes on while the user opens other pages. */
export function startExport(name: string, request: ApiRequest): void {
  panel ??= Object.assign(document.createElement('aside'), { className: 'exports', ariaLabel: 'Exports' });
  if (!panel.isConnected) document.body.append(panel);
  const container = panel.appendChild(document.createElement('div'));
  const root = createRoot(container);

  function close(): void {
    root.unmount();
    container.remove();
    if (!panel?.hasChildNodes()) panel?.remove();
  }

  root.render(<ExportCard name={name} request={request} onClose={close} />);
}
