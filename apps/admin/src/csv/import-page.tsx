import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import { refreshData } from '../api/query-client';
import type { Meta } from '../api/types';
import { apiUrl, pathOf } from '../api/urls';
import { ChangeList } from '../changes/change-list';
import { whyNoPreview } from '../changes/why-no-preview';
import { PageHead } from '../parts/page-head';
import { Empty, Warning } from '../parts/states';
import { counted } from '../schema/labels';
import { NotFound } from '../shell/dead-ends';
import { backToList, listPage, useCollection } from '../shell/pages';
import { TIMEZONE } from '../values/timezone';
import { ImportProblems } from './import-problems';
import { type Attempt, ImportSettings } from './import-settings';
import { upload } from './upload';

/** A rehearsal returns every record that it touches, which for a larger file is more than a page should hold. */
const MOST_PREVIEWED_BYTES = 1_000_000;
const TOO_LARGE = 'This file is too large to preview. Every row is checked as it is imported.';

function Warnings({ warnings = [] }: Meta): ReactNode {
  return warnings.map(({ column, message }) => <Warning key={column} text={message} />);
}

export function ImportPage(): ReactNode {
  const collection = useCollection();
  const [attempt, setAttempt] = useState<Attempt>({ parameters: {} });
  const [sent, setSent] = useState(0);
  const run = useMutation({
    mutationFn({ file, parameters, dryRun }: Attempt & { dryRun?: boolean }) {
      const url = apiUrl(`-/${pathOf('import', collection.name)}`, {
        ...parameters,
        dryRun,
        timezone: TIMEZONE,
      });
      return upload(url, file as File, setSent);
    },
    onSuccess: (_, { dryRun }) => dryRun || refreshData(),
  });
  if (!collection.allow.create) return <NotFound />;

  const { file, parameters } = attempt;
  const isLarge = !!file && file.size > MOST_PREVIEWED_BYTES;
  const noPreview = isLarge && run.isIdle ? TOO_LARGE : whyNoPreview(run.error);
  const meta = run.data?.meta;
  const isRehearsal = run.variables?.dryRun;
  const { created = 0, updated = 0 } = meta ?? {};

  function change(next: Attempt): void {
    setAttempt(next);
    if (next.file && next.file.size <= MOST_PREVIEWED_BYTES) run.mutate({ ...next, dryRun: true });
    else run.reset();
  }

  function settle(name: string, value: string): void {
    const all = name === 'ignore' && parameters.ignore ? `${parameters.ignore},${value}` : value;
    change({ file, parameters: { ...parameters, [name]: all } });
  }

  return (
    <div className="page">
      <PageHead title="Import" trail={[backToList(collection)]} />
      {meta && !isRehearsal ? (
        <div className="section import" role="status">
          <Empty
            title={`Imported ${file?.name}`}
            hint={`${counted(created)} created, ${updated.toLocaleString('en')} matched.`}
          >
            <Link className="button primary" to={listPage(collection)}>
              See the records
            </Link>
          </Empty>
          <Warnings {...meta} />
        </div>
      ) : (
        <>
          <fieldset className="section import" disabled={run.isPending && !isRehearsal}>
            <ImportSettings collection={collection} {...attempt} onChange={change} />
            {run.isPending && (
              <label className="labelled" role="status">
                {sent < 1
                  ? `Sending the file: ${Math.round(sent * 100)}%`
                  : isRehearsal
                    ? 'Trying the rows out…'
                    : 'Storing the rows…'}
                <progress value={sent < 1 ? sent : undefined} />
              </label>
            )}
            {run.error && !noPreview && <ImportProblems error={run.error} onSettle={settle} />}
            {noPreview && !run.isPending && <Warning text={noPreview} />}
            {meta && (
              <>
                <Warnings {...meta} />
                <h2>What will change</h2>
                <ChangeList changes={meta.changes ?? []} subject={{ collection: collection.name }} />
              </>
            )}
          </fieldset>
          <span className="spacer" />
          <div className="form-foot">
            <div className="row">
              <button
                className="button primary"
                disabled={run.isPending || !(meta || noPreview || (run.error && !isRehearsal))}
                onClick={() => run.mutate(attempt)}
              >
                Import {meta && counted(created + updated, 'row')}
              </button>
              <span className="muted">All rows are stored, or none.</span>
            </div>
          </div>
        </>
      )}
    </div>
  );
}
