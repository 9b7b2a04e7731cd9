import { configure } from 'holdtrue';
import { persist } from 'holdtrue/persist';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './app.js';
import { board } from './board.js';

// The page would work without this, but the browser reports even an attempt to generate code.
configure({ compile: false });

persist(board, { key: 'board', storage: () => localStorage });

createRoot(document.querySelector('main')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
