import { Menu, Search, X } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useEffect, useRef, useState } from 'react';
import { Link, Outlet, useLocation } from 'react-router';
import { Logo, titleOf } from '../components/logo';
import { Toasts } from '../components/toasts';
import { WriteResults } from '../features/changes/write-results';
import { useCatalog } from '../hooks/use-catalog';
import { useShortcut } from '../hooks/use-shortcut';
import { AccountMenu } from './account-menu';
import { CollectionNav } from './collection-nav';
import { GoToDialog } from './go-to-dialog';

const DecisionNotice = lazy(() => import('../features/approvals/decision-notice'));

/** The layout around every page: the sidebar, the "Go to" dialog, the results of writes and the toasts. */
export function AppShell({ canSignOut }: { canSignOut: boolean }): ReactNode {
  const { pathname } = useLocation();
  const { display, hasApprovals } = useCatalog();
  const [isGoToOpen, setGoToOpen] = useState(false);
  const [isMenuOpen, setMenuOpen] = useState(false);
  const main = useRef<HTMLElement>(null);
  const closeMenu = (): void => setMenuOpen(false);
  useShortcut('mod+k', () => setGoToOpen(true));

  // Reset scroll and focus on navigation, as a browser does when it loads a page.
  useEffect(() => {
    main.current?.scrollTo(0, 0);
    main.current?.focus();
    document.querySelector('.sidebar [aria-current]')?.scrollIntoView({ block: 'nearest' });
  }, [pathname]);

  return (
    <div className="app-shell" data-open={isMenuOpen}>
      <header className="sidebar">
        <button className="button skip-link" onClick={() => main.current?.focus()}>
          Skip to the page
        </button>
        <div className="sidebar-top">
          <Link to="/" className="brand" onClick={closeMenu}>
            <Logo src={display?.logo} /> <span title={titleOf(display)}>{titleOf(display)}</span>
          </Link>
          <button
            className="sidebar-toggle"
            aria-label="Menu"
            aria-expanded={isMenuOpen}
            onClick={() => setMenuOpen(!isMenuOpen)}
          >
            {isMenuOpen ? <X /> : <Menu />}
          </button>
        </div>
        <button className="go-to-button" onClick={() => setGoToOpen(true)}>
          <Search /> Go to… <kbd>{navigator.userAgent.includes('Mac') ? '⌘ K' : 'Ctrl K'}</kbd>
        </button>
        <CollectionNav onPick={closeMenu} />
        <AccountMenu canSignOut={canSignOut} />
      </header>
      <div className="app-content">
        {hasApprovals && (
          <Suspense>
            <DecisionNotice />
          </Suspense>
        )}
        <main ref={main} tabIndex={-1}>
          <Outlet />
        </main>
      </div>
      {isGoToOpen && <GoToDialog onClose={() => setGoToOpen(false)} onNavigate={closeMenu} />}
      <WriteResults />
      <Toasts />
    </div>
  );
}
