interface PageEvent {
  key?: string | null;
  persisted?: boolean;
}

interface Target {
  addEventListener?(type: string, listener: (event: PageEvent) => void): void;
  removeEventListener?(type: string, listener: (event: PageEvent) => void): void;
}

type Page = Target & { document?: Target & { visibilityState?: string } };

/** Under a test runner, `window` may be another object than the global one. */
const currentPage = (): Page => (globalThis as { window?: Page }).window ?? (globalThis as Page);

/** A hidden page may be closed with no further event, and its timers are slowed. */
export const isHidden = (): boolean => currentPage().document?.visibilityState === 'hidden';

/** Calls `load` when another tab may have saved, and `flush` when the page may be about to end. Returns the function that stops it. */
export function followPage(key: string, load: () => unknown, flush: () => unknown): () => void {
  const page = currentPage();
  const listeners: [Target | undefined, string, (event: PageEvent) => unknown][] = [
    [page, 'storage', (event) => event.key === key && load()],
    // A page in the back-forward cache gets no events.
    [page, 'pageshow', (event) => event.persisted && load()],
    [page, 'pagehide', flush],
    [page.document, 'visibilitychange', () => isHidden() && flush()],
  ];
  for (const [target, type, listener] of listeners) target?.addEventListener?.(type, listener);
  return () => {
    for (const [target, type, listener] of listeners) target?.removeEventListener?.(type, listener);
  };
}
