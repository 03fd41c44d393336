import { Menu, MenuButton, MenuProvider } from '@ariakit/react';
import type { ReactNode } from 'react';

export function DropMenu({
  face,
  label,
  children,
}: {
  face: ReactNode;
  label?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <MenuProvider placement="bottom-end">
      <MenuButton className={label ? 'button icon' : 'button'} aria-label={label}>
        {face}
      </MenuButton>
      <Menu className="popover menu" gutter={4} unmountOnHide>
        {children}
      </Menu>
    </MenuProvider>
  );
}
