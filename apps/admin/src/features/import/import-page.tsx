import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useNavigate } from 'react-router';
import { errorBodyOf } from '../../api/api-error';
import type { ApiRequest, Reply } from '../../api/request';
import { apiUrl, encodePath } from '../../api/urls';
import { listBreadcrumb, listUrl } from '../../catalog/page-urls';
import { WarningAlert } from '../../components/alerts';
import { NotFoundPage } from '../../components/not-found-page';
import { PageHeader } from '../../components/page-header';
import { toast } from '../../components/toasts';
import { useCatalog } from '../../hooks/use-catalog';
import { useCollection } from '../../hooks/use-route';
import { formatCount } from '../../lib/labels';
import { TIMEZONE } from '../../lib/timezone';
import { ApprovalRequest, SEND_FOR_APPROVAL } from '../changes/approval-request';
import type { PendingWrite } from '../changes/pending-write';
import { PreviewReport, REFUSAL_TITLE } from '../changes/preview-report';
import { previewWrite, saveWrite } from '../changes/send-write';
import { finishWrite } from '../changes/write-result';
import { countProblems, ImportErrors, ProblemTable } from './import-errors';
import { ImportProgress } from './import-progress';
import { type ImportOptions, ImportSettings } from './import-settings';
import { upload, type UploadProgress } from './upload';

export function ImportPage(): ReactNode {
  const catalog = useCatalog();
  const collection = useCollection();
  const navigate = useNavigate();
  const [options, setOptions] = useState<ImportOptions>({ parameters: {} });
  const [progress, setProgress] = useState<UploadProgress>();
  const [sheets, setSheets] = useState<readonly string[]>();
  const [reason, setReason] = useState('');
  const running = useRef<{ controller: AbortController; isPreview: boolean }>(undefined);
  useEffect(() => () => void (running.current?.isPreview && running.current.controller.abort()), []);
  const previewing = useMutation({ mutationFn: (write: PendingWrite) => previewWrite(write, catalog) });
  const { variables: write, data: preview } = previewing;
  const saving = useMutation({
    mutationFn: (saved: PendingWrite) => saveWrite(saved, reason),
    onSuccess: (reply, saved) => finishWrite(catalog, saved, reply, preview),
  });
  if (!collection.allow.create) return <NotFoundPage />;

  function send(file: File, { path, parameters }: ApiRequest): Promise<Reply> {
    // A preview for earlier settings is no longer wanted.
    running.current?.controller.abort();
    const controller = new AbortController();
    running.current = { controller, isPreview: parameters?.preview === true };
    return upload(apiUrl(path, { ...parameters, progress: true }), file, setProgress, controller.signal);
  }

  function importWrite(file: File, parameters: ImportOptions['parameters']): PendingWrite {
    return {
      title: `Import ${file.name}`,
      confirmLabel: 'Import',
      request: {
        path: `-/${encodePath('import', collection.name)}`,
        parameters: { ...parameters, timezone: TIMEZONE },
      },
      subject: {
        collection: collection.name,
        action: parameters.mode === 'upsert' ? 'update' : 'create',
        names: [`The rows of ${file.name}`],
      },
      send: request => send(file, request),
      describePreview: ({ meta }) =>
        meta.isPartial && meta.changes?.length
          ? 'Columns that the application’s code writes are imported too, but are not shown here.'
          : undefined,
      onDone: ({ meta: { created = 0, updated = 0 } }) => ({
        message: `Imported ${file.name}: ${formatCount(created)} created, ${updated.toLocaleString()} matched.`,
      }),
    };
  }

  function change(next: ImportOptions): void {
    if (next.file !== options.file) setSheets(undefined);
    setOptions(next);
    saving.reset();
    if (next.file) previewing.mutate(importWrite(next.file, next.parameters));
  }

  function chooseOption(name: string, value: string): void {
    const { file, parameters } = options;
    if (name === 'sheet') setSheets(errorBodyOf(error).option?.choices);
    const all = name === 'ignore' && parameters.ignore ? `${parameters.ignore},${value}` : value;
    change({ file, parameters: { ...parameters, [name]: all } });
  }

  function cancel(): void {
    running.current?.controller.abort();
    if (previewing.isPending)
      setOptions({ parameters: { mode: options.parameters.mode, key: options.parameters.key } });
    (previewing.isPending ? previewing : saving).reset();
    toast('Cancelled. Nothing was imported.');
  }

  // This callback, unlike the mutation's own, is dropped if the user has left the page during a long import.
  const save = (): void =>
    write && saving.mutate(write, { onSuccess: () => void navigate(listUrl(collection)) });
  const error = previewing.error ?? saving.error;
  const isBusy = previewing.isPending || saving.isPending;
  const isHeld = !!preview?.needsApproval;
  const refusal = preview?.refusal;
  const rowCount = (preview?.created ?? 0) + (preview?.updated ?? 0);

  return (
    <div className="page">
      <PageHeader title="Import" breadcrumbs={[listBreadcrumb(collection)]} />
      <div className="section import">
        <fieldset disabled={saving.isPending}>
          <ImportSettings collection={collection} {...options} sheets={sheets} onChange={change} />
        </fieldset>
        {isBusy && progress && (
          <ImportProgress progress={progress} isSaving={saving.isPending} isHeld={isHeld} onCancel={cancel} />
        )}
        {error && <ImportErrors error={error} onChooseOption={chooseOption} />}
        {preview && !error && (
          <>
            {refusal?.rows && (
              <>
                <WarningAlert title={REFUSAL_TITLE} text={`The file has ${countProblems(refusal)}.`} />
                <ProblemTable rows={refusal.rows} />
              </>
            )}
            {isHeld && <ApprovalRequest reason={reason} onChange={setReason} />}
            <h2>What will change</h2>
            <PreviewReport
              preview={refusal?.rows ? { ...preview, refusal: undefined } : preview}
              subject={write?.subject}
            />
          </>
        )}
      </div>
      <span className="spacer" />
      <div className="form-footer">
        <div className="row">
          <button className="button primary" disabled={!preview || isBusy || saving.isSuccess} onClick={save}>
            {isHeld ? SEND_FOR_APPROVAL : <>Import {rowCount > 0 && formatCount(rowCount, 'row')}</>}
          </button>
          <span className="muted">All rows are stored, or none.</span>
        </div>
      </div>
    </div>
  );
}
