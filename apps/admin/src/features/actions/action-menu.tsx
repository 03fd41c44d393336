import { MenuItem } from '@ariakit/react';
import type { ActionSchema } from '@coppice/agent/contract';
import { ChevronDown } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useState } from 'react';
import { DropdownMenu } from '../../components/dropdown-menu';
import type { ActionProps } from './action-dialog';

const ActionDialog = lazy(() => import('./action-dialog'));

export function ActionMenu({
  scopes,
  ...props
}: ActionProps & { scopes: ActionSchema['scope'][] }): ReactNode {
  const [chosen, setChosen] = useState<string>();
  const names = Object.entries(props.collection.actions).flatMap(([name, { scope }]) =>
    scopes.includes(scope) && name !== props.collection.softDelete?.action ? name : [],
  );
  if (names.length === 0) return null;

  return (
    <>
      <DropdownMenu
        trigger={
          <>
            Actions <ChevronDown />
          </>
        }
      >
        {names.map(name => (
          <MenuItem key={name} onClick={() => setChosen(name)}>
            {name}
          </MenuItem>
        ))}
      </DropdownMenu>
      {chosen !== undefined && names.includes(chosen) && (
        <Suspense>
          <ActionDialog {...props} name={chosen} onClose={() => setChosen(undefined)} />
        </Suspense>
      )}
    </>
  );
}
