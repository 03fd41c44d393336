import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import { apiUrl, encodePath } from '../../api/urls';
import { listBreadcrumb, listUrl } from '../../catalog/page-urls';
import { WarningAlert } from '../../components/alerts';
import { NotFoundPage } from '../../components/not-found-page';
import { PageHeader } from '../../components/page-header';
import { useCatalog } from '../../hooks/use-catalog';
import { useCollection } from '../../hooks/use-route';
import { formatCount } from '../../lib/labels';
import { TIMEZONE } from '../../lib/timezone';
import type { PendingWrite } from '../changes/pending-write';
import { PreviewReport, REFUSAL_TITLE } from '../changes/preview-report';
import { previewWrite, saveWrite } from '../changes/send-write';
import { finishWrite } from '../changes/write-result';
import { countProblems, ImportErrors, ProblemTable } from './import-errors';
import { type ImportOptions, ImportSettings } from './import-settings';
import { upload } from './upload';

export function ImportPage(): ReactNode {
  const catalog = useCatalog();
  const collection = useCollection();
  const navigate = useNavigate();
  const [options, setOptions] = useState<ImportOptions>({ parameters: {} });
  const [progress, setProgress] = useState(0);
  const previewing = useMutation({ mutationFn: (write: PendingWrite) => previewWrite(write, catalog) });
  const { variables: write, data: preview } = previewing;
  const saving = useMutation({
    mutationFn: saveWrite,
    onSuccess: (reply, saved) => finishWrite(catalog, saved, reply, preview),
  });
  if (!collection.allow.create) return <NotFoundPage />;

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
      send: request => upload(apiUrl(request.path, request.parameters), file, setProgress),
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
    setOptions(next);
    saving.reset();
    if (next.file) previewing.mutate(importWrite(next.file, next.parameters));
  }

  function chooseOption(name: string, value: string): void {
    const { file, parameters } = options;
    const all = name === 'ignore' && parameters.ignore ? `${parameters.ignore},${value}` : value;
    change({ file, parameters: { ...parameters, [name]: all } });
  }

  // This callback, unlike the mutation's own, is dropped if the user has left the page during a long import.
  const save = (): void =>
    write && saving.mutate(write, { onSuccess: () => void navigate(listUrl(collection)) });
  const error = previewing.error ?? saving.error;
  const isBusy = previewing.isPending || saving.isPending;
  const refusal = preview?.refusal;
  const rowCount = (preview?.created ?? 0) + (preview?.updated ?? 0);

  return (
    <div className="page">
      <PageHeader title="Import" breadcrumbs={[listBreadcrumb(collection)]} />
      <fieldset className="section import" disabled={saving.isPending}>
        <ImportSettings collection={collection} {...options} onChange={change} />
        {isBusy && (
          <label className="stacked-label" role="status">
            {progress < 1
              ? `Sending the file: ${Math.round(progress * 100)}%`
              : saving.isPending
                ? 'Storing the rows…'
                : 'Trying the rows out…'}
            <progress value={progress < 1 ? progress : undefined} />
          </label>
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
            <h2>What will change</h2>
            <PreviewReport
              preview={refusal?.rows ? { ...preview, refusal: undefined } : preview}
              subject={write?.subject}
            />
          </>
        )}
      </fieldset>
      <span className="spacer" />
      <div className="form-footer">
        <div className="row">
          <button className="button primary" disabled={!preview || isBusy || saving.isSuccess} onClick={save}>
            Import {rowCount > 0 && formatCount(rowCount, 'row')}
          </button>
          <span className="muted">All rows are stored, or none.</span>
        </div>
      </div>
    </div>
  );
}
