import { Menu, Search, X } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { Link, NavLink, Outlet } from 'react-router';
import { Mark } from '../parts/mark';
import { Toasts } from '../parts/toasts';
import { useShortcut } from '../parts/use-shortcut';
import { useCatalog } from '../schema/use-catalog';
import { AccountMenu } from './account-menu';
import { JumpDialog } from './jump-dialog';
import { listPage } from './pages';

export function Shell({ canSignOut }: { canSignOut: boolean }): ReactNode {
  const { collections } = useCatalog();
  const [isJumping, setJumping] = useState(false);
  const [isOpen, setOpen] = useState(false);
  const main = useRef<HTMLElement>(null);
  const close = (): void => setOpen(false);
  useShortcut('mod+k', () => setJumping(true));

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
        <nav aria-label="Collections" onClick={close}>
          <NavLink to="/" end>
            Dashboard
          </NavLink>
          <p className="eyebrow">Collections</p>
          {[...collections.values()].map(collection => (
            <NavLink key={collection.name} to={listPage(collection)} title={collection.name}>
              {collection.label}
            </NavLink>
          ))}
        </nav>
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
