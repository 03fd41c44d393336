export const LIST_PATH = '-/approvals';

/** The most proposals to ask for in a poll. The server loads the effect of each. */
export const POLL_LIMIT = 20;

/** React Query pauses the interval while the tab is hidden. */
export const POLLING = { refetchInterval: 60_000, refetchOnWindowFocus: true, staleTime: 10_000 };
