import { type ReactNode, useEffect, useState } from 'react';
import type { ApiRequest } from '../../api/request';
import { apiUrl } from '../../api/urls';
import { ErrorAlert, WarningAlert } from '../../components/alerts';
import { toast } from '../../components/toasts';
import { formatSize } from '../../lib/format';
import { saveFile } from '../../lib/save-file';
import { NoRoomError } from './create-file-buffer';
import { downloadExport } from './download-export';

interface Props {
  name: string;
  request: ApiRequest;
  onClose(): void;
}

/** Runs one export while it is mounted. */
export function ExportCard({ name, request, onClose }: Props): ReactNode {
  const [received, setReceived] = useState(0);
  const [error, setError] = useState<Error>();

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    addEventListener('beforeunload', event => event.preventDefault(), { signal });
    downloadExport({ ...request, signal }, setReceived)
      .then(file => {
        if (signal.aborted) return;
        saveFile(file, name);
        toast(`Exported ${name}, ${formatSize(file.size)}.`);
        onClose();
      }, setError)
      .finally(() => controller.abort());
    return () => controller.abort();
  }, [name, request, onClose]);

  if (!error) {
    return (
      <div className="transfer">
        <p>
          <span role="status">Exporting {name}</span>{' '}
          <span className="muted">{received > 0 && `${formatSize(received)} received`}</span>
        </p>
        <progress aria-label={`Exporting ${name}`} />
        <button className="button" onClick={onClose}>
          Cancel
        </button>
      </div>
    );
  }
  const hasNoRoom = error instanceof NoRoomError;
  return (
    <div className="export-outcome">
      {hasNoRoom ? (
        <div role="alert">
          <WarningAlert
            title={`${name} is too large for this page to hold.`}
            text="Your browser can download it by itself."
          />
        </div>
      ) : (
        <>
          <strong>{name} was not saved.</strong>
          <ErrorAlert error={error} />
        </>
      )}
      <div className="row">
        <button className="button" onClick={onClose}>
          Close
        </button>
        {hasNoRoom && (
          <a
            className="button primary"
            href={apiUrl(request.path, request.parameters)}
            download
            onClick={() => setTimeout(onClose)}
          >
            Download
          </a>
        )}
      </div>
    </div>
  );
}
