import { persist } from 'holdtrue/persist';
import { useEffect, useState } from 'react';
import { preferences } from '@/models';

export function usePreferences() {
  const [state] = useState(() => preferences.create({ compact: false, showDone: true }));
  // An effect runs after hydration, so the first render matches the server's.
  useEffect(() => {
    const saved = persist(state, { key: 'board', storage: () => localStorage });
    return () => void saved.stop();
  }, [state]);
  return state;
}
