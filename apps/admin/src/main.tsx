import { QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { RouterProvider } from 'react-router';
import { queryClient } from './api/query-client';
import { createRouter } from './create-router';
import { signInFromAddress } from './session/sign-in-from-address';
import { applyTheme, storedTheme } from './shell/theme';
import './styles/index.css';

applyTheme(storedTheme());

// Before the router reads the address, which may hold a token in place of a page.
void signInFromAddress().then(() =>
  createRoot(document.getElementById('root') as HTMLElement).render(
    <StrictMode>
      <QueryClientProvider client={queryClient}>
        <RouterProvider router={createRouter()} />
      </QueryClientProvider>
    </StrictMode>,
  ),
);
