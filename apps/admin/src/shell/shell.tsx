import { Menu, Search, X } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { Link, Outlet, useLocation } from 'react-router';
import { Mark } from '../parts/mark';
import { Toasts } from '../parts/toasts';
import { useShortcut } from '../parts/use-shortcut';
import { AccountMenu } from './account-menu';
import { CollectionNav } from './collection-nav';
import { JumpDialog } from './jump-dialog';

export function Shell({ canSignOut }: { canSignOut: boolean }): ReactNode {
  const { pathname } = useLocation();
  const [isJumping, setJumping] = useState(false);
  const [isOpen, setOpen] = useState(false);
  const main = useRef<HTMLElement>(null);
  const close = (): void => setOpen(false);
  useShortcut('mod+k', () => setJumping(true));

  // What a browser does by itself for a new page.
  useEffect(() => {
    main.current?.scrollTo(0, 0);
    main.current?.focus();
    document.querySelector('.sidebar [aria-current]')?.scrollIntoView({ block: 'nearest' });
  }, [pathname]);

  return (
    <div className="shell" data-open={isOpen}>
      <header className="sidebar">
        <button className="button skip" onClick={() => main.current?.focus()}>
          Skip to the page
        </button>
        <div className="sidebar-top">
          <Link to="/" className="brand" onClick={close}>
            <Mark /> Coppice
          </Link>
          <button
            className="sidebar-toggle"
            aria-label="Menu"
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
          >
            {isOpen ? <X /> : <Menu />}
          </button>
        </div>
        <button className="jump" onClick={() => setJumping(true)}>
          <Search /> Go to… <kbd>{navigator.userAgent.includes('Mac') ? '⌘ K' : 'Ctrl K'}</kbd>
        </button>
        <CollectionNav onPick={close} />
        <AccountMenu canSignOut={canSignOut} />
      </header>
      <main ref={main} tabIndex={-1}>
        <Outlet />
      </main>
      {isJumping && <JumpDialog onClose={() => setJumping(false)} onJump={close} />}
      <Toasts />
    </div>
  );
}
