import type { PlanStep } from '@coppice/agent/contract';
import type { ReactNode } from 'react';
import { formatCount, humanize } from '../../lib/labels';
import { formatNumber } from '../../lib/numbers';

function titleOf(step: PlanStep): string {
  if (step.kind === 'statement') return step.relation ?? step.collection;
  return step.kind === 'emulation' ? step.collection : step.field;
}

function detailOf(step: PlanStep): string {
  if (step.kind === 'statement') return step.sql;
  if (step.kind === 'emulation')
    return `The ${step.operation} by ${step.fields.join(', ')} is done in memory.`;
  return `from ${step.dependencies.join(', ') || 'nothing'}`;
}

export function PlanSteps({ steps }: { steps: readonly PlanStep[] }): ReactNode {
  const maxDuration = Math.max(...steps.map(step => step.durationMs ?? 0)) || 1;
  return (
    <ol className="plan-steps">
      {steps.map((step, index) => (
        <li key={index}>
          <span className={`badge ${step.kind}`}>{humanize(step.kind)}</span>
          <div>
            <strong>{titleOf(step)}</strong>
            <code tabIndex={step.kind === 'statement' ? 0 : undefined}>{detailOf(step)}</code>
          </div>
          {step.durationMs !== undefined && (
            <div className="timing">
              {formatCount(step.rows ?? 0, 'row')} · {formatNumber(step.durationMs.toFixed(1))} ms
              <progress aria-hidden value={step.durationMs} max={maxDuration} />
            </div>
          )}
        </li>
      ))}
    </ol>
  );
}
