import { Popover, PopoverDisclosure, usePopoverStore } from '@ariakit/react';
import type { ComponentProps, ReactNode } from 'react';

interface Props extends Omit<ComponentProps<'button'>, 'children'> {
  /** The panel's name. */
  label: string;
  face: ReactNode;
  children(close: () => void): ReactNode;
}

/** A button that opens a panel beside it. */
export function Dropdown({ label, face, children, ...button }: Props): ReactNode {
  const store = usePopoverStore({ placement: 'bottom-start' });
  return (
    <>
      <PopoverDisclosure store={store} className="button" {...button}>
        {face}
      </PopoverDisclosure>
      <Popover store={store} className="popover" aria-label={label} gutter={4} portal unmountOnHide>
        {children(store.hide)}
      </Popover>
    </>
  );
}
